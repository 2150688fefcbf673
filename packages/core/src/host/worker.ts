import { deserialize } from "node:v8";
import { workerData } from "piscina";
import { Checker } from "../check/checker.ts";
import { PLATFORMS, platformsOf } from "../project/platforms.ts";
import { mergeSnapshot, snapshotOf } from "../query/snapshot.ts";
import { Dependencies } from "./dependencies/dependencies.ts";
import { resultOf } from "./file-problem.ts";
import { contentsOf, type Task, type TaskResult, type WorkerData } from "./pool/shared.ts";
import { sourcesOf } from "./sources.ts";

const { setup, contents: shared, lookups }: WorkerData = workerData;
const contents = contentsOf(shared);
const dependencies = new Dependencies(setup.plan.classpaths);
dependencies.learn(lookups);
const checker = new Checker(
  sourcesOf(setup, () => contents, dependencies),
  setup.settings,
);
const { db, workspace } = checker;

/** All tasks of one type carry the same database. */
let merged: Task["type"] | undefined;

function index(path: string): void {
  db.memory.evictIfFull();
  for (const platform of platformsOf(path, PLATFORMS)) workspace.provides(path, platform);
}

export default function perform({ type, files, database, lost }: Task): TaskResult {
  if (merged === undefined) db.restore(deserialize(Buffer.from(database)));
  else if (merged !== type) mergeSnapshot(db, deserialize(Buffer.from(database)));
  merged = type;
  for (const path of lost) contents.set(path, { failure: "gra failed on it" });
  if (type === "index") files.forEach(index);
  const checked = type === "check" ? files : [];
  const results = checked.map((path) => [path, resultOf(checker, path)] as const);
  const written = snapshotOf(db, db.written);
  db.written.clear();
  return { results, written, lookups: dependencies.lookups };
}
