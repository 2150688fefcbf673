import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

test("a warning in the result, and a note elsewhere", () => {
  expectProblems(`
    (s/def :user/id int?)
    (>defn f [] [=> map?]
      {:user/id "a"}) ;! warning key-spec
    (>defn g [] [=> any?]
      (vendor.db/query {:user/id '?id})) ;! note key-spec`);
});

test("a bad key that also breaks the return spec is one problem", () => {
  expectProblems(`
    (s/def :user/id int?)
    (>defn f [] [=> (s/keys :req [:user/id])]
      {:user/id "a"}) ;! error return-spec`);
});
