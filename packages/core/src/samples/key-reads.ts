import { Keyword } from "../values/names.ts";
import type { Value } from "../values/value.ts";

/**
 * The keys that the runs of one function have looked up in its samples. A function of a large map,
 * such as an application's whole state, reads few of them, and the others are not worth varying.
 */
export class KeyReads {
  private readonly keys = new Set<Value>();
  /** Whether a large input has been drawn. In a small one, all parts are varied. */
  isLarge = false;

  add(key: Value): void {
    if (key instanceof Keyword) this.keys.add(key);
  }

  isNeglected(key: Value): boolean {
    return this.isLarge && key instanceof Keyword && !this.keys.has(key);
  }
}
