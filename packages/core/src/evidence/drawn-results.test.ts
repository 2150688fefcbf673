import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

const store = `
  (>defn create-user! [name] [string? => uuid?] (vendor.db/put name))
  (>defn read-user [id] [uuid? => (? map?)] (vendor.db/get id))`;

test("reading back what was just written is a note, and reading by any id a warning", () => {
  expectProblems(`${store}
    (>defn sign-up! [name] [string? => map?]
      (read-user (create-user! name))) ;! note return-spec
    (>defn profile [id] [uuid? => map?]
      (read-user id)) ;! warning return-spec`);
});

test("a longer arity's nil is not held against a shorter one", () => {
  expectProblems(`
    (>defn day
      ([] [=> string?] (day 0)) ;! note return-spec
      ([at] [(? int?) => (? string?)] (when at (vendor.time/day at))))`);
});
