import fc from "fast-check";
import { expect, test } from "vitest";
import { Database } from "./database.ts";
import { recording } from "./graph.ts";
import { PartReader } from "./parts.ts";
import { mergeSnapshot, snapshotOf } from "./snapshot.ts";
import { Sheet } from "./testing/sheet.ts";

const CELLS = { a: 1, b: 2, sign: "sign a", sum: "sum sign b", other: "sum b b" };

function copied(db) {
  const copy = new Database();
  copy.restore(structuredClone(snapshotOf(db)));
  return copy;
}

const copyOf = ({ cells, db }) => new Sheet(cells, copied(db));
const sendBack = (worker, owner) =>
  mergeSnapshot(owner.db, structuredClone(snapshotOf(worker.db, worker.db.written)));

test("a copy computes nothing, and after a change only what the original would", () => {
  const copy = copyOf(new Sheet(CELLS).warmed());
  expect([copy.get("sum"), copy.computed()]).toEqual([3, []]);
  copy.set({ a: 7 });
  expect([copy.get("sum"), copy.computed()]).toEqual([3, ["a", "sign"]]);
});

test("what was stale when it was saved is stale in the copy", () => {
  const sheet = new Sheet(CELLS).warmed();
  sheet.set({ a: -1 });
  expect(copyOf(sheet).get("sum")).toBe(1);
});

test("edges to parts survive, and so do cycles among the values in memory", () => {
  const db = new Database();
  const write = (to, parts) => to.write(to.entry("table "), "null", to.reads(), parts);
  write(db, Object.entries({ a: "1", b: "2" }));
  const [hen, egg] = [db.reads(), db.reads()];
  recording(hen, () => egg.use());
  recording(egg, () => [hen.use(), new PartReader(db.entry("table ")).use("a")]);
  db.write(db.entry("user "), "0", hen);
  const holdsWith = (parts) => {
    const copy = copied(db);
    copy.setInputs(new Map([["in ", 1]]));
    write(copy, Object.entries(parts));
    return copy.isFresh(copy.entry("user "));
  };
  expect([holdsWith({ a: "1", b: "3" }), holdsWith({ a: "3", b: "2" })]).toEqual([true, false]);
});

test("the entries of several workers join their owner's, with their edges", () => {
  const owner = new Sheet(CELLS);
  const workers = ["sum", "other"].map((name) => {
    const worker = copyOf(owner);
    worker.get(name);
    return worker;
  });
  for (const worker of workers) sendBack(worker, owner);
  expect([owner.get("sum"), owner.get("other"), owner.computed()]).toEqual([3, 4, []]);
  owner.set({ a: -1 });
  expect([owner.get("sum"), owner.get("other")]).toEqual([1, 4]);
  expect(owner.computed()).toEqual(["a", "sign", "sum"]);
});

test("a restored database finds each entry by its id, whatever its characters", () => {
  const db = new Database();
  const ids = ["café ", "名前 ", "🙂 ", ...Array.from({ length: 200 }, (_, i) => `n ${i}`)];
  for (const id of ids) db.write(db.entry(id), JSON.stringify(id), db.reads());
  const copy = copied(db);
  expect(ids.map((id) => JSON.parse(copy.entry(id).json))).toEqual(ids);
  expect([copy.size, copy.entry("absent ").reads, copy.size]).toEqual([203, undefined, 204]);
});

test("a damaged snapshot is refused", () => {
  const snapshot = snapshotOf(new Sheet(CELLS).warmed().db);
  const damaged = { ...snapshot, reads: snapshot.reads.slice(0, -1) };
  expect(() => mergeSnapshot(new Database(), damaged)).toThrow("damaged");
});

test("whatever befalls a database, its values are those of a fresh one", () => {
  const names = [..."abcdef"];
  const change = fc.nat(names.length - 1).chain((i) => {
    const operands = fc.subarray(names.slice(0, i));
    const formula = fc.tuple(fc.constantFrom("sum", "sign"), operands);
    const cell = fc.oneof(
      fc.integer({ min: -1, max: 2 }),
      formula.map((parts) => parts.flat().join(" ")),
    );
    return cell.map((value) => ({ [names[i]]: value }));
  });
  const step = fc.record({
    change,
    some: fc.shuffledSubarray(names),
    asked: fc.shuffledSubarray(names),
    fate: fc.constantFrom("kept", "saved", "swept", "evicted", "delegated"),
  });
  const law = fc.property(fc.array(step, { minLength: 20, maxLength: 20 }), (steps) => {
    let sheet = new Sheet({});
    for (const { change, some, asked, fate } of steps) {
      sheet.set(change);
      if (fate === "saved") sheet = copyOf(sheet);
      if (fate === "swept") sheet.db.sweep(some.map((name) => `value ${name}`));
      if (fate === "evicted") sheet.db.memory.evict();
      if (fate === "delegated") {
        const worker = copyOf(sheet);
        for (const name of some) worker.get(name);
        sendBack(worker, sheet);
      }
      const valuesIn = (it) => asked.map((name) => it.get(name));
      expect(valuesIn(sheet)).toEqual(valuesIn(new Sheet(sheet.cells)));
    }
  });
  fc.assert(law, { seed: 1, numRuns: 100 });
});
