import type { Shape, Spec } from "../spec.ts";
import type { SchemaNode, Written } from "./schema.ts";

/** Gives undefined for a node that Malli would refuse, or that gra cannot read. */
export type Translation = (node: SchemaNode) => Shape | undefined;
export type Translations = Readonly<Record<string, Translation>>;

export function refused(message: string): Shape {
  return { type: "unknown", mistake: { message, premises: [] } };
}

/** The one child of a node that takes exactly one. */
export function onlyChild({ children }: SchemaNode): Written | undefined {
  return children.length === 1 ? children[0] : undefined;
}

/** Both shapes, on the same value. */
export function both(text: string, first: Shape, second: Spec): Shape {
  return { type: "and", parts: [{ ...first, text }, second], conforms: false };
}
