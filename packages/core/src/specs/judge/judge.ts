import type { Value } from "../../values/value.ts";
import type { Spec } from "../spec.ts";
import { judgeCollection, judgeTuple } from "./collections.ts";
import { judgeConformer, judgeEnum, judgeFunction, judgePredicate, judgeRange } from "./leaves.ts";
import { judgeAnd, judgeMulti, judgeNilable, judgeNot, judgeOr, judgeRef } from "./logic.ts";
import { judgeKeys, judgeMapOf, judgeMerge } from "./maps.ts";
import { judgeSequence } from "./sequences.ts";
import { type Conformed, obscured, Validation } from "./validation.ts";

/** A validation that knows every type of spec. */
export class SpecJudge extends Validation {
  protected dispatch(spec: Spec, value: Value, conforms: boolean): Conformed {
    switch (spec.type) {
      case "any":
        return value;
      case "unknown":
        return this.doubt(obscured(value, spec));
      case "predicate":
        return judgePredicate(this, spec, value);
      case "enum":
        return judgeEnum(this, spec, value);
      case "range":
        return judgeRange(this, spec, value);
      case "function":
        this.functionsMet++;
        return judgeFunction(this, spec, value);
      case "conformer":
        return judgeConformer(this, spec, value);
      case "ref":
        return judgeRef(this, spec, value, conforms);
      case "lazy":
        return this.judge(spec.target(), value, conforms);
      case "nested":
        return this.judge(spec.spec, value, conforms);
      case "and":
        return judgeAnd(this, spec, value, conforms);
      case "or":
        return judgeOr(this, spec, value, conforms);
      case "not":
        return judgeNot(this, spec, value);
      case "nilable":
        return judgeNilable(this, spec, value, conforms);
      case "multi":
        return judgeMulti(this, spec, value, conforms);
      case "keys":
        return judgeKeys(this, spec, value, conforms);
      case "merge":
        return judgeMerge(this, spec, value, conforms);
      case "map-of":
        return judgeMapOf(this, spec, value, conforms);
      case "collection":
        return judgeCollection(this, spec, value, conforms);
      case "tuple":
        return judgeTuple(this, spec, value, conforms);
      case "sequence":
        return judgeSequence(this, spec, value, conforms);
    }
  }
}
