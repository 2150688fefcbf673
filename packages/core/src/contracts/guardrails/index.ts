import { at } from "../../expand/build.ts";
import { type Macro, Malformed } from "../../expand/macro.ts";
import type { Macros } from "../../library/model.ts";
import type { Flavour } from "../../specs/spec.ts";
import { keyword } from "../../values/names.ts";
import type { ContractModel } from "../model.ts";
import { defMacro, defnMacro, fdefMacro, fnMacro, fspecMacro } from "./macros.ts";

const operators = {
  "=>": () => keyword("ret"),
  "|": () => keyword("st"),
  "<-": () => keyword("gen"),
};

function definers(flavour: Flavour, gspecs: "required" | "optional"): Macros {
  return {
    ">defn": defnMacro(flavour, "defn", gspecs),
    ">defn-": defnMacro(flavour, "defn-", gspecs),
    ">def": defMacro(flavour),
    ">fdef": fdefMacro(flavour),
    ">fn": fnMacro(flavour),
    ">fspec": fspecMacro(flavour),
  };
}

const nilable: Macro = (args, call) => at(call).call("clojure.spec.alpha/nilable", ...args);

const maybe: Macro = (args, call) => at(call).vector(at(call).literal(keyword("maybe")), ...args);

/** The limit on how many items Guardrails looks at only saves time: the rest should fit too. */
const every: Macro = ([schema], call) => {
  if (!schema) throw new Malformed(call, "every needs a schema.");
  const build = at(call);
  const items = build.vector(build.literal(keyword("every")), schema);
  return build.vector(build.literal(keyword("and")), items, build.symbol("clojure.core/coll?"));
};

const withGlobalContext: Macro = (args, call) => at(call).call("do", ...args);

const REFERS_NILABLE = /:refer\s+\[[^\]]{0,200}[\s[]\?[\s\]]|:refer\s+\[\?/;

export const guardrailsModels: readonly ContractModel[] = [
  {
    namespaces: ["com.fulcrologic.guardrails.core", "ghostwheel.core"],
    macros: {
      ...definers("spec", "required"),
      "?": nilable,
      "with-global-context": withGlobalContext,
    },
    values: operators,
    otherFunctions: ["enter-global-context!", "leave-global-context!"],
    registers: /^com\.fulcrologic\.guardrails\..*\/(?:>f?def|register!|merge-schemas!)$/,
    mayRegister: [">def", ">fdef", "register!", "merge-schemas!"],
    mayDefine: [">def", ">defn", ">defn-"],
    nilable: (spec, text) => (REFERS_NILABLE.test(text) ? `(? ${spec})` : undefined),
  },
  { namespaces: ["ghostwheel.core"], otherMacros: ["check", "after-check"] },
  {
    namespaces: ["com.fulcrologic.guardrails.noop"],
    macros: { ...definers("spec", "optional"), "?": nilable },
    values: operators,
  },
  {
    namespaces: ["com.fulcrologic.guardrails.malli.core"],
    macros: { ...definers("malli", "required"), "?": maybe, every },
    values: operators,
  },
];
