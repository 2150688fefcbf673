import type { Premise } from "../base/premises.ts";
import type { Span } from "../base/source.ts";
import { TracedFn } from "../contracts/traced-fn.ts";
import { Closure } from "../eval/closure.ts";
import { premisesOfAbsentMacros } from "../evidence/absent-macros.ts";
import type { BodyIndex, CallNode } from "../execute/body-index.ts";
import type { Detail, Fault, Wording } from "../execute/fault.ts";
import { type Node, takesCount } from "../expand/tree.ts";
import { hasExactArities } from "../library/exactness.ts";
import { dispatchThatRefuses } from "../library/polymorphism/multimethod.ts";
import { acceptedCounts } from "../values/counts.ts";
import { Fn, Native } from "../values/fn.ts";
import { Keyword } from "../values/names.ts";
import { run } from "../values/run.ts";
import type { Value } from "../values/value.ts";
import type { InspectedForm, RuleDefinition, RuleFinding } from "./rule.ts";

export const arityRule: RuleDefinition<"arity"> = {
  name: "arity",
  ceiling: "error",
  summary: "A function is called with a number of arguments that it does not take.",
  description:
    "This covers direct calls, macros whose source gra can run, a `defmethod` that fits no call, and calls made through `apply`, " +
    "`map` and the like. Inside a call of an absent library, which may be a macro, it is a warning." +
    " So is a call of a library's function that gra knows only from its own model, or of one that is defined" +
    " through clj-kondo's `:lint-as`.",
  example: `(defn area [width height]
  (* width height))

(defn square [side]
  (area side))`,
  advice: "Pass the missing argument, or add an arity to the function.",
  needs: "contract-in-reach",
  on: {
    threw({ thrown, isAccident }, run) {
      const { refused } = thrown;
      if (!isAccident || !refused) return undefined;
      const callee = calleeOf(refused.name === "fn" ? null : refused.name, refused.callee);
      return { ...wrongCount(callee, refused.count), at: run.locate(thrown) };
    },
    deferred({ callee, args, passed, breach, at }) {
      // A nil that breaks the contract, where an argument was left out, is a missing argument.
      if (breach ? passed === args : callee.accepts(passed.length)) return undefined;
      return { ...wrongCount(calleeOf(callee.name, callee), args.length), at };
    },
  },
  atCall({ node, trust, catchesAssertions, mayBeThreaded }, callee, bodyIndex) {
    const detail = wrongDirectCount(node, callee) ?? wrongCallbackCount(node);
    if (!detail || catchesAssertions || isRebound(node, bodyIndex)) return undefined;
    // In `(lib/with-calls [(:do f [_ _])] …)` the list is that macro's syntax.
    if (trust !== undefined && callee instanceof Keyword) return undefined;
    // What may be a threading macro adds an argument, and shifts the others.
    const fitsThreaded = mayBeThreaded && !refusesCount(node, callee, node.args.length + 1);
    return fitsThreaded ? undefined : detail;
  },
  inspect: uncallableMethod,
};

/** `(with-redefs [f (fn [a b] …)] (f 1 2))` takes the var itself, and may give it other arities. */
function isRebound({ callee }: CallNode, { nodes }: BodyIndex): boolean {
  if (callee.op !== "var") return false;
  const heads = new Set(nodes.map(({ node }) => node.op === "call" && node.callee));
  return nodes.some(
    ({ node }) =>
      node.op === "the-var" && node.variable.name === callee.variable.name && !heads.has(node),
  );
}

/** A `defmethod` gets the very arguments that the dispatch function got. */
function uncallableMethod({ unit: { role, node, placement } }: InspectedForm): RuleFinding[] {
  if (role.type !== "registration" || run.platform === "cljs") return [];
  const { table, key } = role.registration;
  const method = table === "method" && node.op === "vector" ? node.items[1] : undefined;
  if (key === null || method?.op !== "fn" || placement.fromMacro) return [];
  const takes = (count: number) => takesCount(method, count);
  if (!dispatchThatRefuses(run.world.varValue(key) ?? null, takes)) return [];
  const message = `This method takes no number of arguments that the dispatch function of \`${key}\` takes.`;
  return [{ span: method.arities[0]?.params[0]?.form ?? method.span, premises: [], message }];
}

