import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

test.each(["(alter-meta! (var rule) assoc :macro true)", "(.setMacro #'rule)"])(
  "a var that %s makes a macro takes any forms",
  (change) => {
    expectProblems(`
      (defmacro rule* [& _] nil)
      (def rule (var rule*))
      ${change}
      (rule tax [amount] (inc amount 1))
      (def rules [tax])
      (inc 1 2) ;! error arity`);
  },
);

test("a call may make an alias", () => {
  expectProblems(`
    (vendor.xml/alias-uri 'feed "http://example.com/feed" "dc" "urn:dc")
    (def entry [::feed/entry ::dc/title])
    (def other [::food/entry]) ;! error syntax`);
});

test("a defining macro inside a function may define its name", () => {
  expectProblems(`
    (defn setup []
      (vendor.app/defservice mailer [] nil)
      [mailer
       printer]) ;! error unresolved-symbol`);
});

test("what is popped off a library's collection may be a map", () => {
  expectProblems(`
    (>defn f [] [=> map?] (pop (vendor.heap/priority-map :a 1 :b 2)))
    (>defn g [xs] [vector? => map?] (pop xs)) ;! error return-spec`);
});

test.each(["(.addMethod ~multi ~value (fn ~@tail))", "(. ~multi ~'addMethod ~value (fn ~@tail))"])(
  "a macro may add a method with %s",
  (expansion) => {
    expectProblems(`(require '[clojure.test :refer [deftest is]])
      (defmacro implement [multi value & tail] \`${expansion})
      (defmulti sides :shape)
      (defmethod sides :default [_] 0)
      (implement sides :square [_] 4)
      (deftest squares (is (= 4 (sides {:shape :square}))))`);
  },
);

test("an absent macro may add a method to the multimethod that it is given", () => {
  expectProblems(`(require '[clojure.test :refer [deftest is]])
    (defmulti sides :shape)
    (defmethod sides :default [_] 0)
    (vendor.lib/defhandler sides :square [_] 4)
    (deftest squares (is (= 4 (sides {:shape :square}))))`);
});

test.each([
  ["(defn start! [] (eval `(alter-var-root #'table assoc :a 1)))", ""],
  ["(defmacro start! [] `(alter-var-root #'table assoc :a 1))", ""],
  ["", ";! error assertion"],
])("quoted code may change a var: %s", (code, marker) => {
  expectProblems(`(require '[clojure.test :refer [deftest is]])
    (defonce table {}) ${code}
    (deftest filled (is (:a table))) ${marker}`);
});

test("a library may replace the arithmetic of a namespace", () => {
  expectProblems(`
    (defn before [] (bit-and 1.0 1)) ;! error throws`);
  expectProblems(`
    (vendor.math/use-primitive-operators)
    (defn after [] (bit-and 1.0 1))`);
});

test("the forms of a top-level let may change its state for each other", () => {
  expectProblems(`
    (>defn label [n] [int? => string?] (str n))
    (let [current (atom nil)]
      (defn choose! [n] (reset! current n))
      (defn show [] (label @current))
      (choose! 1)
      (label @current))`);
});

test("a function's closures may change its state for each other", () => {
  expectProblems(`
    (>defn label [n] [int? => string?] (str n))
    (defn picker []
      (let [current (atom nil)]
        {:show (fn [] (label @current)) :choose! (fn [n] (reset! current n))}))`);
});

test("the clock's seconds fit in an int", () => {
  expectProblems("(>defn stamp [] [=> int?] (int (quot (System/currentTimeMillis) 1000)))");
});

test("a macro that gra cannot expand may make aliases of the names that it is given", () => {
  expectProblems(`
    (vendor.util/short-names project build.jar)
    (defn jar [config] [(::project/name config) (::build.jar/dir config) project/version])
    (def owner ::person/name) ;! error syntax`);
});

test.each([
  '(doseq [[prefix uri] {:feed "urn:feed"}] (vendor.xml/alias-uri prefix uri))',
  "(let [pair '[feed clojure.set]] (apply alias pair))",
  "(let [spec '[clojure.set :as feed]] (require spec))",
  '(defn make-aliases! [] (alias (symbol "feed") \'clojure.set)) (make-aliases!)',
])("aliases may be computed as the file loads: %s", (code) => {
  expectProblems(`${code}
    (def entry [::feed/entry feed/union])`);
});

test("a helper may alter any var that is handed on", () => {
  expectProblems(`
    (defn stringify! [target] (alter-var-root target str))
    (def port 80)
    (def size 10)
    (stringify! #'port)
    (defn a [] (str/trim port))
    (defn b [] (str/trim size)) ;! error throws`);
});

test.each([
  "(intern *ns* 'f (fn [a b] a))",
  "(intern 'app 'f (fn [a b] a))",
  "(alter-var-root (resolve 'f) (constantly (fn [a b] a)))",
  "(alter-var-root (ns-resolve 'app 'f) (constantly (fn [a b] a)))",
])("a var that is found by its name may get other arities: %s", (change) => {
  expectProblems(`(ns app)
    (defn f [x] x)
    (defn g [x] x)
    ${change}
    (defn a [] (f 1 2))
    (defn b [] (g 1 2)) ;! error arity`);
});

test("with-redefs may give a var other arities in its own form", () => {
  expectProblems(`(ns app)
    (defn f [x] x)
    (defn a [] (with-redefs [f (fn [a b] a)] (f 1 2)))
    (defn b [] (#'f 1) (f 1 2)) ;! error arity`);
});

test("aliases may be made through partial", () => {
  expectProblems(`(ns app)
    (run! (partial apply alias) '[[text clojure.string]])
    (defn a [x] (text/trim x))`);
});
