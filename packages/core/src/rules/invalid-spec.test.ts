import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

test("an fdef that fits none of its function's arities", () => {
  expectProblems(`
    (defn add [a b] (+ a b)) ;! note not-checked
    (s/fdef add :args (s/cat :a int?) :ret int?) ;! error invalid-spec
    (defn three [] (add 1 2))
    (defn sum [& xs] (apply + xs))
    (s/fdef sum :args (s/cat :a int? :b int?) :ret int?)`);
});

test("a spec form that clojure.spec refuses", () => {
  expectProblems(`
    (s/def ::a (s/or int? string?)) ;! error invalid-spec
    (s/def ::b (s/keys :req-un [:name])) ;! error invalid-spec
    (s/def ::c (s/cat :n int? :m (s/keys :req-un [::name (or ::a ::b)])))`);
});
