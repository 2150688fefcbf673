import { Malformed } from "../../expand/macro.ts";
import {
  type CollectionForm,
  entryOf,
  type Form,
  isKeyword,
  isVector,
  symbolText,
} from "../../reader/form.ts";
import {
  concatenated,
  itemPattern,
  optionalTail,
  sequencePattern,
} from "../../specs/schema/collections.ts";
import { plumaticSpec } from "../../specs/schema/translate.ts";
import { ANY, type Pattern, type Spec } from "../../specs/spec.ts";
import { attempt } from "../../values/run.ts";
import { isUnknown } from "../../values/unknown.ts";
import { Vector } from "../../values/vector.ts";
import { readAnnotations } from "../annotations.ts";
import { mapArities } from "../arities.ts";
import type { Clause } from "../contract.ts";
import { parametersOf } from "../parameters.ts";
import { Stage, type Staged } from "../stage.ts";

/** `name :- Schema` at the start of some forms. */
export interface Annotation {
  readonly subject: Form;
  readonly schema: Form | undefined;
  readonly rest: readonly Form[];
}

export function readAnnotation(forms: readonly Form[], call: Form): Annotation {
  const [subject, arrow, schema] = forms;
  if (!subject) throw new Malformed(call, "A name is missing.");
  return isKeyword(arrow, "-") && schema
    ? { subject, schema, rest: forms.slice(3) }
    : { subject, schema: undefined, rest: forms.slice(1) };
}

/** Each of the forms in `[a :- A b]`, with its schema. */
export function annotationsIn(forms: readonly Form[]): Omit<Annotation, "rest">[] {
  const isArrow = (i: number) => isKeyword(forms[i], "-");
  return forms.flatMap((subject, i) =>
    isArrow(i) || isArrow(i - 1)
      ? []
      : { subject, schema: isArrow(i + 1) ? forms[i + 2] : undefined },
  );
}

/**
 * The schema of a binding. Schema would also take a type hint for one, but a hint is there for the
 * compiler, and nil passes it.
 */
export function schemaOf({ subject, schema }: Omit<Annotation, "rest">): Form | undefined {
  const form = schema ?? entryOf(subject.meta, "schema");
  return form?.type === "literal" && form.value === null ? undefined : form;
}

function stagedSchema(stage: Stage, schema: Form | undefined): Staged<Spec> {
  return schema ? stage.translated(schema, plumaticSpec) : () => ANY;
}

const ANY_ITEMS: Pattern = { op: "repeat", pattern: itemPattern(ANY), min: 0, max: Infinity };

/** `& more :- [Item]`, or `& [a :- A b :- B]` for arguments that may be left out. */
function restPattern(stage: Stage, rest: Omit<Annotation, "rest">): Staged<Pattern> {
  const schema = schemaOf(rest);
  if (schema) {
    const value = stage.value(schema);
    return (held) => {
      const items = value(held);
      const isKnown = items instanceof Vector && (items.count < 2 || !items.array.some(isUnknown));
      return (isKnown && attempt(() => sequencePattern(items.array))) || ANY_ITEMS;
    };
  }
  const items = isVector(rest.subject) ? annotationsIn(rest.subject.items).map(schemaOf) : [];
  if (!items.some((item) => item)) return () => ANY_ITEMS;
  const specs = items.map((item) => stagedSchema(stage, item));
  return (held) =>
    concatenated(
      optionalTail(
        specs.map((spec) => spec(held)),
        [],
      ),
    );
}

/** `[n :- long]` also makes the parameter a primitive, to which any number is cast. */
function parameterSchema(parameter: Omit<Annotation, "rest">): Form | undefined {
  const schema = schemaOf(parameter);
  return /^(?:long|double)$/.test(symbolText(schema) ?? "") ? undefined : schema;
}

function clauseOf(
  stage: Stage,
  written: CollectionForm,
  ret: Staged<Spec> | undefined,
): Staged<Clause> {
  const { fixed, counts } = parametersOf(readAnnotations(written).params);
  const all = annotationsIn(written.items).filter(({ subject }) => symbolText(subject) !== "&");
  const specs = all.slice(0, fixed.length).map((one) => stagedSchema(stage, parameterSchema(one)));
  const rest = all.slice(fixed.length, fixed.length + 1).map((one) => restPattern(stage, one));
  return (held) => {
    const items = specs.map((spec) => spec(held));
    const parts = [
      ...items.map((spec, i) => ({ tag: fixed[i]?.tag, pattern: itemPattern(spec) })),
      ...rest.map((pattern) => ({ tag: undefined, pattern: pattern(held) })),
    ];
    const text = `[${[...items.map((spec) => spec.text), ...rest.map(() => "& …")].join(" ")}]`;
    const args: Spec = { type: "sequence", pattern: { op: "cat", parts }, text, span: written };
    return {
      ...counts,
      span: written,
      args,
      requires: [],
      ret: ret?.(held),
      ensures: [],
      pure: false,
    };
  };
}

/** A function's tail without its annotations, and the clauses that they make. */
export interface SchemaSignature {
  readonly plain: Form[];
  readonly stage: Stage;
  readonly clauses: Staged<Clause>[];
}

export function readSignature(tail: readonly Form[], returns: Form | undefined): SchemaSignature {
  const stage = new Stage();
  const ret = returns && stagedSchema(stage, returns);
  const clauses: Staged<Clause>[] = [];
  const plain = mapArities(tail, (written, body) => {
    const isAnnotated = (params: Form): boolean =>
      isVector(params) &&
      annotationsIn(params.items).some((one) => schemaOf(one) || isAnnotated(one.subject));
    if (returns || isAnnotated(written)) clauses.push(clauseOf(stage, written, ret));
    return [readAnnotations(written).params, ...body];
  });
  return { plain, stage, clauses };
}
