import { expect, test } from "vitest";
import { Checker } from "../check/checker.ts";
import { DEFAULT_SETTINGS } from "../execute/settings.ts";
import { setFiles } from "../project/inputs.ts";
import { checkText, expectProblems } from "../testing/marked.ts";
import { sourcesOf } from "../testing/sources.ts";

test("a local function is held to its arities, and so is what partial leaves of one", () => {
  expectProblems(`
    (defn fine [days rate] (* days rate))
    (defn a [x] (letfn [(f [n] (g n n)) (g [n] n)] (f x))) ;! error arity
    (defn b [n] ((fn step [i] (if (pos? i) (step) i)) n)) ;! error arity
    (defn c [x] (let [f (partial fine 1)] (f x x))) ;! error arity
    (defn d [xs] (map (partial fine 1 2) xs)) ;! error arity
    (defn e [cell] (add-watch cell :k (fn [old new] new))) ;! error arity
    (defn f [xs] (sort (fn [x] x) xs)) ;! error arity
    (defn g [x] (letfn [(f [n] (g n n)) (g ([n] n) ([n m] m))] (f x)))
    (defn h [xs] (map (partial fine 1) xs))
    (defn i [x] ((partial fine 1 x)))`);
});

test("a literal map is no atom, a lazy seq no stack, and printf needs what format does", () => {
  expectProblems(`
    (def stock {:tea 1})
    (defrecord Box [item] clojure.lang.IDeref (deref [_] item))
    (defn a [n] (swap! stock assoc :tea n)) ;! error throws
    (defn b [] (:tea @stock)) ;! error throws
    (defn c [xs] (peek (filter odd? xs))) ;! error throws
    (defn d [x] (printf "%s and %s" x)) ;! error throws
    (defn e [x] @(assoc (->Box x) :seen? true))
    (defn f [xs] (peek (cons 1 xs)))
    (defn g [x] (printf "%s%n" x))`);
});

test("a fold may start from an empty map, or from nothing", () => {
  expectProblems(`
    (defn a [ks] (reduce (fn [m k] (assoc m k (inc (get m k)))) {} ks)) ;! warning throws
    (defn b [xs] (reduce max (filter pos? xs))) ;! warning arity
    (defn c [ks] (reduce (fn [m k] (assoc m k (inc (get m k 0)))) {} ks))
    (defn d [ks] (reduce (fn [m k] (if (contains? m k) (inc (get m k)) m)) {} ks))
    (defn e [m k] (inc (get (or m {}) k)))
    (defn f [xs] (reduce + (filter pos? xs)))`);
});

test("a call that fails whenever it is reached is an error", () => {
  expectProblems(`
    (def stock (atom {}))
    (defn sizes [] [1 2])
    (defn a [] (inc "a")) ;! error throws
    (defn b [s] (str/split #"-" s)) ;! error throws
    (defn c [x] (format "%s and %s" x)) ;! error throws
    (defn d [xs] (format "%.1f" (count xs))) ;! error throws
    (defn e [xs] (-> xs vec (filter :ok?))) ;! error throws
    (defn f [x] (when x ((println x) 1))) ;! error throws
    (defn g [x] (throw (str "bad " x))) ;! error throws
    (defn h [] (count stock)) ;! error throws
    (defn i [] (doseq [n sizes] (println n))) ;! error throws
    (defn j [k] (let [m {:a 1}] (m k 1 2))) ;! error arity
    (defn k [x] (let [[a b] (inc x)] [a b])) ;! error throws
    (defn l [] (System/exit nil)) ;! error throws`);
});

test("each platform has its own signatures", () => {
  expectProblems({
    "app.cljs": `(ns app)
      (defn a [] (inc nil))
      (defn b [x] (throw (str "bad " x)))
      (defn c [x] (count (+ x "px")))
      (defn d [] (let [f (fn [x] x)] (f)))
      (defn f [x] (.trim (ns-name x)))
      (defn g [x] (.trim (char x)))
      (defn e [] (name nil)) ;! error throws`,
  });
});

