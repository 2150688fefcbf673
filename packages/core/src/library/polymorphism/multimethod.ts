import { at } from "../../expand/build.ts";
import { parseHeader } from "../../expand/macros/defn.ts";
import { malformed } from "../../expand/macros/shapes.ts";
import { isKeyword, pairsOf } from "../../reader/form.ts";
import { equals } from "../../values/equality.ts";
import { illegalArgument } from "../../values/errors.ts";
import { call, Fn } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { mapOf } from "../../values/map.ts";
import { keyword, splitName } from "../../values/names.ts";
import { describe } from "../../values/print.ts";
import { run, scoped, spend } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import type { Functions, Macros } from "../model.ts";
import { globalHierarchy, type Hierarchy, isa } from "./hierarchy.ts";
import { unwrapped } from "./types.ts";
import { callFound } from "./unseen.ts";

interface Method {
  readonly dispatch: Value;
  readonly fn: Value;
}

/** A multimethod. Its methods are whatever the project registers under its name. */
class MultiFn extends Fn {
  constructor(
    readonly name: string,
    readonly dispatch: Value,
    readonly fallback: Value,
    /** A hierarchy of its own is held in a var or atom, and is usually changed in place. */
    private readonly hasOwnHierarchy: boolean,
  ) {
    super();
  }

  override get kind(): Kind {
    return Kind.object;
  }

  override get className(): string {
    return "clojure.lang.MultiFn";
  }

  accepts(count: number): boolean {
    // JavaScript lets the dispatch function be called with any number of arguments.
    const isStrict = run.platform === "clj";
    return isStrict && this.dispatch instanceof Fn ? this.dispatch.accepts(count) : true;
  }

  /** If the project has no `defmethod` for it, its methods are in code that gra cannot see. */
  methods(): { known: Method[]; complete: boolean } {
    const all = run.world.registered("method", this.name);
    spend(all.length >> 2);
    const known = all.flatMap(({ value }): Method[] => {
      const [dispatch, fn] = value instanceof Vector ? value.array : [];
      return dispatch === undefined || fn === undefined || isUnknown(dispatch)
        ? []
        : [{ dispatch, fn }];
    });
    return { known, complete: known.length === all.length && all.length > 0 };
  }

  private hierarchy(): Hierarchy {
    if (this.hasOwnHierarchy) throw UNDECIDED;
    return globalHierarchy();
  }

  /** Throws `UNDECIDED` where the order of loading, a preference or an unseen method settles it. */
  methodFor(value: Value): Value | undefined {
    const { known, complete } = this.methods();
    for (const { dispatch } of known) run.observer.compared("equal", value, dispatch);
    const exact = only(known.filter(({ dispatch }) => equals(dispatch, value)));
    if (exact) return exact.fn;
    if (!complete) throw UNDECIDED;
    const hierarchy = this.hierarchy();
    const matching = known.filter(({ dispatch }) => isa(hierarchy, value, dispatch));
    const nearest = only(
      matching.filter((one) =>
        matching.every((other) => isa(hierarchy, one.dispatch, other.dispatch)),
      ),
    );
    if (matching.length > 0 && !nearest) throw UNDECIDED;
    return (nearest ?? only(known.filter(({ dispatch }) => equals(dispatch, this.fallback))))?.fn;
  }

  invoke(args: Value[]): Value {
    const value = scoped({}, () => call(this.dispatch, [...args]));
    return callFound(this.name, args, () => {
      const method = this.methodFor(isUnknown(value) ? value.settled : value);
      if (method !== undefined) return method;
      const [, name] = splitName(this.name);
      throw illegalArgument(
        `No method in multimethod '${name}' for dispatch value: ${describe(value)}`,
      );
    });
  }
}

function only(methods: readonly Method[]): Method | undefined {
  if (methods.length > 1) throw UNDECIDED;
  return methods[0];
}

function required(value: Value): MultiFn {
  const multi = unwrapped(value);
  if (!(multi instanceof MultiFn)) throw UNDECIDED;
  return multi;
}

/** Whether a call with these arguments picks the method that has this dispatch value. */
export function dispatchesTo(value: Value, args: readonly Value[], dispatch: Value): boolean {
  const multi = required(value);
  const chosen = call(multi.dispatch, [...args]);
  run.observer.compared("equal", chosen, dispatch);
  if (isUnknown(chosen)) throw UNDECIDED;
  const own = multi.methods().known.find((method) => equals(method.dispatch, dispatch));
  return own !== undefined && multi.methodFor(chosen) === own.fn;
}

/** Clojure's functions have at most this many fixed parameters. */
const MAX_PARAMETERS = 20;

/** The dispatch function, if it takes none of the numbers of arguments that a method takes. */
export function dispatchThatRefuses(
  value: Value,
  counts: (count: number) => boolean,
): Fn | undefined {
  const multi = unwrapped(value);
  if (!(multi instanceof MultiFn) || !(multi.dispatch instanceof Fn)) return undefined;
  for (let count = 0; count <= MAX_PARAMETERS + 1; count++)
    if (counts(count) && multi.accepts(count)) return undefined;
  return multi.dispatch;
}

export const multimethodFunctions: Functions = {
  methods: {
    arity: 1,
    returns: Kind.map,
    call(multi) {
      const target = required(multi);
      const { known, complete } = target.methods();
      // The map's order is that in which the files are loaded.
      const files = run.world.registered("method", target.name).map(({ span }) => span.source.path);
      if (!complete || new Set(files).size > 1) throw UNDECIDED;
      return mapOf(known.map(({ dispatch, fn }) => [dispatch, fn]));
    },
  },
  "get-method": { arity: 2, call: (multi, value) => required(multi).methodFor(value) ?? null },
  "prefer-method": { arity: 3, effect: true, returns: Kind.object },
  "remove-method": { arity: 2, effect: true, returns: Kind.object },
  "remove-all-methods": { arity: 1, effect: true, returns: Kind.object },
  prefers: { arity: 1, returns: Kind.map },
};

export const multimethodMacros: Macros = {
  defmulti(args, form, context) {
    const [name, [dispatch, ...rest]] = parseHeader(args, form);
    if (!dispatch) throw malformed(form, "a dispatch function");
    const build = at(form);
    const option = (key: string) => pairsOf(rest).find(([left]) => isKeyword(left, key))?.[1];
    const hierarchy = option("hierarchy");
    const fullName = `${context.namespace}/${name.name}`;
    const make = (fn: Value, fallback: Value) =>
      new MultiFn(fullName, fn, fallback, hierarchy !== undefined);
    const fallback = option("default") ?? build.literal(keyword("default"));
    const given = [dispatch, fallback, ...(hierarchy ? [hierarchy] : [])];
    return build.call("def", name, build.native("clojure.core/defmulti", make, given));
  },
  defmethod([multi, dispatch, ...tail], form, context) {
    if (multi?.type !== "symbol" || !dispatch) throw malformed(form, "a multimethod and a value");
    const build = at(form);
    const name = context.resolve(multi) ?? context.qualify(multi);
    const method = build.vector(dispatch, build.core("fn", ...tail));
    return build.call("do", multi, build.register("method", name, method));
  },
};
