import { expect, test } from "vitest";
import { show } from "../../testing/evaluate.ts";
import { expectProblems } from "../../testing/marked.ts";

test.each([
  [
    '((juxt bytes? uri? future? tagged-literal? reader-conditional? class?) "a")',
    "[false false false false false false]",
  ],
  ["[(special-symbol? 'if) (special-symbol? 'let) (chunked-seq? [1])]", "[true false false]"],
  ["(bytes? (byte-array 1))", "#gra/unknown boolean"],
  ['(instance? java.io.File (java.io.File. "a"))', "true"],
  ['(instance? java.net.URL (java.io.File. "a"))', "#gra/unknown boolean"],
  ['(instance? AutoCloseable "a")', "false"],
])("%s", (text, expected) => {
  expect(show(text)).toBe(expected);
});

test.each([
  [
    "((juxt array? object? js-symbol? undefined? uri? js-iterable?) 1)",
    "[false false false false false false]",
  ],
  [
    "[(array? #js []) (undefined? nil)]",
    "#gra/unknown [#gra/unknown boolean #gra/unknown boolean]",
  ],
  ["(instance? lib/Pump (new lib/Pump 3))", "true"],
  ["(instance? js/Map (js/Map.))", "true"],
  ["(instance? lib/Timer (lib/Pump. 3))", "#gra/unknown boolean"],
])("in ClojureScript %s", (text, expected) => {
  expect(show(text, { platform: "cljs" })).toBe(expected);
});

test.each([
  ["app.clj", "java.sql.SQLException", "java.sql.SQLException"],
  ["app.clj", "java.sql.SQLException", "Exception"],
  ["app.clj", "acme.Oops", "acme.Oops"],
  ["app.cljs", "acme.db/Oops", "acme.db/Oops"],
])("in %s what `catch %s` binds is a %s", (path, caught, tested) => {
  const text = (result) => `
    (>defn f [n] [int? => true?]
      (try (acme.db/save n) true (catch ${caught} e ${result})))`;
  expectProblems({ [path]: text(`(instance? ${tested} e)`) });
  expectProblems({ [path]: `${text(`(not (instance? ${tested} e))`)} ;! warning return-spec` });
});
