import { run } from "../values/run.ts";
import type { DependencyRecord } from "./sources.ts";

/**
 * What one computation read. It is the world of that computation's run, so a lazy seq that is
 * realized later still charges its reads to the computation that made it.
 */
export class Reads {
  private file: string | undefined;
  private answers: Map<string, string> | undefined;
  /** The questions that were put to each module, by its id. `Facts` answers them. */
  private looks: Map<string, Set<string>> | undefined;
  private used: Set<Reads> | undefined;
  private lastUser: Reads | undefined;

  readFile(path: string): void {
    this.file = path;
  }

  asked(question: string, answer: string): void {
    this.answers ??= new Map();
    this.answers.set(question, answer);
  }

  looked(module: string, question: string): void {
    this.looks ??= new Map();
    const questions = this.looks.get(module);
    if (questions) questions.add(question);
    else this.looks.set(module, new Set([question]));
  }

  /** Lets go of the last computation that used this one. */
  forgetUser(): void {
    this.lastUser = undefined;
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
    const noteOne = (answer: string, question: string) => answers.set(question, answer);
    const meet = (other: Reads) => seen.add(other);
    for (const reads of seen) {
      if (reads.file !== undefined) files.add(reads.file);
      reads.answers?.forEach(noteOne);
      reads.used?.forEach(meet);
    }
    const questions = [...answers.keys()].sort();
    return {
      files: [...files].sort(),
      answers: questions.map((question) => [question, answers.get(question) ?? ""]),
    };
  }

  /** The questions put to modules and to the index, less those that only a whole file rests on. */
  static details(roots: readonly Reads[]) {
    const looks = new Map<string, Set<string>>();
    const answers = new Set<string>();
    const seen = new Set(roots);
    for (const reads of seen) {
      for (const [module, questions] of reads.looks ?? []) {
        const all = looks.get(module) ?? new Set();
        looks.set(module, all);
        for (const question of questions) all.add(question);
      }
      if (reads.file !== undefined) continue;
      for (const question of reads.answers?.keys() ?? []) answers.add(question);
      for (const other of reads.used ?? []) seen.add(other);
    }
    return { looks, answers };
  }
}

export function noteLook(module: string, question: string): void {
  if (run.world instanceof Reads) run.world.looked(module, question);
}

export function noteAnswer(question: string, answer: string): void {
  if (run.world instanceof Reads) run.world.asked(question, answer);
}
