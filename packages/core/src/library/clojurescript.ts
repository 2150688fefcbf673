import { awaited } from "../eval/promise.ts";
import { at } from "../expand/build.ts";
import { defineUnknown } from "../expand/macros/defn.ts";
import { asNil, yielding } from "../expand/macros/host.ts";
import { handOver, malformed } from "../expand/macros/shapes.ts";
import { Kind } from "../values/kind.ts";
import type { Model } from "./model.ts";
import { specify } from "./polymorphism/type-macros.ts";

/** The macros that only ClojureScript's core has. */
export const clojurescriptMacros: Model = {
  namespaces: ["clojure.core"],
  platform: "cljs",
  macros: {
    await(args, call) {
      if (args.length !== 1) throw malformed(call, "one form");
      return at(call).native("await", awaited, args);
    },
    "this-as"([name, ...body], call) {
      if (!name) throw malformed(call, "a name");
      return at(call).core("let", at(call).vector(name, handOver(call, "this")), ...body);
    },
    // The name is not meant to resolve.
    "exists?": (_args, call, context) => yielding(Kind.boolean)([], call, context),
    "implements?": (args, call, context) => yielding(Kind.boolean)(args.slice(1), call, context),
    // The build may give it another value.
    "goog-define": defineUnknown,
    "js-comment": asNil,
    "js-debugger": asNil,
    specify,
    "specify!": specify,
  },
};
