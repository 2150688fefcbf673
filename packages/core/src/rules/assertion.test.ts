import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

const prelude = "(require '[clojure.test :refer [deftest is]])";

test("unknown code may change what a dynamic var is bound to", () => {
  expectProblems(`${prelude} (def ^:dynamic *log* nil)
    (deftest logs
      (binding [*log* (atom [])]
        (is (= 1 (count @*log*))) ;! error assertion
        (vendor.app/start!)
        (is (= 1 (count @*log*)))))`);
});

test("a set literal has the JVM's order in ClojureScript", () => {
  expectProblems({ "app.cljs": `${prelude} (deftest order (is (= [3 2] (vec #{2 3}))))` });
});

test("the class of a function is not known", () => {
  expectProblems(
    `${prelude} (deftest variadic (is (instance? clojure.lang.RestFn (fn [& xs] xs))))`,
  );
});

test("a type with its own assoc need not keep what it is given", () => {
  expectProblems(`${prelude}
    (deftype Sink [] clojure.lang.Associative (assoc [this _ _] this) (valAt [_ _] nil))
    (deftest forgets (is (nil? (get (assoc (assoc (Sink.) :a 1) :b 2) :b))))`);
});

test("logging may call what its configuration holds", () => {
  expectProblems(`${prelude} (require '[taoensso.timbre :as log])
    (deftest captures
      (let [seen (atom nil)]
        (binding [log/*config* {:appenders {:a {:fn #(reset! seen %)}}}] (log/info "a"))
        (is (some? @seen)))
      (let [seen (atom nil)]
        (log/merge-config! {:appenders {:a {:fn #(reset! seen %)}}})
        (log/info "a")
        (is (some? @seen))))`);
});

test("a shared assertion that fails in ClojureScript alone is a note", () => {
  expectProblems({
    "app.cljc": `${prelude} (deftest chars (is (not (string? (first "a"))))) ;! note assertion`,
    "main.cljs": "(ns main (:require [app]))",
    "server.clj": "(ns server (:require [app]))",
  });
});

test("a test's vector of functions is data", () => {
  expectProblems({
    "app.cljs": `${prelude} (>defn half [n] [int? => any?] (/ n 2))
      (deftest lists (is (= 1 (count [half]))))`,
  });
});

test("a head that the project adds to `is` is not called", () => {
  expectProblems(`${prelude}
    (defn close? [& _] (throw (IllegalArgumentException. "only inside is")))
    (defn far? [& _] (throw (IllegalArgumentException. "broken")))
    (defmethod clojure.test/assert-expr 'close? [message form] nil)
    (deftest near (is (close? 1 2)))
    (deftest far (is (far? 1 2))) ;! warning assertion`);
});

test("a test that a later one of the same name replaces never runs", () => {
  expectProblems(`${prelude}
    (deftest sum (is (= 3 (+ 1 1)))) ;! note assertion
    (deftest sum (is (= 4 (+ 1 2)))) ;! error assertion`);
});

test("ClojureScript finds such a head among the macros", () => {
  expectProblems({
    "checks.clj": `(ns checks (:require [cljs.test]))
      (defmethod cljs.test/assert-expr 'close? [env message form] nil)`,
    "checks.cljs": `(ns checks (:require-macros [checks]))
      (defn close? [& _] (throw (ex-info "only inside is" {})))
      (defn far? [& _] (throw (ex-info "broken" {})))`,
    "app.cljs": `${prelude} (require '[checks :refer [close? far?]])
      (deftest near (is (close? 1 2)))
      (deftest far (is (far? 1 2))) ;! error assertion`,
  });
});

test("an assertion of nothing but literals fails on purpose", () => {
  expectProblems(`${prelude}
    (deftest unwritten (is false "to do")) ;! note assertion
    (deftest generated (is (= 0 1))) ;! note assertion
    (deftest computed (is (= 0 (inc 0)))) ;! error assertion`);
});

test("a transducer's step that gra cannot follow may hand on items", () => {
  expectProblems(`${prelude}
    (defn positive [next]
      (completing (fn [result x] (if (pos? x) (next result x) result))))
    (deftest known (is (= [] (sequence positive [1])))) ;! error assertion
    (deftest unknown (is (= 1 (count (sequence positive [(vendor.app/one)])))))`);
});