test("a nil or an empty collection that the code makes is a warning", () => {
  expectProblems(`
    (defn result [x] (if (:ok? x) {:status 0} {:code 1}))
    (defn a [x] (+ 5 (when (:late? x) 30))) ;! warning throws
    (defn b [s] (let [loud (str/upper-case s)] (if (nil? s) "" loud))) ;! warning throws
    (defn c [x] (zero? (:status (result x)))) ;! warning throws
    (defn task-named [task] (resolve (symbol task)))
    (defn f [& [task & args]] (apply (task-named task) args)) ;! warning throws
    (defn g [xs] (apply max (keep :n xs))) ;! warning arity
    (defn h [path] (subs path (inc (str/index-of path ".")))) ;! warning throws
    (defn i [xs] (reduce (fn [seen x] (update seen x inc)) {} xs)) ;! warning throws
    (defn j [xs] (let [m (when (:b (vendor.lib/options)) 1)] (mapv #(+ % m) xs))) ;! warning throws
    (defn d [] (.trim (System/getenv "REGION"))) ;! warning throws
    (defn e [xs] (let [ns (keep :n xs)] (/ (reduce + ns) (count ns)))) ;! warning throws`);
});

test("a nil that the author has probably ruled out is a note", () => {
  expectProblems(`
    (defn parts [x] (if (:plain? x) {:path x} {:owner "a" :field "b"}))
    (defn owner [x] (str/upper-case (:owner (parts x)))) ;! note throws
    (defn tail [path] (subs path (inc (str/last-index-of path "/")))) ;! note throws
    (defn label [f] (let [text (str f)] (subs text 0 (str/index-of text "@")))) ;! note throws
    (defn rate [kind] (cond (= kind :a) 1 (= kind :b) 2))
    (defn a [kind] (* 2 (rate kind))) ;! note throws
    (defn b [s] (Long/parseLong (re-find #"[0-9]+" s))) ;! note throws
    (defn c [] (apply max (keep :n (vendor.lib/rows)))) ;! note arity
    (defn e [task args] (apply (resolve task) args)) ;! note throws
    (defn load-fn [name] (resolve name))
    (defn f [] ((load-fn 'vendor.lib/start))) ;! note throws
    (defn g [kind] (inc (cond (= kind :a) 1 (= kind :b) 2))) ;! note throws
    (defn h [done xs] (/ done (count (filter :todo? xs)))) ;! note throws
    (defn i [o] (let [p (when (:on? o) (atom 1))] {:stop (fn [] @p)})) ;! note throws
    (defn d [n] (let [m (inc n)] (when n m))) ;! note throws`);
});

test("what is added to a map, or updated in one, must fit", () => {
  expectProblems(`
    (defn a [x] (merge {:id 1} (str "reason: " x))) ;! error throws
    (defn b [x] (conj {:id x} :flag)) ;! error throws
    (defn c [x] (update {:id x} :count inc)) ;! error throws
    (defn d [x] (merge {:id 1} (str x)))
    (defn e [x] (update {:count x} :count inc))
    (defn f [xs] (reduce (fn [seen x] (update seen x (fnil inc 0))) {} xs))
    (defn g [xs] (reduce (fn [seen x] (if (seen x) (update seen x inc) (assoc seen x 1))) {} xs))`);
});

