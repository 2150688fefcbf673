import { keyword } from "../../values/names.ts";
import { Vector } from "../../values/vector.ts";
import { resolved } from "../registry.ts";
import type { Pattern, Shape, Signature, Spec, TaggedPattern } from "../spec.ts";
import { limitsOf } from "./scalars.ts";
import { propertyOf, type SchemaNode, type Written } from "./schema.ts";
import { entriesOf, nodeOf, typeNameOf } from "./syntax.ts";
import { builtInTypes, translate } from "./translate.ts";
import { onlyChild, refused, type Translation, type Translations } from "./translation.ts";

const UNBOUNDED = Number.POSITIVE_INFINITY;

/** Versions of Malli differ in whether they look through a reference. */
const MAY_BE_ARGUMENTS = /^:(?:catn?|schema|ref|malli\.core\/schema)$/;

function sequence(pattern: Pattern): Shape {
  return { type: "sequence", pattern, refusesNil: true };
}

function patternFrom(written: Written): Pattern {
  const spec = translate(written);
  return spec.type === "sequence" ? spec.pattern : { op: "item", spec };
}

function untagged(children: readonly Written[]): TaggedPattern[] {
  return children.map((child) => ({ tag: undefined, pattern: patternFrom(child) }));
}

function tagged(op: "cat" | "alt"): Translation {
  return (node) => {
    const entries = entriesOf(node);
    const parts = entries?.map(({ key, schema }) => ({ tag: key, pattern: patternFrom(schema) }));
    return parts && sequence({ op, parts });
  };
}

function repeated(node: SchemaNode, min: number, max: number): Shape | undefined {
  const child = onlyChild(node);
  return child && sequence({ op: "repeat", pattern: patternFrom(child), min, max });
}

function functionOf(signature: Signature): Shape {
  return { type: "function", arities: [signature] };
}

const arrow: Translation = ({ children }) => {
  const [args, ret, relation, extra] = children.map(translate);
  const [first] = children;
  const type = first && typeNameOf(nodeOf(first).head);
  if (args && type && builtInTypes().has(type) && !MAY_BE_ARGUMENTS.test(type)) {
    const advice = `For one argument, write \`[:cat ${args.text}]\`.`;
    return refused(`Malli refuses a \`:=>\` whose input is no \`:cat\` or \`:catn\`. ${advice}`);
  }
  return args && ret && !extra ? functionOf({ args, ret, relation }) : undefined;
};

const flatArrow: Translation = (node) => {
  const { children, scope } = node;
  const ret = children.at(-1);
  if (!ret) return undefined;
  const inputs = children.slice(0, -1);
  const text = `[:cat ${inputs.map((input) => translate(input).text).join(" ")}]`;
  const args: Spec = { ...sequence({ op: "cat", parts: untagged(inputs) }), text };
  const guard = propertyOf(node, "guard");
  const data = new Vector([keyword("fn"), guard]);
  const relation = guard === null ? undefined : translate({ data, scope });
  return functionOf({ args, ret: translate(ret), relation });
};

const overloads: Translation = ({ children }) => {
  const specs = children.map((child) => resolved(translate(child)));
  if (!specs.every((spec) => spec.type === "function")) return undefined;
  return { type: "function", arities: specs.flatMap((spec) => spec.arities) };
};

export const SEQUENCE_TYPES: Translations = {
  ":cat": ({ children }) => sequence({ op: "cat", parts: untagged(children) }),
  ":alt": ({ children }) => sequence({ op: "alt", parts: untagged(children) }),
  ":catn": tagged("cat"),
  ":altn": tagged("alt"),
  ":?": (node) => repeated(node, 0, 1),
  ":*": (node) => repeated(node, 0, UNBOUNDED),
  ":+": (node) => repeated(node, 1, UNBOUNDED),
  ":repeat": (node) => {
    const limits = limitsOf(node);
    return limits && repeated(node, limits.min ?? 0, limits.max ?? UNBOUNDED);
  },
  ":=>": arrow,
  ":->": flatArrow,
  ":function": overloads,
};