test.each([
  ["(extend-protocol Inst Long (inst-ms* [n] n))", ""],
  ["", ";! warning assertion"],
])("a number is an instant if the project says so: %s", (extension, marker) => {
  expectProblems(`${prelude}
    (deftest tests ${extension} (is (inst? 5))) ${marker}
    (deftest converts (is (= 5 (inst-ms 5)))) ${marker}`);
});

test("an int hint makes a number of a method's char", () => {
  expectProblems(`${prelude}
    (deftest hinted (is (== 97 ^int (.charAt "a" 0))))
    (deftest plain (is (== 97 (.charAt "a" 0)))) ;! warning assertion`);
});

test("a float may be infinite, and an overflow may be unchecked", () => {
  expectProblems(`${prelude}
    (deftest infinite (is (neg? (float Float/POSITIVE_INFINITY)))) ;! warning assertion
    (deftest wraps (is (= -1 (byte 255))))`);
});

test("a protocol tells an Integer from a Long", () => {
  expectProblems(`${prelude}
    (defprotocol Sized (bits [n]))
    (extend-protocol Sized Long (bits [_] 64) Integer (bits [_] 32))
    (deftest narrow (is (= 32 (bits (int 2)))))
    (deftest wide (is (= 32 (bits 2)))) ;! warning assertion`);
});

test("a refutation is certain only as long as the test has kept to plain data", () => {
  expectProblems(`${prelude}
    (defprotocol Sized (size [x]))
    (extend-protocol Sized String (size [s] (count s)))
    (deftest plain (is (= "a" (str/upper-case "a")))) ;! error assertion
    (deftest host (is (= "a" (.toUpperCase "a")))) ;! warning assertion
    (deftest coerced (is (= 2 (short 1)))) ;! warning assertion
    (deftest dispatched (is (= 2 (size "a")))) ;! warning assertion
    (deftest modelled (is (= 1 (s/conform int? 2)))) ;! warning assertion
    (deftest absent (vendor.app/start!) (is (= 2 (inc 2)))) ;! warning assertion`);
});

test("reading an unknown reference may throw", () => {
  expectProblems(`${prelude}
    (defn thrown-by [p] (try @p nil (catch Throwable e e)))
    (deftest fails (is (some? (thrown-by (vendor.async/failed)))))`);
});

test("a type with its own assoc may equal any collection", () => {
  expectProblems(`(ns app (:require [clojure.test :refer [deftest is]]))
    (deftype Point [x] clojure.lang.Associative (assoc [_ k v] [v]))
    (deftest moves (is (= [2] (assoc (Point. 1) :x 2))))`);
});

test("a call that breaks a contract may throw to a helper that catches", () => {
  expectProblems(`${prelude}
    (s/fdef label :args (s/cat :n int?))
    (defn label [n] (if (int? n) (str n) (throw (IllegalArgumentException. "no int"))))
    (defn refuses? [thunk] (try (thunk) false (catch IllegalArgumentException _ true)))
    (deftest text (is (refuses? (fn [] (label "a")))))
    (deftest number (is (refuses? (fn [] (label 1))))) ;! error assertion`);
});

test("what may be a macro may catch what its argument throws", () => {
  expectProblems(`${prelude}
    (deftest deferred (is (= [] (vendor.flow/cp (throw (ex-info "late" {}))))))
    (deftest direct (is (= [] (vector (throw (ex-info "now" {})))))) ;! error assertion`);
});

test("a walk that gra gives up on may call or change the items", () => {
  expectProblems(`${prelude}
    (deftest notifies
      (let [n (atom 0) a (fn [] (swap! n inc)) b (fn [] (swap! n dec) (swap! n + 2))]
        (doseq [listener #{a b}] (listener))
        (is (= 2 @n))))
    (deftest notifies-by-key
      (let [n (atom 0)]
        (vendor.bus/fire! {(fn [] (swap! n inc)) :once})
        (is (= 1 @n))))
    (deftest notifies-under-an-unknown-key
      (let [n (atom 0)]
        (vendor.bus/fire! {vendor.bus/topic (fn [] (swap! n inc))})
        (is (= 1 @n))))`);
});

