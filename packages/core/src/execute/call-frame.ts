import type { Span } from "../base/source.ts";
import type { TracedFn } from "../contracts/traced-fn.ts";
import { run } from "../values/run.ts";
import type { Activation } from "../values/signals.ts";
import type { BodyIndex } from "./body-index.ts";

/** The call of a named function, made from where the run now is. */
export class CallFrame implements Activation {
  readonly site = run.site;
  readonly caller: Activation | null = run.stack;
  readonly depth = run.stack?.depth ?? 0;

  constructor(
    readonly callee: TracedFn,
    readonly count: number,
    /** True if the callee is checked on its own: what goes wrong inside is reported there. */
    readonly hasContract: boolean,
    /** True if the callee is the function that is being checked. */
    readonly recursive: boolean,
    readonly code: Span,
  ) {}
}

/** One call on the way from a function's own body to a fault in a helper. */
interface HelperCall {
  readonly callee: string;
  /** The place inside the callee. */
  readonly span: Span;
}

/** The place in the checked body from which a run got to some other place. */
export interface BodyPlace {
  readonly site: Span;
  readonly chain: readonly HelperCall[];
  /** The calls of helpers on the way, innermost first. */
  readonly helpers: readonly CallFrame[];
}

/** A place in the function's own body. */
export function here(site: Span): BodyPlace {
  return { site, chain: [], helpers: [] };
}

function isRecursive(stack: Activation | null): boolean {
  for (let call = stack; call; call = call.caller) {
    if (call instanceof CallFrame && call.recursive) return true;
  }
  return false;
}

/** Follows the stack out to the function's own body. Undefined inside a callee with a contract. */
export function locate(
  bodyIndex: BodyIndex,
  innermost: Span | null,
  stack: Activation | null,
  throughContracts = false,
): BodyPlace | undefined {
  const chain: HelperCall[] = [];
  const helpers: CallFrame[] = [];
  let site = innermost;
  let inside = innermost;
  for (let call = stack; ; call = call.caller) {
    if (bodyIndex.owns(site) && !isRecursive(call)) return { site, chain, helpers };
    if (!call) return undefined;
    if (call instanceof CallFrame) {
      if (call.hasContract && !throughContracts) return undefined;
      if (inside) chain.unshift({ callee: call.callee.name, span: inside });
      helpers.push(call);
      inside = call.site;
    }
    site = call.site;
  }
}
