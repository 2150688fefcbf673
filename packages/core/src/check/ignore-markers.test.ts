import { expect, test } from "vitest";
import { checkText, expectProblems } from "../testing/marked.ts";

test("a marker that does not work is reported, beside what it was meant to silence", () => {
  const { problems } = expectProblems(`
    #_:gra/ingore (inc) ;! warning ignore-marker ;! error arity
    #_{:gra/skip [:arity]} (inc) ;! warning ignore-marker ;! error arity
    #_{:gra/ignore [:airty]} (inc) ;! warning ignore-marker ;! error arity
    #_{:gra/ignore [arity]} (inc) ;! warning ignore-marker ;! error arity
    ^:gra/ignore (inc) ;! warning ignore-marker ;! error arity
    (do (inc) #_:gra/ignore) ;! warning ignore-marker ;! error arity`);
  const fixes = problems.flatMap((problem) => problem.fixes ?? []);
  expect(fixes.map(({ text, certain }) => [text, certain])).toEqual([
    [":gra/ignore", true],
    [":gra/ignore", undefined],
    [":arity", true],
    [":arity", true],
    ["#_:gra/ignore", undefined],
  ]);
});

test("so is a marker, or one rule of it, that silences nothing", () => {
  expectProblems(`
    #_:gra/ignore (inc 1) ;! warning ignore-marker
    #_{:gra/ignore []} (inc 1) ;! warning ignore-marker
    #_{:gra/ignore [:arity :throws]} (inc) ;! warning ignore-marker
    #_{:gra/ignore [:throws :ignore-marker]} (inc 1)
    #_{:gra/ignore [:ignore-marker]} #_:gra/ignore (inc 1)
    #_:gra/ignore (defn f [] (inc))`);
});

test("other tools' markers, and those in code that is not read, are left alone", () => {
  expectProblems(`
    #_:clj-kondo/ignore (inc 1)
    #_:fmt/ignore (inc 1)
    #_(do #_:gra/ignore (inc 1))`);
});

test("a marker that one platform needs is used", () => {
  const text = `(defn f [] #_:gra/ignore #?(:clj (inc) :cljs 1))
    (defn g [] #?(:clj 1 :cljs #_:gra/ignore (inc)))`;
  expectProblems({ "src/app.cljc": `(ns app)\n${text}` });
});

test("in a function that was only partly checked, an unused marker is a note", () => {
  const { problems } = checkText("(>defn f [n] [int? => int?] #_:gra/ignore (vendor.db/count n))");
  expect(problems.filter(({ rule }) => rule === "ignore-marker")).toMatchObject([
    { severity: "note" },
  ]);
});
