import { standardPredicate } from "../../specs/predicates.ts";
import type { CollectionShape, MapOfShape } from "../../specs/spec.ts";
import { Kind } from "../../values/kind.ts";
import { isUnknown } from "../../values/unknown.ts";
import { kindOf } from "../../values/value.ts";
import type { Macros } from "../model.ts";
import {
  type Argument,
  generatorFrom,
  type Options,
  optionsFrom,
  type ShapeBuilder,
  specFrom,
  specMacro,
} from "./definer.ts";

function isOn(option: Argument | undefined): boolean {
  return option !== undefined && option.value !== false;
}

/** Undefined if an option that decides validity is not known. */
function commonOptions(options: Options, sampled: boolean) {
  const counts = ["count", "min-count", "max-count", "gen-max"].map((name) => options.get(name));
  const flags = [options.get("distinct"), options.get("conform-keys"), options.get("into")];
  if (counts.some((option) => option && typeof option.value !== "number")) return undefined;
  if (flags.some((option) => isUnknown(option?.value))) return undefined;
  const [count, min = 0, max = Infinity, sampleMax] = counts.map(
    (option) => option && Number(option.value),
  );
  const [least, most] = [Math.max(min, count ?? 0), Math.min(max, count ?? Infinity)];
  return {
    min: least > 0 ? least : undefined,
    max: Number.isFinite(most) ? most : undefined,
    sampleMax,
    sampled: sampled || undefined,
    ...generatorFrom(options.get("gen")),
  };
}

function kindFrom(
  option: Argument | undefined,
): Pick<CollectionShape, "kind" | "kindSpec" | "tolerated"> {
  if (!option) return { kind: Kind.coll };
  const spec = specFrom(option);
  const standard = spec.type === "predicate" ? standardPredicate(spec) : undefined;
  const kind = standard && standard.kind & ~Kind.object;
  if (kind && kind === standard.whole && (kind & ~Kind.coll) === 0) return { kind };
  // `:kind` is called as a function, whatever it is, and takes the place of `coll?`.
  const callable = spec.type === "predicate" || spec.type === "any";
  const kindSpec = callable ? spec : ({ type: "unknown", text: spec.text } as const);
  return { kind: Kind.coll, tolerated: Kind.nil | Kind.string, kindSpec };
}

function collection(sampled: boolean): ShapeBuilder {
  return ([item, ...rest]) => {
    const options = optionsFrom(rest);
    const common = options && commonOptions(options, sampled);
    if (!item || !options || !common) return undefined;
    const into = options.get("into");
    return {
      type: "collection",
      item: specFrom(item),
      distinct: isOn(options.get("distinct")),
      into: into && kindOf(into.value),
      ...kindFrom(options.get("kind")),
      ...common,
    };
  };
}

function mapOf(sampled: boolean): ShapeBuilder {
  return ([key, value, ...rest], place) => {
    const options = optionsFrom(rest);
    const common = options && commonOptions(options, sampled);
    if (!key || !value || !options || !common) return undefined;
    const shape: MapOfShape = {
      type: "map-of",
      key: specFrom(key),
      value: specFrom(value),
      conformKeys: isOn(options.get("conform-keys")),
      ...common,
    };
    const kind = options.get("kind");
    if (!kind) return shape;
    const parts = [{ ...shape, ...place }, specFrom(kind)];
    return { type: "and", parts, conforms: true, generator: common.generator };
  };
}

export const collectionMacros: Macros = {
  "coll-of": specMacro("coll-of", collection(false), 1),
  every: specMacro("every", collection(true), 1),
  "map-of": specMacro("map-of", mapOf(false), 2),
  "every-kv": specMacro("every-kv", mapOf(true), 2),
  tuple: specMacro("tuple", (args) => ({ type: "tuple", items: args.map(specFrom) }), 1),
};
