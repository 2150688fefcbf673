import {
  type CollectionForm,
  type Form,
  isVector,
  itemsOf,
  pairsOf,
  symbolText,
} from "../../reader/form.ts";
import { share } from "../../values/cell.ts";
import { Fn } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { NO_BINDINGS, rebind, run, spend } from "../../values/run.ts";
import { isUnknown, Unknown } from "../../values/unknown.ts";
import { HostObject, type Value } from "../../values/value.ts";
import { at } from "../build.ts";
import type { Macro } from "../macro.ts";
import { bindingPairs, handOver, malformed } from "./shapes.ts";

/** The bindings to go back to, kept in a hidden local. */
class Saved extends HostObject {
  readonly className = "clojure.lang.Var$Frame";
  readonly bindings = run.bindings;
}

function restore(saved: Value): Value {
  if (saved instanceof Saved) rebind(saved.bindings);
  return null;
}

/** Runs the body after `enter`, which changes the bindings. */
function withRestore(call: CollectionForm, enter: Form, body: readonly Form[]): Form {
  const build = at(call);
  const saved = build.fresh();
  const leave = build.call("finally", build.native("clojure.core/binding", restore, [saved]));
  const save = build.native("clojure.core/binding", () => new Saved(), []);
  const scope = build.call("try", enter, build.call("do", ...body), leave);
  return build.call("let*", build.vector(saved, save), scope);
}

function assigns(form: Form): boolean {
  return symbolText(form) === "set!" || itemsOf(form).some(assigns);
}

/** `with-redefs` does not look at its bindings: it drops a name with no value, or a map's one entry. */
function redefinitions(bindings: Form | undefined, call: CollectionForm): [Form, Form][] {
  const items = itemsOf(bindings);
  if (bindings?.type === "map" && items.length <= 2) return [];
  return isVector(bindings) ? pairsOf(items) : bindingPairs(bindings, call);
}

function rebinding(keepsValues: boolean): Macro {
  return ([vector, ...body], call, context) => {
    const build = at(call);
    const known = keepsValues && !body.some(assigns);
    const pairs = keepsValues ? bindingPairs(vector, call) : redefinitions(vector, call);
    const targets = pairs.map(([symbol, init]) => {
      if (symbol.type !== "symbol") throw malformed(call, "the name of a var", symbol);
      const name = context.resolve(symbol) ?? context.qualify(symbol);
      const value = known ? init : handOver(init, name, init);
      return { name, value: at(init).call("do", at(symbol).call("var", symbol), value) };
    });
    const enter = (...values: Value[]) => {
      const bindings = new Map(run.bindings);
      spend(bindings.size);
      for (const [i, { name }] of targets.entries()) bindings.set(name, values[i] ?? null);
      // A redefined function may change what any binding holds, and unseen code may call a bound one.
      const bound = [...bindings.values()];
      const exposed = bound.some(isUnknown) ? bound : values.filter((value) => value instanceof Fn);
      share(exposed, { cause: "state", name: "a rebound var" });
      rebind(bindings);
      return null;
    };
    const values = targets.map(({ value }) => value);
    return withRestore(call, build.native("clojure.core/binding", enter, values), body);
  };
}

/** Any dynamic var may be in the map, so none is known inside. */
const withBindings: Macro = ([map, ...body], call) => {
  if (!map) throw malformed(call, "a map of bindings");
  const forget = () => {
    rebind(NO_BINDINGS);
    return null;
  };
  return withRestore(call, at(call).native("clojure.core/with-bindings", forget, [map]), body);
};

/** Bound, like a var, while what is printed goes into a string. */
export const CAPTURED_OUTPUT = "gra/captured-output";

const withOutStr: Macro = (body, call) => {
  const name = "clojure.core/with-out-str";
  const capture = () => {
    rebind(new Map(run.bindings).set(CAPTURED_OUTPUT, true));
    return null;
  };
  const text = at(call).native(name, () => new Unknown(Kind.string, { cause: "macro", name }), []);
  return withRestore(call, at(call).native(name, capture, []), [...body, text]);
};

export const dynamicMacros: Record<string, Macro> = {
  "with-out-str": withOutStr,
  binding: rebinding(true),
  "with-redefs": rebinding(false),
  "with-bindings": withBindings,
};
