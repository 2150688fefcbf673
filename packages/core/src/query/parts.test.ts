import { expect, test } from "vitest";
import { Database } from "./database.ts";
import { recording } from "./graph.ts";
import { PartReader } from "./parts.ts";

/** An entry whose parts are the fields of an object, and a query for each field. */
function table(first) {
  const db = new Database();
  const entry = db.entry("table ");
  const computed = [];
  let fields = first;
  const refresh = () => {
    const reads = db.reads();
    recording(reads, () => db.useInput("fields "));
    if (!db.isFresh(entry)) db.write(entry, "null", reads, Object.entries(fields));
  };
  db.refreshWith("table", refresh);
  const field = db.query("field", (name) => {
    computed.push(name);
    refresh();
    new PartReader(entry).use(name);
    return fields[name] ?? null;
  });
  /** Changes the object, and gives the names that had to be looked up again. */
  const after = (next, names = ["a", "b", "absent"]) => {
    fields = next;
    db.setInputs(new Map([["fields ", next]]));
    for (const name of names) expect(field(name)).toBe(next[name] ?? null);
    refresh();
    return computed.splice(0);
  };
  after(first);
  return { after, entry };
}

test("a user depends only on the parts that it asked for", () => {
  const { after } = table({ a: "1", b: "2" });
  expect(after({ a: "1", b: "3" })).toEqual(["b"]);
  expect(after({ b: "3", a: "1", c: "4" })).toEqual([]);
});

test("it depends on the absence of a part, too", () => {
  const { after } = table({ a: "1", b: "2" });
  expect(after({ a: "1", b: "2", absent: "" })).toEqual(["absent"]);
  expect(after({ b: "2" })).toEqual(["a", "absent"]);
  expect(after({ b: "3" })).toEqual(["b"]);
});

test("a change is still seen after other changes of the entry", () => {
  const { after } = table({ a: "1", b: "2" });
  after({ b: "2" }, []);
  after({ b: "2", c: "3" }, []);
  expect(after({ b: "2", c: "4" })).toEqual(["a"]);
});

test("the rows of parts that are gone do not pile up, and no change is lost with them", () => {
  const { after, entry } = table({ a: "1", b: "2" });
  const rows = Array.from({ length: 600 }, (_, i) => {
    after({ b: "2", [`passing ${i}`]: "" }, []);
    return JSON.parse(entry.parts)[1].length;
  });
  expect(Math.max(...rows)).toBeLessThan(300);
  expect(after({ b: "2" })).toContain("a");
});
