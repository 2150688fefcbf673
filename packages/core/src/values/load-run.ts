import { Observer } from "./observer.ts";
import { Run } from "./run.ts";
import { UNDECIDED } from "./signals.ts";
import type { World } from "./world.ts";

/** Gives up where a `catch` waits for what unseen code may throw. */
class LoadObserver extends Observer {
  private handlers = 0;

  override trying(classes: readonly string[] | null): void {
    this.handlers += classes ? 1 : -1;
  }

  override calledUnknown(): void {
    this.mayThrow();
  }

  override mayThrow(): void {
    if (this.handlers > 0) throw UNDECIDED;
  }
}

/**
 * The run of a top-level value. It is made once and every check trusts it, so it cannot pick one of
 * several outcomes as a function's runs do: what rests on chance, the clock or unseen code is unknown.
 */
export class LoadRun extends Run {
  constructor(world: World, budget: number) {
    super(world, budget, new LoadObserver());
  }

  override random(): number {
    throw UNDECIDED;
  }
}