function premisesOfMacros(fault: Fault, bodyIndex: BodyIndex, isProven: boolean): Premise[] {
  const premises = premisesOfAbsentMacros(fault, bodyIndex);
  // A macro may write `(if has-id? (f id x) (f x))`, where each caller only ever takes one side.
  const isSpare = "generated" in fault.site && bodyIndex.at(fault.site)?.isUnderMacroTest;
  return isSpare && !isProven ? [...premises, { kind: "unlikely-value" }] : premises;
}

/** What refuses a call. */
interface Callee {
  /** Null for an anonymous function. */
  readonly name: string | null;
  readonly accepts?: ((count: number) => boolean) | undefined;
  readonly definition?: Span | undefined;
  /** Its arities come from gra's model of a library, or from a macro that is only linted as `defn`. */
  readonly isModelled?: boolean;
}

function calleeOf(name: string | null, value: Value | undefined, definition?: Span): Callee {
  if (value instanceof Keyword) return { name, accepts: (count) => count === 1 || count === 2 };
  if (!(value instanceof Fn)) return { name };
  const body = value instanceof TracedFn ? value.body : value;
  const code = body instanceof Closure ? body.template.node.span : undefined;
  const isModelled =
    body instanceof Native
      ? !!body.definition.approximate && !hasExactArities(body.name)
      : definition !== undefined && "isLookAlike" in definition;
  const accepts = (count: number) => value.accepts(count);
  return { name, accepts, definition: definition ?? code, isModelled };
}

function word({ name, accepts, definition }: Callee, count: number, by?: string): Wording {
  const callee = name === null ? "an anonymous function" : `\`${name}\``;
  const counts = accepts && acceptedCounts(accepts);
  const opening = `Wrong number of arguments (${count}) passed to ${callee}${by ? ` by \`${by}\`` : ""}.`;
  const given = by ? `\`${by}\` gives it ${count}` : `is given ${count}`;
  const headline = counts
    ? `${callee} takes ${counts}, but ${given}`
    : `${callee} does not take ${acceptedCounts((one) => one === count) ?? "so many arguments"}`;
  return {
    message: counts ? `${opening} It takes ${counts}.` : opening,
    brief: { headline },
    cause: name?.includes("/") ? `arity ${name} ${count}` : undefined,
    related: definition
      ? [{ span: definition, role: "definition", message: "The definition" }]
      : [],
  };
}

/** In JavaScript `(atom)` and `(reset! a)` store a nil. Each is here with its number of arguments. */
const STORES_LAST = new Map<string | null, number>([
  ["clojure.core/atom", 1],
  ["clojure.core/volatile!", 1],
  ["clojure.core/reset!", 2],
]);

/** `by` is the function that makes the call, such as `map`. */
function wrongCount(callee: Callee, count: number, by?: string): Detail {
  const text = `\`${callee.name}\` takes the arguments that gra knows of`;
  const own: Premise[] = callee.isModelled ? [{ kind: "is-as-modelled", text }] : [];
  if (run.platform === "cljs" && STORES_LAST.get(callee.name) === count + 1)
    own.push({
      kind: "is-meant-to-hold",
      text: "the value that is left out is not meant to be nil",
    });
  return {
    about: "call",
    premises: (...weighed) => [...premisesOfMacros(...weighed), ...own],
    word: () => word(callee, count, by),
  };
}

/**
 * ClojureScript counts the arguments only of a var that is defined as a `fn`. Of the values that
 * `(def tools (finder table))` may have, only a function of several arities counts them itself.
 */
