import type { Premise } from "../../base/premises.ts";
import { Closure } from "../../eval/closure.ts";
import { compileTop } from "../../eval/compile.ts";
import { VarRef } from "../../eval/var.ts";
import type { FnNode, Node } from "../../expand/tree.ts";
import { call, type Fn } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { LoadRun } from "../../values/load-run.ts";
import { Observer } from "../../values/observer.ts";
import { attempt, run, spend, within } from "../../values/run.ts";
import { items, Seq } from "../../values/seq.ts";
import { isUnknown, Unknown } from "../../values/unknown.ts";
import { isObj, type Value } from "../../values/value.ts";
import { detachedValue, outermostFunctions } from "../detached.ts";
import { TracedFn } from "../traced-fn.ts";

// Routes are data that code builds, often in a function of a database and a configuration. gra
// finds them by running that code on unknown arguments.

/** For all that one form builds. Some applications walk every schema of every route as they load. */
const MAX_STEPS = 2_000_000;
/** For one part of that, so that a part which never ends leaves steps for the others. */
const MAX_STEPS_OF_PART = 1_000_000;
const MAX_VALUES = 20_000;

/** The function with source that a value is, or that it wraps. */
export function closureOf(value: Value): Closure | undefined {
  let inner = value instanceof VarRef ? value.deref() : value;
  while (inner instanceof TracedFn) inner = inner.body;
  return inner instanceof Closure ? inner : undefined;
}

/** One run of the code that builds routes. Every test of an Unknown goes the same way in it. */
export class Discovery extends Observer {
  /** The routers and routes that the code has made, whatever it then did with them. */
  readonly made: Value[] = [];
  private hasDecided = false;
  private readonly handedOn: Value[] = [];
  private readonly called = new Set<FnNode>();

  private constructor(private readonly way: boolean) {
    super();
  }

  /** What `find` gives with every unknown test true, and then, if there was one, with each false. */
  static bothWays<T>(find: (discovery: Discovery) => T[]): T[] {
    const found: T[] = [];
    for (const discovery of [new Discovery(true), new Discovery(false)]) {
      const search = () => attempt(() => find(discovery), { observer: discovery });
      found.push(...(within(new LoadRun(run.world, MAX_STEPS), search) ?? []));
      if (!discovery.hasDecided) break;
    }
    return found;
  }

  /** Tells the discovery under way, if there is one, of a router or a route. */
  static note<T extends Value>(made: T): T {
    if (run.observer instanceof Discovery) run.observer.made.push(made);
    return made;
  }

  override decide(): boolean {
    this.hasDecided = true;
    return this.way;
  }

  override trying(): void {
    this.hasDecided = true;
  }

  override escaped(values: readonly Value[]): void {
    for (const value of values) if (value instanceof Closure) this.handedOn.push(value);
  }

  /** Undefined if the code throws, or is too much for gra. */
  run<T>(body: () => T): T | undefined {
    return attempt(body, { observer: this, steps: Math.min(MAX_STEPS_OF_PART, run.steps) });
  }

  /** Keeps `explore` from calling a function whose caller is known. */
  claim(fn: Closure): void {
    this.called.add(fn.template.node);
  }

  /**
   * Evaluates a tree, and then calls each function in it that `builds` routes, on unknown arguments:
   * a `defn`, a method, the body of a `delay`, a function that one of those returns or hands on.
   */
  explore(root: Node, builds: (fn: FnNode) => boolean, visit: (result: Value) => void): void {
    const isNew = (fn: FnNode) => !this.called.has(fn) && builds(fn);
    const isClosure = (value: Value) => value instanceof Closure;
    const unknown = () => new Unknown(Kind.any, { cause: "open", name: "an argument" });
    const follow = (body: () => Value) => {
      const result = this.run(body) ?? null;
      visit(result);
      for (const fn of [...this.find(result, isClosure), ...this.handedOn.splice(0)]) {
        if (!(fn instanceof Closure) || !isNew(fn.template.node)) continue;
        this.claim(fn);
        for (const { params } of fn.template.node.arities)
          follow(() => call(fn, params.map(unknown)));
      }
    };
    follow(() => compileTop(root)());
    for (const fn of outermostFunctions(root)) if (isNew(fn)) follow(() => detachedValue(fn));
  }

  /** The values of one class in a value, in the functions that it holds, and in what made an Unknown. */
  find<T extends Value>(root: Value, isWanted: (value: Value) => value is T): T[] {
    const found: T[] = [];
    const seen = new Set([root]);
    this.run(() => {
      for (const value of seen) {
        spend(1);
        if (isWanted(value)) found.push(value);
        // A function of another form has its own discovery, and this one need not depend on it.
        else if (value instanceof TracedFn && value.definition) continue;
        else if (isObj(value) && seen.size < MAX_VALUES) {
          const parts = value instanceof Seq ? this.run(() => [...items(value)]) : value.parts?.();
          for (const part of isUnknown(value) ? value.inputs : (parts ?? [])) seen.add(part);
        }
      }
    });
    return found;
  }

  /** A handler may have closed over a value that one of this run's decisions chose. */
  premisesOf({ handler, wrapper }: { handler: Closure; wrapper?: Fn | undefined }): Premise[] {
    const closedOver = [...((wrapper ?? handler).parts?.() ?? [])];
    if (!this.hasDecided || closedOver.every(isUnknown)) return [];
    const text = `the tests in the code that builds the route are ${this.way}`;
    return [{ kind: "goes-this-way", text }];
  }
}
