import type { Summary } from "../../project/sources.ts";
import type { FileResult } from "../../rules/problem.ts";
import type { Location } from "../dependencies/dependencies.ts";
import { type Answer, type Entry, Ledger } from "./ledger.ts";

/** Files and answers are positions in the tables of `Stored`. */
type Row<T> = [key: string, value: T, files: number[], answers: number[], confirmed: boolean];

/** It needs no version: a cache is only ever read by the build that wrote it. */
interface Stored {
  hashes: [string, string][];
  locations: [string, Location][];
  probes: [string, string][];
  summaries: Row<Summary["provides"]>[];
  results: Row<FileResult>[];
  files: string[];
  answers: Answer[];
}

function positionIn<T>(table: Map<T, number>, item: T): number {
  const position = table.get(item) ?? table.size;
  table.set(item, position);
  return position;
}

export function formatLedger(ledger: Ledger): string {
  const files = new Map<string, number>();
  const answers = new Map<Answer, number>();
  const rows = <T>(entries: Map<string, Entry<T>>) =>
    [...entries].map(
      ([key, { value, record, confirmed }]): Row<T> => [
        key,
        value,
        record.files.map((file) => positionIn(files, file)),
        record.answers.map((answer) => positionIn(answers, answer)),
        confirmed,
      ],
    );
  const stored: Stored = {
    hashes: [...ledger.hashes],
    locations: [...ledger.locations],
    probes: [...ledger.probes],
    summaries: rows(ledger.summaries),
    results: rows(ledger.results),
    files: [...files.keys()],
    answers: [...answers.keys()],
  };
  return JSON.stringify(stored);
}

/** The text is trusted: the store has checked that this build wrote it. */
export function parseLedger(text: string): Ledger {
  const stored: Stored = JSON.parse(text);
  const ledger = new Ledger();
  const fill = <T>(entries: Map<string, Entry<T>>, rows: Row<T>[]) => {
    for (const [key, value, files, answers, confirmed] of rows) {
      const record = {
        files: files.map((at) => stored.files[at] ?? ""),
        answers: answers.map((at): Answer => stored.answers[at] ?? ["", ""]),
      };
      entries.set(key, { value, record, confirmed });
    }
  };
  ledger.hashes = new Map(stored.hashes);
  ledger.addFindings(stored);
  fill(ledger.summaries, stored.summaries);
  fill(ledger.results, stored.results);
  return ledger;
}