function isLenientValue({ callee: node }: CallNode, callee: Value): boolean {
  if (run.platform === "clj" || node.op !== "var" || !node.variable.isComputed) return false;
  const body = callee instanceof TracedFn ? callee.body : callee;
  return !(body instanceof Closure && body.template.node.arities.length > 1);
}

export function refusesCount(call: CallNode, callee: Value, count = call.args.length): boolean {
  const isWrong =
    callee instanceof Keyword
      ? count < 1 || count > 2
      : callee instanceof Fn && !callee.accepts(count);
  return isWrong && !isLenientValue(call, callee);
}

function wrongDirectCount(call: CallNode, callee: Value): Detail | undefined {
  if (!refusesCount(call, callee)) return undefined;
  const variable = "variable" in call.callee ? call.callee.variable : undefined;
  const name = callee instanceof Keyword ? callee.text() : (variable?.name ?? "");
  return wrongCount(calleeOf(name, callee, variable?.definition), call.args.length);
}

/** Which argument a standard function calls, and with how many arguments, given its own count. */
type Callback = (count: number) => readonly [position: number, count: number] | undefined;

function callbacks(names: string, callback: Callback): [string, Callback][] {
  return names.split(" ").map((name) => [`clojure.core/${name}`, callback]);
}

const CALLBACKS = new Map<string, Callback>([
  ...callbacks("map mapv mapcat pmap", (count) => (count > 1 ? [0, count - 1] : undefined)),
  ...callbacks("filter filterv remove keep some every? not-any? run! group-by", () => [0, 1]),
  ...callbacks("take-while drop-while split-with partition-by sort-by", () => [0, 1]),
  ...callbacks("not-every? iterate min-key max-key", () => [0, 1]),
  ...callbacks("repeatedly", (count) => [count - 1, 0]),
  ...callbacks("sort", (count) => (count === 2 ? [0, 2] : undefined)),
  ...callbacks("add-watch", () => [2, 4]),
  ...callbacks("map-indexed keep-indexed reduce reductions", () => [0, 2]),
  ...callbacks("reduce-kv", () => [0, 3]),
  ...callbacks("update-vals update-keys", () => [1, 1]),
  ...callbacks("swap! swap-vals! vary-meta alter-var-root send send-off alter commute", (count) => [
    1,
    count - 1,
  ]),
  ...callbacks("update update-in", (count) => [2, count - 2]),
]);

/** The function that an argument is, where its form shows that. */
function callbackOf(fn: Node): Callee {
  if (fn.op === "var") {
    const value = fn.variable.value();
    return value instanceof Fn
      ? calleeOf(value.name, value, fn.variable.definition)
      : { name: null };
  }
  const head = fn.op === "call" && fn.callee.op === "var" ? fn.callee.variable.name : undefined;
  if (head === "clojure.core/partial" && fn.op === "call" && fn.args[0]) {
    const { accepts, definition, isModelled } = callbackOf(fn.args[0]);
    const given = fn.args.length - 1;
    const left = accepts && ((count: number) => accepts(count + given));
    return { name: null, accepts: isModelled ? undefined : left, definition };
  }
  if (fn.op !== "fn") return { name: null };
  return { name: null, accepts: (count: number) => takesCount(fn, count) };
}

/** A function that `map` and the like could only call with the wrong number of arguments. */
function wrongCallbackCount({ callee, args }: CallNode): Detail | undefined {
  // JavaScript lets a function ignore the arguments that it does not need.
  if (callee.op !== "var" || run.platform === "cljs") return undefined;
  const [position = -1, count = 0] = CALLBACKS.get(callee.variable.name)?.(args.length) ?? [];
  const fn = args[position];
  const callback = fn && callbackOf(fn);
  if (!callback?.accepts || callback.accepts(count)) return undefined;
  return wrongCount(callback, count, callee.variable.name);
}
