import { run } from "../values/run.ts";
import type { DependencyRecord } from "./sources.ts";

/**
 * What one computation read. It is the world of that computation's run, so a lazy seq that is
 * realized later still charges its reads to the computation that made it.
 */
export class Reads {
  private file: string | undefined;
  private answers: Map<string, string> | undefined;
  private used: Set<Reads> | undefined;
  private lastUser: Reads | undefined;

  readFile(path: string): void {
    this.file = path;
  }

  asked(question: string, answer: string): void {
    this.answers ??= new Map();
    this.answers.set(question, answer);
  }

  /** Notes that the computation under way rests on this one. */
  markUsed(): void {
    const user = run.world;
    if (!(user instanceof Reads) || user === this.lastUser) return;
    this.lastUser = user;
    user.used ??= new Set();
    user.used.add(this);
  }

  static record(roots: readonly Reads[]): DependencyRecord {
    const files = new Set<string>();
    const answers = new Map<string, string>();
    const seen = new Set(roots);
    for (const reads of seen) {
      if (reads.file !== undefined) files.add(reads.file);
      for (const [question, answer] of reads.answers ?? []) answers.set(question, answer);
      for (const other of reads.used ?? []) seen.add(other);
    }
    return { files: [...files].sort(), answers: [...answers].sort() };
  }
}

export function noteAnswer(question: string, answer: string): void {
  if (run.world instanceof Reads) run.world.asked(question, answer);
}