test("a var that a macro alters is unknown from there on", () => {
  expectProblems(`${prelude} (def limit 1)
    (defmacro raise! [name] (list 'alter-var-root (list 'var name) 'inc))
    (deftest raises (raise! limit) (is (= 2 limit)))`);
});

test("a library may throw where gra's model of it does not", () => {
  expectProblems(`${prelude} (require '[malli.core :as m])
    (deftest refuses
      (is (thrown? Exception (inc 1))) ;! error assertion
      (is (thrown? Exception (m/schema [:no-such-type]))))`);
});

test("a hinted field read may refuse another type", () => {
  expectProblems(`${prelude} (defrecord Pair [a]) (defrecord Other [a])
    (defn left [pair] (.-a ^Pair pair))
    (deftest refuses (is (thrown? ClassCastException (left (->Other 1)))))`);
});

test("an unknown key may be one of a record's own", () => {
  expectProblems(`${prelude} (defrecord Pair [a b])
    (deftest drops (is (= {:b 2} (dissoc (->Pair 1 2) vendor.lib/key))))`);
});

test("a top-level value that rests on chance or the clock is unknown", () => {
  expectProblems(`${prelude} (def one (random-uuid)) (def other (random-uuid))
    (def roll (rand-int 6)) (def sum (+ 1 2))
    (deftest differ
      (is (not= one other))
      (is (= 7 (+ 5 roll)))
      (is (= 4 sum))) ;! error assertion`);
});

test("a top-level try may catch what unknown code throws", () => {
  expectProblems(`${prelude}
    (def outcome (try (vendor.app/start!) :started (catch Exception e :failed)))
    (def known (try (inc 1) (catch Exception e :failed)))
    (deftest fails
      (is (= :failed outcome))
      (is (= :failed known))) ;! error assertion`);
});

test("a binding ends with a callee that gra gives up on", () => {
  expectProblems(`${prelude} (def ^:dynamic *depth* 0)
    (defn nested [] (binding [*depth* 1] (dorun (map inc (range 100000)))))
    (deftest restores (nested) (is (= 0 *depth*))) ;! note not-checked`);
});

test("a method that a test adds may be called, and change the test's atom", () => {
  expectProblems(`
    (require '[clojure.test :refer [deftest is]])
    (defmulti open :kind)
    (deftest opens
      (let [seen (atom nil)]
        (defmethod open :jar [config] (reset! seen config))
        (open {:kind :jar})
        (is (= :jar (:kind @seen)))))`);
});

test("a function whose var is handed on may have been changed", () => {
  const text = (use, severity) => `
    (require '[clojure.test :refer [deftest is]])
    (defn price [] 1)
    (defn setup [] ${use})
    (deftest prices (is (= 2 (price)))) ;! ${severity} assertion`;
  expectProblems(text("(vendor.hooks/add {#'price inc})", "note"));
  expectProblems(text("(#'price)", "error"));
});

test("a test's calls are followed for a while after unknown code, and again after an assertion", () => {
  const after = (calls, marker) => `
    (ns app (:require [clojure.test :refer [deftest is]] [vendor.db :as db]))
    (defn double-it [n] (* 2 n))
    (deftest doubling
      (db/connect)
      (dotimes [i ${calls}] (double-it i))
      (is (= 5 (double-it 2))) ${marker}
      (is (= 2 (inc 1)))
      (is (= 7 (double-it 3)))) ;! warning assertion`;
  expectProblems(after(10, ";! warning assertion"));
  expectProblems(after(100, ""));
});

test("the calls in a test with a fixture are still held to their arities and contracts", () => {
  expectProblems(`
    (ns app (:require [clojure.test :refer [deftest is use-fixtures]]))
    (use-fixtures :each (fn [run] (run)))
    (defn half [n] {:pre [(int? n)]} (quot n 2))
    (deftest halving
      (is (= 1 (half "2"))) ;! note argument-spec
      (is (= 1 (half 2 2)))) ;! error arity`);
});