test("guards narrow", () => {
  const { problems } = checkText(`
    (defn rate [kind] (when (= kind :a) 1))
    (defn stop [] (throw (ex-info "no" {})))
    (defn plan [x] (let [last? (:last? x)] {:last? last? :next (when last? "2")}))
    (defn a [k] (some-> (rate k) inc))
    (defn b [k] (if-let [n (rate k)] (inc n) 0))
    (defn c [k] (inc (or (rate k) 0)))
    (defn d [k] ((fnil inc 0) (rate k)))
    (defn e [k] (let [n (rate k)] (when-not n (stop)) (inc n)))
    (defn f [k] (let [n (rate k)] (when (and k (number? n)) (inc n))))
    (defn g [k] (try (inc (rate k)) (catch Exception _ 0)))
    (defn h [x] (let [n (when (:late? x) 1)] (if (:late? x) (inc n) 0)))
    (defn i [k] (let [n (rate k)] (assert n) (inc n)))
    (defn j [k] (let [n (rate k)] (when (nil? n) (System/exit 1)) (inc n)))
    (defn k [x] (let [{:keys [last? next]} (plan x)] (when last? (str/trim next))))
    (defn l [] (inc (rate :a)))
    (defn n [s] (inc (when-let [x (read-string s)] (count x))))
    (defn m [] (when (System/getenv "A") (.trim (System/getenv "A"))))`);
  expect(problems).toEqual([]);
});

test("a try that catches something else is no guard", () => {
  expectProblems(`
    (defn a [] (try (inc "a") (catch java.io.IOException _ 0))) ;! error throws
    (defn b [n] (try (count (inc n)) (catch UnsupportedOperationException _ 0)))`);
});

test("a caller's value is held to what the callee needs of it", () => {
  expectProblems(`
    (defn price [unit cents] (str unit (quot cents 100)))
    (defn through [unit cents] (price unit cents))
    (defn label [k] (case k :a "A" :b "B"))
    (defn row [x {:keys [offset]}] (if (:far? x) (+ 20 offset) 1))
    (defn guarded [x handler] (if (:ok? x) x (handler :bad)))
    (defn names [xs all?] (if all? (mapv name xs) []))
    (defn a [] (price 450 "EUR")) ;! error throws
    (defn b [] (through 450 "EUR")) ;! error throws
    (defn c [] (label :c)) ;! error throws
    (defn d [x] (row x {})) ;! warning throws
    (defn e [x] (guarded x (fn [a b] [a b]))) ;! warning arity
    (defn f [] (names :a false))
    (defn g [] (label :a))`);
});

test("what may change, or may be a macro's syntax, is not blamed", () => {
  expectProblems({
    "app.clj": `(ns app (:require [vendor.sql :as sql]))
      (def client nil)
      (def ^:dynamic *size* "none")
      (defn hook [] "none")
      (defn stub [] nil)
      (defn g [] (inc (stub)))
      (defn install [] (alter-var-root #'hook (constantly (fn [] 1))))
      (defn a [] (.close client))
      (defn b [] (inc *size*))
      (defn c [] (inc (hook)))
      (defn d [] (sql/select (> :age 5)))
      (defn e [] (let [x "5"] (when (sql/numeric? x) (inc x))))
      (defn f [] (loop [n nil] (if n (inc n) (recur 1))))`,
    "maths.clj": `(ns maths (:require [vendor.algebra :refer :all]))
      (defn square [] (* 'x 'x))`,
  });
});

test("recursion has a summary, whichever function is asked first", () => {
  expectProblems(`
    (declare odd-depth)
    (defn even-depth [n] (if (zero? n) 0 (odd-depth (dec n))))
    (defn odd-depth [n] (inc (even-depth (dec n))))
    (defn a [] (even-depth "1")) ;! error throws`);
});

test("the way of a nil is told across files, with a witness", () => {
  const { problems } = checkText({
    "rates.clj": "(ns rates)\n(defn rate [x]\n  (if (:member? x) {:rate 2} {:rat 1}))",
    "app.clj": "(ns app (:require [rates]))\n(defn total [x]\n  (inc (:rate (rates/rate x))))",
  });
  expect(problems).toMatchObject([
    {
      file: "app.clj",
      severity: "warning",
      witness: "(app/total {})",
      related: [
        { file: "rates.clj", line: 3, isBefore: true, message: "The nil comes from here" },
        { file: "app.clj", line: 3, isBefore: true, message: "rates/rate returns it" },
        { file: "app.clj", line: 3, isBefore: true, message: "It is read here" },
      ],
    },
  ]);
});

