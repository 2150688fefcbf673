import type { DependencyRecord, Summary } from "../../project/sources.ts";
import type { FileResult } from "../../rules/problem.ts";
import type { Platform } from "../../values/run.ts";
import type { Findings, Location } from "../dependencies/dependencies.ts";
import { stillHolds } from "../dependencies/probes.ts";
import type { Checked, Summaries } from "../engine.ts";

export type Answer = DependencyRecord["answers"][number];

/** Something that was computed from files that have not changed since. */
export interface Entry<T> {
  readonly value: T;
  readonly record: DependencyRecord;
  /** False after a change to any other file, until the record's questions are asked again. */
  confirmed: boolean;
}

export function summaryKey(path: string, platform: Platform): string {
  return `${platform} ${path}`;
}

/** What is known of one project under one setup. The cache is a ledger on disk. */
export class Ledger implements Summaries {
  /** The files that the entries were computed from. */
  hashes: ReadonlyMap<string, string> = new Map();
  readonly summaries = new Map<string, Entry<Summary["provides"]>>();
  readonly results = new Map<string, Entry<FileResult>>();
  readonly locations = new Map<string, Location>();
  readonly probes = new Map<string, string>();
  /** True once the ledger differs from what is on disk. */
  changed = false;
  /** Records repeat each other, and those from a worker are copies. */
  private readonly sharedFiles = new Map<string, string>();
  private readonly sharedAnswers = new Map<string, Answer>();

  /** Drops what rests on a file that has changed, and doubts the rest. */
  advance(hashes: ReadonlyMap<string, string>): void {
    const before = this.hashes;
    const paths = [...before.keys(), ...hashes.keys()];
    const touched = new Set(paths.filter((path) => before.get(path) !== hashes.get(path)));
    if (touched.size === 0) return;
    this.hashes = hashes;
    this.changed = true;
    for (const entries of [this.summaries, this.results]) {
      for (const [key, entry] of entries) {
        if (entry.record.files.some((file) => touched.has(file))) entries.delete(key);
        else entry.confirmed = false;
      }
    }
  }

  /** Dependencies seldom change, so one that does costs the whole ledger. */
  hasSameDependencies(): boolean {
    return [...this.probes].every(stillHolds);
  }

  /** Keeps those of the doubted entries whose records still hold. */
  confirm<T>(
    entries: Map<string, Entry<T>>,
    keys: Iterable<string>,
    holds: (record: DependencyRecord) => boolean,
  ): void {
    for (const key of keys) {
      const entry = entries.get(key);
      if (!entry || entry.confirmed) continue;
      this.changed = true;
      if (holds(entry.record)) entry.confirmed = true;
      else if (entries.get(key) === entry) entries.delete(key);
    }
  }

  get(path: string, platform: Platform): Summary | undefined {
    const entry = this.summaries.get(summaryKey(path, platform));
    return entry?.confirmed ? { provides: entry.value, record: entry.record } : undefined;
  }

  set(path: string, platform: Platform, { provides, record }: Summary): void {
    this.summaries.set(summaryKey(path, platform), this.entry(path, provides, record));
  }

  result(path: string): FileResult | undefined {
    const entry = this.results.get(path);
    return entry?.confirmed ? entry.value : undefined;
  }

  addResult(path: string, { result, record }: Checked): void {
    if (record) this.results.set(path, this.entry(path, result, record));
  }

  addFindings({ locations, probes }: Findings): void {
    for (const [resource, location] of locations) this.locations.set(resource, location);
    // Of two states of one path the first is kept, so that the change between them is noticed.
    for (const [path, state] of probes) if (!this.probes.has(path)) this.probes.set(path, state);
  }

  private entry<T>(path: string, value: T, record: DependencyRecord): Entry<T> {
    this.changed = true;
    const own = record.files.includes(path) ? record.files : [path, ...record.files];
    const files = own.map((file) => {
      if (!this.sharedFiles.has(file)) this.sharedFiles.set(file, file);
      return this.sharedFiles.get(file) ?? file;
    });
    const answers = record.answers.map((answer) => {
      const known = this.sharedAnswers.get(answer[0]);
      if (known?.[1] === answer[1]) return known;
      this.sharedAnswers.set(answer[0], answer);
      return answer;
    });
    return { value, record: { files, answers }, confirmed: true };
  }
}
