import { expect, test } from "vitest";
import { Database } from "./database.ts";
import { Memory } from "./memory.ts";
import { Sheet } from "./testing/sheet.ts";

function tracked(memory) {
  const dropped = [];
  const hold = (name, lifetime, bytes) => {
    const holder = { forget: () => dropped.push(name) };
    memory.hold(lifetime, bytes, holder);
    return () => memory.release(lifetime, holder);
  };
  return { dropped, hold };
}

test("a new revision drops the values of the last one, and no lasting value", () => {
  const db = new Database();
  const { dropped, hold } = tracked(db.memory);
  hold("tree", "revision", 1);
  hold("module", "lasting", 1);
  db.setInputs(new Map([["in ", 1]]));
  expect(dropped).toEqual(["tree"]);
});

test("once the values weigh too much, all of them go, but only when that is asked for", () => {
  const memory = new Memory(100);
  const { dropped, hold } = tracked(memory);
  hold("module", "lasting", 100);
  memory.evictIfFull();
  hold("tree", "revision", 1);
  expect(dropped).toEqual([]);
  memory.evictIfFull();
  expect(dropped).toEqual(["tree", "module"]);
  hold("next", "lasting", 100);
  memory.evictIfFull();
  expect(dropped).toEqual(["tree", "module"]);
});

test("lasting values stay if dropping the others frees enough", () => {
  const memory = new Memory(100);
  const { dropped, hold } = tracked(memory);
  hold("module", "lasting", 70);
  hold("tree", "revision", 40);
  memory.evictIfFull();
  expect(dropped).toEqual(["tree"]);
});

test("a value that is let go early stops counting, once", () => {
  const memory = new Memory(100);
  const { dropped, hold } = tracked(memory);
  const release = hold("early", "lasting", 80);
  release();
  release();
  hold("second", "lasting", 80);
  memory.evictIfFull();
  expect(dropped).not.toContain("second");
  hold("third", "lasting", 80);
  memory.evictIfFull();
  expect(dropped).toContain("second");
});

test("a transient value is made on first use, and again after it was dropped", () => {
  const memory = new Memory();
  let made = 0;
  const value = memory.transient(() => ++made);
  expect([made, value(), value()]).toEqual([0, 1, 1]);
  memory.drop("revision");
  expect(value()).toBe(2);
});

test("eviction costs no entry", () => {
  const sheet = new Sheet({ a: 1, twice: "sum a a" }).warmed();
  sheet.db.memory.evict();
  expect([sheet.get("twice"), sheet.computed()]).toEqual([2, []]);
});
