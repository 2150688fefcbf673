import { it } from "vitest";
import { expectRepository } from "../testing/repository.ts";

const USES = {
  bare: "lent",
  other: "other",
  inCall: "(lib/scope it)",
  otherInCall: "(lib/scope that)",
  outsideCall: "it",
  var: "lib/made",
  alias: "far/away",
};

const linter = (name, options) => `{:linters {${name} ${options}}}`;
const symbols = (list) => linter(":unresolved-symbol", `{:exclude [${list}]}`);
const OFF = linter(":unresolved-symbol", "{:level :off}");

it.each([
  [symbols("lent"), ["bare"]],
  [symbols("(x.lib/scope [it])"), ["inCall"]],
  [symbols("(x.lib/scope)"), ["inCall", "otherInCall"]],
  [`{:config-in-call {x.lib/scope ${OFF}}}`, ["inCall", "otherInCall"]],
  [linter(":unresolved-var", "{:exclude [x.lib]}"), ["var"]],
  [linter(":unresolved-var", "{:exclude [x.lib/made]}"), ["var"]],
  [linter(":unresolved-namespace", "{:exclude [far]}"), ["alias"]],
  [linter(":unused-binding", "{:exclude [lent]}"), []],
  [OFF, []],
  ["{:linters", []],
])("the project's clj-kondo configuration %s excuses %j", (config, excused) => {
  const uses = Object.entries(USES).map(([name, use], i) => {
    return `(defn f${i} [] ${use}) ${excused.includes(name) ? "" : ";! error unresolved-symbol"}`;
  });
  return expectRepository({
    "deps.edn": "{}",
    ".clj-kondo/config.edn": config,
    "src/x/lib.clj": "(ns x.lib) (defn scope [x] x)",
    "src/app.clj": ["(ns app (:require [x.lib :as lib]))", ...uses].join("\n"),
  });
});
