import { formToValue } from "../reader/data.ts";
import {
  type CollectionForm,
  entryOf,
  type Form,
  keywordOf,
  type SymbolForm,
  stringOf,
} from "../reader/form.ts";
import { Native } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import type { Branch } from "../values/observer.ts";
import type { Platform } from "../values/run.ts";
import { UNDECIDED } from "../values/signals.ts";
import { Unknown } from "../values/unknown.ts";
import { asyncLike } from "./async.ts";
import { expandFn, expandLet, expandLetfn, expandTry } from "./binding-forms.ts";
import type { Expander, Tail } from "./expander.ts";
import { expandDot, expandNew } from "./interop.ts";
import { Malformed } from "./macro.ts";
import { syntaxQuote } from "./macros/syntax-quote.ts";
import type { IfNode, Node } from "./tree.ts";
import { expandOpaque } from "./unknown-macros.ts";

type Expand = (
  expander: Expander,
  args: readonly Form[],
  form: CollectionForm,
  tail?: Tail,
) => Node;

function branchOf(form: CollectionForm, test: Form): Branch | undefined {
  if (form.branch !== undefined) return form.branch ?? undefined;
  return test.generated ? undefined : { condition: test, whenTrue: "then", whenFalse: "else" };
}

/** An `if` that a macro such as `cond` made: it has all of its three forms. */
function isClause(form: Form | undefined): form is CollectionForm {
  return form?.type === "list" && form.branch !== undefined;
}

/** Goes down a chain of clauses in a loop, since it may be longer than the host's stack is deep. */
const expandIf: Expand = (expander, args, form, tail) => {
  const clauses: Omit<IfNode, "alternative">[] = [];
  for (let span = form, parts = args; ; ) {
    const [test, then, otherwise] = parts;
    // ClojureScript's `go` takes an `if` apart itself, and does not count the forms.
    const isCounted = !expander.scope.isInStateMachine;
    if (!test || (isCounted && (!then || parts.length > 3))) {
      throw new Malformed(span, `Too ${parts.length > 3 ? "many" : "few"} arguments to if.`);
    }
    clauses.push({
      op: "if",
      span,
      test: expander.expand(test),
      consequent: then ? expander.expand(then, tail) : { op: "const", span, value: null },
      branch: branchOf(span, test),
    });
    if (!isClause(otherwise)) {
      const last = expander.expandBody(otherwise ? [otherwise] : [], span, tail);
      return clauses.reduceRight<Node>((alternative, clause) => ({ ...clause, alternative }), last);
    }
    span = otherwise;
    parts = otherwise.items.slice(1);
  }
};

/** A `recur` that jumps out of the forms around it. What follows is not run, so the run gives up. */
class Jump extends Native {
  override invoke(): never {
    throw UNDECIDED;
  }
}

const JUMP = new Jump("recur", { arity: [0, Number.POSITIVE_INFINITY] });

const expandRecur: Expand = (expander, args, span, tail) => {
  const { isInStateMachine } = expander.scope;
  if (tail?.crossesTry && !isInStateMachine) {
    const text = "the compiler is ClojureScript 1.10 or later, as earlier ones allow it";
    const premises = [{ kind: "on-this-platform", text } as const];
    expander.report({ rule: "syntax", premises, span, message: "recur cannot cross a try." });
  }
  if (tail ? tail.crossesTry : isInStateMachine) {
    return expander.call(span, { op: "const", span, value: JUMP }, args);
  }
  if (!tail) throw new Malformed(span, "recur is not in tail position.");
  if (tail.arity !== args.length) {
    throw new Malformed(span, `recur needs ${tail.arity} arguments here, and has ${args.length}.`);
  }
  return { op: "recur", span, args: expander.expandAll(args) };
};

const expandQuote: Expand = (expander, [quoted], span) => {
  const { listener } = expander;
  if (!quoted) return { op: "const", span, value: null };
  const value = formToValue(quoted, (_value, part) => {
    if (part.type === "symbol") listener?.(part, { type: "quote" });
  });
  return { op: "const", span, value };
};

const expandVar: Expand = (expander, [symbol], span) => {
  if (symbol?.type !== "symbol") throw new Malformed(span, "var needs a symbol.");
  const resolution = expander.lookup(symbol);
  if (resolution.type === "var") return { op: "the-var", span, variable: resolution.variable };
  // A var of clojure.core that gra does not list is a private one.
  const isPrivate = resolution.type === "unresolved" && symbol.ns === "clojure.core";
  return isPrivate
    ? { op: "unknown", span, name: symbol.name, args: [] }
    : expander.reference(symbol, resolution);
};

