import { VarRef } from "../../eval/var.ts";
import { type NativeDefinition, release } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { symbol } from "../../values/names.ts";
import { NamespaceValue } from "../../values/namespace.ts";
import { rebind, run } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { Unknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import type { Functions } from "../model.ts";
import { MANY } from "./operands.ts";

// Functions that gra never performs. It knows their arity, their kind of result and their purity.

type EffectSignature = readonly [names: string, arity: NativeDefinition["arity"], returns?: Kind];

const EFFECTS: readonly EffectSignature[] = [
  ["slurp", [1, MANY], Kind.string],
  ["spit", [2, MANY], Kind.nil],
  ["read-line", 0, Kind.string | Kind.nil],
  ["read", [0, 4]],
  ["line-seq", 1, Kind.seq | Kind.nil],
  ["file-seq resultset-seq", 1, Kind.seq | Kind.nil],
  ["eval load-file load-string load-reader compile", 1],
  ["load require use refer", [0, MANY], Kind.nil],
  ["requiring-resolve in-ns create-ns remove-ns", 1],
  ["intern", [2, 3], Kind.object],
  ["ns-unmap ns-unalias", 2, Kind.nil],
  ["alter-var-root alter-meta! alter commute", [2, MANY]],
  ["reset-meta! ref-set var-set deliver with-redefs-fn", 2],
  ["send send-off restart-agent", [2, MANY]],
  ["send-via", [3, MANY]],
  ["await", [0, MANY], Kind.nil],
  ["await-for", [1, MANY], Kind.boolean],
  ["shutdown-agents", 0, Kind.nil],
  ["set-error-handler! set-error-mode!", 2],
  ["future-call", 1, Kind.object],
  ["future-cancel", 1, Kind.boolean],
  ["add-tap remove-tap", 1, Kind.nil],
];

/** Their results are host objects, or depend on the state of the host. */
const OPAQUE: readonly EffectSignature[] = [
  ["ref agent", [1, MANY], Kind.object],
  ["promise", 0, Kind.object],
  ["add-watch", 3],
  ["remove-watch", 2],
  ["future-done? future-cancelled?", 1, Kind.boolean],
  ["bound? thread-bound?", [0, MANY], Kind.boolean],

  ["bean ns-publics ns-interns ns-map ns-refers ns-imports ns-aliases", 1, Kind.map],
  ["find-ns find-var", 1, Kind.object | Kind.nil],
  ["resolve", [1, 2], Kind.object | Kind.nil],
  ["ns-resolve", [2, 3], Kind.object | Kind.nil],
  ["enumeration-seq iterator-seq", 1, Kind.seq | Kind.nil],
  ["to-array to-array-2d", 1, Kind.object],
  ["aclone", 1, Kind.object],
  ["into-array object-array int-array long-array double-array", [1, 2], Kind.object],
  ["byte-array char-array short-array float-array boolean-array", [1, 2], Kind.object],
  ["make-array", [1, MANY], Kind.object],
  ["alength", 1, Kind.long],
  ["aget", [2, MANY]],
  ["aset", [3, MANY]],
];

function unperformed(
  name: string,
  [, arity, returns = Kind.any]: EffectSignature,
): NativeDefinition {
  const call = (...args: Value[]) => {
    const origin = { cause: "function", name: `clojure.core/${name}` } as const;
    release(args, origin);
    const [target] = args;
    // A macro may have made the call, so that no scan of the source knows of it.
    if (name === "alter-var-root" && target instanceof VarRef)
      rebind(new Map(run.bindings).set(target.name, new Unknown(Kind.any, origin)));
    run.observer.calledUnknown(new Unknown(Kind.fn, origin), args);
    return new Unknown(returns, origin, args).settled;
  };
  return { arity, returns, lenient: true, call };
}

function table(
  signatures: readonly EffectSignature[],
  flags: Pick<NativeDefinition, "effect">,
): Functions {
  return Object.fromEntries(
    signatures.flatMap((signature) =>
      signature[0].split(" ").map((name) => [name, { ...unperformed(name, signature), ...flags }]),
    ),
  );
}

function namespaceName(namespace: Value): Value {
  if (!(namespace instanceof NamespaceValue)) throw UNDECIDED;
  return symbol(namespace.name);
}

export const unperformedFunctions: Functions = {
  ...table(EFFECTS, { effect: true }),
  ...table(OPAQUE, {}),
  // ClojureScript's reads the `name` of any object.
  "ns-name": {
    arity: 1,
    returns: () => (run.platform === "clj" ? Kind.symbol : Kind.any),
    call: namespaceName,
  },
};
