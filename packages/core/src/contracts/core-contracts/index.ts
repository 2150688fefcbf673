import { recordFromMap, recordOf } from "../../library/polymorphism/record.ts";
import { Kind } from "../../values/kind.ts";
import type { Value } from "../../values/value.ts";
import type { ContractModel } from "../model.ts";
import { core } from "../natives.ts";
import { ContractFn } from "./contract.ts";
import { Curried, defcurried, defcurryFrom, isConstraint } from "./currying.ts";
import {
  anonymousContract,
  contract,
  defconstrainedfn,
  defconstrainedrecord,
  provide,
} from "./macros.ts";
import { operators } from "./operators.ts";

const HOC = {
  className: "clojure.core.contracts.impl.transformers.Hoc",
  fields: ["field", "desc"],
  implementations: [],
};

function constrained(target: Value, by: Value): Value {
  return by instanceof ContractFn ? by.around(target) : core("partial", by, target);
}

export const coreContractsModels: readonly ContractModel[] = [
  {
    namespaces: ["clojure.core.contracts"],
    macros: { contract, provide, _: anonymousContract },
    functions: {
      "with-constraints": {
        arity: [1, Number.POSITIVE_INFINITY],
        lenient: true,
        call: (target, ...contracts) => contracts.reduce(constrained, target),
      },
    },
    wrappers: ["clojure.core.contracts/with-constraints"],
    otherMacros: ["require-with-constraints"],
  },
  {
    namespaces: ["clojure.core.contracts.constraints"],
    macros: { defconstrainedfn, defconstrainedrecord },
    functions: operators,
    values: {
      "=": () => new Curried("clojure.core/="),
      "==": () => new Curried("clojure.core/=="),
      "not=": () => new Curried("clojure.core/not="),
    },
  },
  {
    namespaces: ["clojure.core.contracts.impl.transformers"],
    functions: {
      "->Hoc": { arity: 2, lenient: true, call: (...fields) => recordOf(HOC, fields) },
      "map->Hoc": { arity: 1, returns: Kind.map, call: (map) => recordFromMap(HOC, map) },
    },
  },
  {
    namespaces: ["clojure.core.contracts.impl.utils"],
    macros: { defcurried, "defcurry-from": defcurryFrom },
    functions: { "constraint?": { arity: 1, returns: Kind.boolean, call: isConstraint } },
  },
];
