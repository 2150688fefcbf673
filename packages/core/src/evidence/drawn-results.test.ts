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

test("reading the ids that a store has just listed is a note", () => {
  expectProblems(`${store}
    (>defn user-ids [] [=> (s/coll-of uuid?)] (vendor.db/ids))
    (>defn users [] [=> (s/coll-of map?)]
      (mapv read-user (user-ids))) ;! note return-spec`);
});

test("a drawn value of the right type is a note, and one of the wrong type a warning", () => {
  expectProblems(`
    (>defn phone [] [=> string?] (vendor.db/phone))
    (>defn dial [n] [(s/and string? #(str/starts-with? % "+44 ")) => any?] n)
    (>defn rows [] [=> (s/coll-of int? :min-count 1)] (vendor.db/rows))
    (>defn a [] [=> any?] (dial (phone))) ;! note argument-spec
    (>defn b [] [=> any?] (peek (rows))) ;! note throws
    (>defn c [] [=> any?] (inc (phone))) ;! warning throws
    (>defn d [] [=> any?] (inc (rows))) ;! warning throws`);
});
