import { specOf } from "../../specs/coerce.ts";
import { SpecJudge } from "../../specs/judge/judge.ts";
import { specKeyword } from "../../specs/judge/leaves.ts";
import type { TaggedFailure } from "../../specs/judge/validation.ts";
import { Kind } from "../../values/kind.ts";
import { mapOf } from "../../values/map.ts";
import { keyword, symbol } from "../../values/names.ts";
import { run } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { Unknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";

function unknown(kind: Kind): Unknown {
  return new Unknown(kind, { cause: "open", name: "s/explain-data" });
}

function problemOf({ spec, predicate, tags, path, via, value }: TaggedFailure): Value {
  // Only a spec macro sees the name of a predicate, and each platform spells it in its own way.
  const isNamed = spec.type === "predicate" && predicate === spec.text && spec.span;
  const name = isNamed && run.platform === "clj" ? spec.name : undefined;
  return mapOf([
    [keyword("path"), new Vector([...tags])],
    [keyword("pred"), name?.startsWith("clojure.core/") ? symbol(name) : unknown(Kind.some)],
    [keyword("val"), value],
    [keyword("via"), new Vector(via.map((each) => keyword(each.slice(1))))],
    [keyword("in"), new Vector([...path])],
  ]);
}

export function explainData(given: Value, value: Value): Value {
  const validation = new SpecJudge("all");
  const { verdict } = validation.hold(specOf("spec", given), value, false);
  if (verdict === "maybe" || validation.thrown) throw UNDECIDED;
  if (verdict === "valid") return null;
  // They are a vector or a seq, by the kind of spec. Whoever takes one by its index has a vector.
  const problems = validation.faithful
    ? new Vector(validation.failures.map(problemOf))
    : unknown(Kind.sequential);
  return mapOf([
    [specKeyword("problems"), problems],
    [specKeyword("spec"), given],
    [specKeyword("value"), value],
  ]);
}