const expandDef: Expand = (expander, args, span) => {
  const [symbol] = args;
  if (symbol?.type !== "symbol") throw new Malformed(symbol ?? span, "def needs a symbol.");
  if (args.length > (stringOf(args[1]) === undefined ? 2 : 3)) {
    throw new Malformed(span, "Too many arguments to def.");
  }
  const name = `${expander.namespace}/${symbol.name}`;
  const macro = entryOf(symbol.meta, "macro") !== undefined;
  expander.listener?.(symbol, { type: "definition", name, macro });
  const init = args.length > 1 ? args.at(-1) : undefined;
  return { op: "def", span, name, init: init && expander.expand(asyncLike(symbol, init)) };
};

const expandThrow: Expand = (expander, args, span) => {
  const [error] = args;
  if (!error || args.length > 1) throw new Malformed(span, "throw needs one argument.");
  return { op: "throw", span, error: expander.expand(error) };
};

/** `#js` holds code, and gives an object. Any other tag's reader function is unknown. */
const expandTagged: Expand = (expander, [tag, form], span) => {
  const name = `#${tag?.type === "symbol" ? tag.name : "tag"}`;
  if (name !== "#js" || !form) {
    return { op: "const", span, value: new Unknown(Kind.any, { cause: "function", name }) };
  }
  const object = new Unknown(Kind.object, { cause: "open", name });
  const handOver: Node = { op: "unknown", span, name, args: [expander.expand(form)] };
  return { op: "do", span, body: [handOver, { op: "const", span, value: object }] };
};

/** Stands for a directive such as `:keys` in a map pattern, of a Clojure that is newer than gra. */
const expandUnknownDirective: Expand = (expander, [directive], form) => {
  const name = keywordOf(directive)?.text() ?? "";
  const message = `gra does not know the destructuring directive \`${name}\`, so what it binds is unknown.`;
  expander.report({ rule: "not-checked", premises: [], span: directive ?? form, message });
  return { op: "const", span: form, value: null };
};

function unknownOf(name: string): Expand {
  return (expander, args, span) => ({ op: "unknown", span, name, args: expander.expandAll(args) });
}

function opaque(name: string): Expand {
  return (expander, args, span) => expandOpaque(expander, name, args, span);
}

/** Clojure's own special forms: no local hides them. */
const RESERVED = new Map<string, Expand>([
  ["if", expandIf],
  ["do", (expander, args, span, tail) => expander.expandBody(args, span, tail)],
  ["let*", (expander, args, span, tail) => expandLet("let", expander, args, span, tail)],
  ["loop*", (expander, args, span, tail) => expandLet("loop", expander, args, span, tail)],
  ["letfn*", (expander, args, span, tail) => expandLetfn(expander, args, span, tail)],
  ["fn*", (expander, args, span) => expandFn(expander, args, span)],
  ["recur", expandRecur],
  ["quote", expandQuote],
  ["var", expandVar],
  ["def", expandDef],
  ["throw", expandThrow],
  ["try", expandTry],
  ["new", (expander, args, span) => expandNew(expander, args, span)],
  [".", (expander, args, span) => expandDot(expander, args, span)],
  ["set!", unknownOf("set!")],
  ["monitor-enter", unknownOf("monitor-enter")],
  ["monitor-exit", unknownOf("monitor-exit")],
  ["case*", opaque("case*")],
  ["reify*", opaque("reify*")],
  ["deftype*", opaque("deftype*")],
]);

/** The forms in the `gra` namespace, which only the reader and built-in macros make. */
const INTERNAL = new Map<string, Expand>([
  ["syntax-quote", (expander, args, form) => expander.expand(syntaxQuote(args, form, expander))],
  ["tagged", expandTagged],
  ["opaque", opaque("a macro")],
  [
    "state-machine",
    (expander, args, span) => expander.scope.stateMachine(() => expander.expandBody(args, span)),
  ],
  ["unknown-directive", expandUnknownDirective],
  [
    "unknown",
    (expander, [name, ...args], form) => unknownOf(stringOf(name) ?? "")(expander, args, form),
  ],
  [
    "expected",
    (expander, args, span) => {
      const [body] = expander.muted(() => expander.expandBody(args, span));
      return { op: "region", span, trust: "expected", body };
    },
  ],
]);

export function specialForm(head: SymbolForm, platform: Platform): Expand | undefined {
  if (head.ns === "gra") return INTERNAL.get(head.name);
  if (head.ns !== null) return undefined;
  return platform === "cljs" && head.name === "js*" ? opaque("js*") : RESERVED.get(head.name);
}

/** Whether syntax quote leaves this name as it is. */
export function isSpecialName(name: string): boolean {
  return RESERVED.has(name) || ["&", "catch", "finally", "js*"].includes(name);
}
