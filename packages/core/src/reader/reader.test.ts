import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Source } from "../base/source.ts";
import { printed } from "../values/print.ts";
import { formToValue } from "./data.ts";
import { itemsOf } from "./form.ts";
import { MAX_NESTING } from "./parser.ts";
import { Reader } from "./reader.ts";

function read(text, platform = "clj") {
  const source = new Source("a.clj", text);
  const alias = (name) => (name === "s" ? "shop.specs" : undefined);
  const reader = new Reader(source, { platform, namespace: () => "shop", alias });
  const forms = [];
  for (let form = reader.next(); form; form = reader.next()) forms.push(form);
  const written = (span) => text.slice(span.start, span.end);
  const errors = reader.errors.map(({ span, message }) => {
    const { line, column } = source.locate(span.start);
    return `${line}:${column} ${message}`;
  });
  const ignores = reader.ignores.map(({ span, rules }) => [written(span), rules]);
  return { forms, errors, ignores, texts: forms.map(written) };
}

function shown(text, platform = "clj") {
  const { forms, errors } = read(text, platform);
  expect(errors).toEqual([]);
  return forms.map((form) => printed(formToValue(form))).join(" ");
}

describe("forms", () => {
  it.each([
    ["0 -0 +7 017 0x1F 0x1FN 2r101 36rZN -8r17", "0 0 7 15 31 31N 5 1283 -15"],
    ["9223372036854775807 9223372036854775808", "9223372036854775807 9223372036854775808N"],
    ["1. 09.5 1e2 -0.0 ##Inf ##-Inf ##NaN", "1.0 9.5 100.0 -0.0 ##Inf ##-Inf ##NaN"],
    ["1/2 -2/4 4/2 1.50M 1e2M", "1/2 -1/2 2 1.50M 1E+2M"],
    ["\\a \\( \\newline \\u0041 \\o101 \\u \\o \\\\", "\\a \\( \\newline \\A \\A \\u \\o \\\\"],
    ['"a\\n\\"\\u0041\\101" "a\r\nb"', '"a\\n\\"AA" "a\\nb"'],
    ["nil true false / a// a/b/c -.5 a#b a'b %a", "nil true false / a// a/b/c -.5 a#b a'b %a"],
    ["String/1 String/.length String/new", "String/1 String/.length String/new"],
    [":a :a/b ::a ::s/a :/ :1 :a:b", ":a :a/b :shop/a :shop.specs/a :/ :1 :a:b"],
    ["http://host/path :http://host/path", "http://host/path :http://host/path"],
    ["#:a{:b 1 :_/c 2 :x/y 3 d 4 5 6}", "{:a/b 1, :c 2, :x/y 3, a/d 4, 5 6}"],
    ["#::{:a 1 2 3} #::s {:a 1 2 3}", "{:shop/a 1, 2 3} {:shop.specs/a 1, 2 3}"],
    ["'a #'a @a", "(quote a) (var a) (clojure.core/deref a)"],
    [
      "`[~a ~@b]",
      "(gra/syntax-quote [(clojure.core/unquote a) (clojure.core/unquote-splicing b)])",
    ],
    ["#(f % %2 %&)", "(fn* [p1__# p2__# & rest__#] (f p1__# p2__# rest__#))"],
    ['#"a\\d\\""', '#"a\\d\\""'],
    ['#inst "2020-02-29T01:00:00.5+01:00"', '#inst "2020-02-29T00:00:00.500-00:00"'],
    ['#uuid "1-1-1-1-A"', '#uuid "00000001-0001-0001-0001-00000000000a"'],
    ["#!/usr/bin/env bb\n1 ; no\r2,3\u20034 #_ #_ a b 5", "1 2 3 4 5"],
    ["\ufeff[#_a]", "[]"],
    ["#?(:cljs 1 :clj 2 :default 3) #?(:cljs 1) #?(:bb 1 :default 3)", "2 3"],
    ["[0 #?@(:clj [1 2]) #?@(:cljs [9]) 3] {#?@(:clj [:a 1])}", "[0 1 2 3] {:a 1}"],
    ['#?(:cljs [::no/a #::no{} #js {} #inst "x" \\nope] :clj 1)', "1"],
    ['#{1 1.0} #{#"a"}', expect.stringMatching(/^#\{1(\.0)? 1(\.0)?\} #\{#"a"\}$/)],
  ])("reads %j", (text, expected) => expect(shown(text)).toEqual(expected));

  it("gives ClojureScript its own numbers and characters", () => {
    expect(shown("1.0 1N 2M 4/2 \\a ::a.b/c", "cljs")).toBe('1 1 2 2 "a" :a.b/c');
  });

  it("merges metadata, outermost last, and leaves it out of the span", () => {
    const { forms, texts } = read("^{:a 1} ^:a ^:b #^String ^[long] x");
    expect(texts).toEqual(["x"]);
    expect(printed(formToValue(forms[0]).meta)).toBe(
      "{:param-tags [long], :tag String, :b true, :a 1}",
    );
  });

  it("makes an Unknown of #= and of a tag that it does not know", () => {
    const { forms } = read('#=(spit "x" 1) #my/tag [1] #{#js 1}');
    expect(forms.map((form) => formToValue(form).unknown)).toEqual([true, true, true]);
  });

  it("notes the form after an ignore marker", () => {
    const text = "(f #_:gra/ignore ^:m [a] b #_{:gra/ignore [:arity]} #_x (g) #_:gra/ignore)";
    expect(read(text).ignores).toEqual([
      ["^:m [a]", null],
      ["(g)", ["arity"]],
    ]);
  });
});

describe("mistakes", () => {
  it.each([
    ["(f 08)", "1:4 `08` is not a valid number"],
    ["(f 1/0 2r2)", "1:4 `1/0` is not"],
    [`(f ${"9".repeat(10_001)})`, "limit of 10000 characters"],
    ["(f a/ b)", "1:4 `a/` is not a valid symbol"],
    ["(f :a::b)", "not a valid keyword"],
    ["(f ::no/a)", "1:4 `no` is not an alias in shop"],
    ['(f "\\q")', "`\\q` is not a string escape"],
    ["(f \\ab)", "not a character"],
    ["(f {:a})", "1:4 A map needs an even number"],
    ["(f {:a 1 :b 2 :a 3})", "1:15 Duplicate key `:a`"],
    ["(f #{[1] (1N)})", "Duplicate key `(1N)`"],
    ["(f #:a{:b 1 :a/b 2})", "Duplicate key"],
    ["#(f #(g))", "1:5 `#()` cannot"],
    ["#(f %999999999)", "is not %"],
    ["(f ^:a 1)", "can have metadata"],
    ["(f ^1 a)", "Metadata must be"],
    ["(f ')", "`'` needs a form"],
    ['(f #inst "2021-02-29")', "not a valid #inst"],
    ["(f #?(:else 1))", "reserved"],
    ["#?@(:clj [1])", "top level"],
    ["(f #[1 2])", "1:4 `#[` is not syntax that gra knows"],
    ["(f [a)", "1:6 Expected `]` to close `[`, but found `)`"],
    ["(f\n  (g x", "2:3 `(` is never closed"],
    ['(f "abc)', "1:4 This string is never closed"],
    ["))", "1:1 `)` closes nothing"],
    ["[".repeat(100_000), `limit of ${MAX_NESTING} levels`],
    [`${"'".repeat(100_000)}a`, `limit of ${MAX_NESTING} levels`],
    ["(f\n<<<<<<< HEAD\n(a))\n=======\n(b))\n>>>>>>> topic", "2:1 This is a merge-conflict"],
  ])("costs one form: %#", (broken, message) => {
    const { errors, texts } = read(`${broken}\n\n(next "x")\n(last [])`);
    expect(errors).toEqual([expect.stringContaining(message)]);
    expect(texts).toEqual(['(next "x")', "(last [])"]);
  });

  it("reports each of two half-typed forms", () => {
    const { errors, texts } = read("(a (b)\n(c)\n(d [\n(e)");
    expect(errors).toEqual(["1:1 `(` is never closed.", "3:4 `[` is never closed."]);
    expect(texts).toEqual(["(c)", "(e)"]);
  });

  it("does not resume inside a docstring", () => {
    expect(read('(defn f "use\n(f 1)" [x\n(g)').texts).toEqual(["(g)"]);
  });

  it("accepts a list in the first column inside another", () => {
    expect(shown("(comment\n(a)\n)")).toBe("(comment (a))");
  });
});

describe("laws", () => {
  const pieces = [
    ..."()[]{}#\"\\'`~@^%&:/;_?=<. \n\r01aNM",
    ..."#? #?@ #_ #: :: :clj #inst \n( <<<<<<< >>>>>>> ======= \ud83d \0".split(" "),
  ];
  const soup = fc.array(fc.constantFrom(...pieces), { maxLength: 60, size: "max" });

  it("never throws, and keeps every span inside its parent", () => {
    const within = (form, start, end) => {
      expect(start <= form.start && form.start <= form.end && form.end <= end).toBe(true);
      for (const item of itemsOf(form)) within(item, form.start, form.end);
    };
    const law = fc.property(soup, fc.constantFrom("clj", "cljs"), (parts, platform) => {
      const text = parts.join("");
      for (const form of read(text, platform).forms) within(form, 0, text.length);
    });
    fc.assert(law, { seed: 1, numRuns: 5000 });
  });
});
