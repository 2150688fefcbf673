import type { Local } from "./tree.ts";

interface ShadowedLocal {
  readonly local: Local;
  readonly outer: ShadowedLocal | undefined;
}

/** The locals in scope, and what each enclosing `fn` captures. */
export class LocalScope {
  private readonly visible = new Map<string, ShadowedLocal | undefined>();
  private readonly bound: string[] = [];
  private readonly functions: Set<Local>[] = [];
  /** How many functions enclose the innermost state machine. */
  private machineDepth = -1;

  /** Whether this code is part of a state machine, and not of a function inside one. */
  get isInStateMachine(): boolean {
    return this.machineDepth === this.functions.length;
  }

  /** Runs `body` as code that ClojureScript's `go` turns into a state machine. */
  stateMachine<T>(body: () => T): T {
    const outer = this.machineDepth;
    this.machineDepth = this.functions.length;
    try {
      return body();
    } finally {
      this.machineDepth = outer;
    }
  }

  bind(form: Local["form"]): Local {
    const local = { form, depth: this.functions.length };
    this.visible.set(form.name, { local, outer: this.visible.get(form.name) });
    this.bound.push(form.name);
    return local;
  }

  has(name: string): boolean {
    return this.visible.get(name) !== undefined;
  }

  /** Finds a local, and marks it as captured by the functions between its binding and here. */
  use(name: string): Local | undefined {
    const local = this.visible.get(name)?.local;
    if (!local) return undefined;
    for (let i = local.depth; i < this.functions.length; i++) this.functions[i]?.add(local);
    return local;
  }

  names(): string[] {
    return this.bound.slice();
  }

  /** Runs `body`, and then unbinds whatever it bound. */
  block<T>(body: () => T): T {
    const mark = this.bound.length;
    try {
      return body();
    } finally {
      for (const name of this.bound.splice(mark)) {
        this.visible.set(name, this.visible.get(name)?.outer);
      }
    }
  }

  /** Runs `body` as the inside of a function, and gives the locals that it captured. */
  closure<T>(body: () => T): [T, Local[]] {
    const captured = new Set<Local>();
    this.functions.push(captured);
    try {
      return [this.block(body), [...captured]];
    } finally {
      this.functions.pop();
    }
  }
}
