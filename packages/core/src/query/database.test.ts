import { describe, expect, test } from "vitest";
import { Database } from "./database.ts";
import { once, recording } from "./graph.ts";
import { Sheet } from "./testing/sheet.ts";

const CELLS = { a: 1, b: 2, sign: "sign a", sum: "sum sign b", other: "sum b b" };

describe("a query", () => {
  test("is computed once, until something that it read changes", () => {
    const sheet = new Sheet(CELLS);
    expect([sheet.get("sum"), sheet.get("other"), sheet.get("sum")]).toEqual([3, 4, 3]);
    expect(sheet.computed()).toEqual(["sum", "sign", "a", "b", "other"]);
    sheet.set({ a: -1 });
    expect([sheet.get("sum"), sheet.get("other")]).toEqual([1, 4]);
    expect(sheet.computed()).toEqual(["a", "sign", "sum"]);
  });

  test("that comes out the same leaves its users alone", () => {
    const sheet = new Sheet(CELLS).warmed();
    sheet.set({ a: 7 });
    expect([sheet.get("sum"), sheet.computed()]).toEqual([3, ["a", "sign"]]);
  });

  test("no longer depends on what only an earlier computation read", () => {
    const sheet = new Sheet(CELLS).warmed();
    sheet.set({ sum: "sum b" });
    sheet.warmed().set({ a: -1 });
    expect([sheet.get("sum"), sheet.computed()]).toEqual([2, []]);
  });

  test("sees a change that was made several revisions ago", () => {
    const sheet = new Sheet(CELLS).warmed();
    sheet.set({ a: -1 });
    sheet.get("sign");
    sheet.set({ unrelated: 0 });
    expect(sheet.get("sum")).toBe(1);
  });
});

test("only an input with another value starts a revision", () => {
  const sheet = new Sheet(CELLS);
  const { revision } = sheet.db;
  sheet.set(CELLS);
  expect(sheet.db.revision).toBe(revision);
  sheet.set({ a: 5, b: 6 });
  expect(sheet.db.revision).toBe(revision + 1);
});

describe("an entry that is written by hand", () => {
  const write = (db, id, body) => {
    const reads = db.reads();
    recording(reads, body);
    db.write(db.entry(id), "0", reads);
  };
  const set = (db, id, value) => db.setInputs(new Map([[id, value]]));
  const isFresh = (db, id) => db.isFresh(db.entry(id));

  test("makes its users stale with it, though it might come out the same", () => {
    const db = new Database();
    write(db, "costly x", () => db.useInput("in x"));
    write(db, "user x", () => db.entry("costly x").whole.use());
    set(db, "in y", 1);
    expect(isFresh(db, "user x")).toBe(true);
    set(db, "in x", 1);
    expect(isFresh(db, "user x")).toBe(false);
  });

  test("may read itself, but is stale on a longer cycle", () => {
    const db = new Database();
    write(db, "self x", () => db.entry("self x").whole.use());
    write(db, "hen x", () => db.entry("egg x").whole.use());
    write(db, "egg x", () => db.entry("hen x").whole.use());
    set(db, "in x", 1);
    expect(["self x", "hen x", "egg x"].map((id) => isFresh(db, id))).toEqual([true, false, false]);
  });

  test("depends on all that a cycle of values in memory read", () => {
    const db = new Database();
    const [hen, egg] = [db.reads(), db.reads()];
    recording(hen, () => egg.use());
    recording(egg, () => [hen.use(), db.useInput("in x")]);
    write(db, "user x", () => hen.use());
    set(db, "in y", 1);
    expect(isFresh(db, "user x")).toBe(true);
    set(db, "in x", 1);
    expect(isFresh(db, "user x")).toBe(false);
  });

  test("depends on what `once` read, though another entry computed it", () => {
    const db = new Database();
    const shared = once(() => db.useInput("in x"));
    write(db, "user first", shared);
    write(db, "user second", shared);
    set(db, "in x", 1);
    expect(isFresh(db, "user second")).toBe(false);
  });
});

describe("a sweep", () => {
  const cellsOf = ({ db }) =>
    [...db.entries.keys()].flatMap((id) => /^value \["(.*)"/.exec(id)?.[1] ?? []).sort();

  test("keeps what the roots rest on, and what this revision has used", () => {
    const sheet = new Sheet(CELLS).warmed();
    sheet.set({ unrelated: 0 });
    sheet.get("b");
    sheet.db.sweep(['value ["sign"]']);
    expect(cellsOf(sheet)).toEqual(["a", "b", "sign"]);
    expect([sheet.get("sign"), sheet.computed()]).toEqual([1, []]);
    expect([sheet.get("sum"), sheet.computed()]).toEqual([3, ["sum"]]);
  });

  test("leaves a forgotten entry stale, for whoever still holds it", () => {
    const sheet = new Sheet(CELLS).warmed();
    const held = sheet.db.entry('value ["other"]');
    sheet.set({ unrelated: 0 });
    sheet.db.sweep(['value ["sum"]']);
    expect([sheet.db.isFresh(held), sheet.db.written.has(held)]).toEqual([false, false]);
  });
});