test("with plainCode off, only contracts are searched", () => {
  expectProblems(`(defn a [] (inc "a"))`, { plainCode: false });
});

test("an edit reaches distant callers only if it changes a summary", () => {
  const texts = new Map([
    ["low.clj", "(ns low) (defn size [x] (inc x))"],
    // The search for a contract looks into the nearest helpers, and so depends on their text.
    [
      "mid.clj",
      "(ns mid (:require [low])) (defn a [x] (low/size x)) (defn b [x] (a x)) (defn width [x] (b x))",
    ],
    ["top.clj", "(ns top (:require [mid])) (defn area [] (mid/width 2))"],
  ]);
  const sources = { ...sourcesOf(Object.fromEntries(texts)), read: (path) => texts.get(path) };
  const checker = new Checker(sources, DEFAULT_SETTINGS);
  const afterEdit = (body) => {
    texts.set("low.clj", `(ns low) (defn size [x] ${body})`);
    setFiles(checker.db, texts);
    const before = checker.explored;
    const { problems } = checker.check("top.clj");
    return { rules: problems.map(({ rule }) => rule), isChecked: checker.explored > before };
  };
  afterEdit("(inc x)");
  expect(afterEdit("(dec x)")).toEqual({ rules: [], isChecked: false });
  expect(afterEdit("(name x)")).toEqual({ rules: ["throws"], isChecked: true });
});

test("a value that is falsy and not nil is not taken to be false", () => {
  expectProblems("(defn f [plan] (when-not plan (cond (nil? plan) 1 (seq plan) 2)))");
});

test("a callback runs only for a collection that has items", () => {
  expectProblems(`
    (defn a [xs] (let [n (when-not (empty? xs) (count xs))] (doseq [x xs] (println (inc n) x))))
    (defn b [xs] (let [n (when (seq xs) (count xs))] (map #(+ n %) xs)))
    (defn c [xs ys] (let [n (when (seq ys) (count ys))] (map #(+ n %) xs))) ;! warning throws`);
});

test("a test of a key carries over to its next lookup, whichever map it is", () => {
  expectProblems(`
    (defn parse [args] (if (seq args) {:command :run} {:error :no-args}))
    (defn -main [& args]
      (let [parsed (when-let [all (parse args)] all)]
        (when (:error parsed) (case (:error parsed) :no-args 1))))`);
});

test("an operand that is a test of another tells the helper what that is", () => {
  expectProblems(`
    (defn tidy [text? spec] (if text? spec (dissoc spec :debug)))
    (defn f [x] (let [spec (if (:raw x) (str x) {:a 1})] (tidy (string? spec) spec)))`);
});

test("a filter of a few written items is not taken to leave none", () => {
  expectProblems("(defn wanted [extra] (apply every-pred (filter identity [some? extra])))");
});

test("a proxy may have nil for its constructor's arguments", () => {
  expectProblems("(defn f [] (proxy [Runnable] nil (run [] 1)))");
});

test("what an unknown key finds is one of a map's values, and not one of its keys", () => {
  expectProblems(`
    (>defn pick [] [=> (? int?)] (get {{:id (vendor.lib/id)} nil} (vendor.lib/key)))
    (>defn grow [] [=> (? sequential?)]
      (when-let [found (get {{:id (vendor.lib/id)} nil} (vendor.lib/key))] (conj found [1 2])))`);
});

test("an arm that only a top-level map could choose is a note", () => {
  expectProblems(`
    (def defaults {:init (fn [] :ready)})
    (defn a [] ((or (:init defaults) identity))) ;! note arity
    (defn b [options] ((or (:init options) identity))) ;! warning arity`);
});

test("a literal that is added before a filter is there to stay", () => {
  expectProblems(`
    (defn a [xs] (apply max (remove nil? (conj xs 0))))
    (defn b [xs] (apply max (remove nil? (cons 0 xs))))
    (defn c [xs x] (apply max (remove nil? (conj xs x)))) ;! warning arity`);
});
