(ns suite.harness
  "Stands in for clojure.test and for the suite's portability layer. A test evaluates to a vector
  that holds a verdict and then the text of each assertion."
  (:require [clojure.walk :as walk]))

(def ^:dynamic *results* nil)

(defn judge
  "Inside `mapv`, an assertion that gra cannot decide is unknown, and the test goes on."
  [text verdict]
  (swap! *results* conj (first (mapv (fn [f] (f)) [verdict])) text))

(defn returned
  "The verdict on an expression that should have thrown. It is undecided on an unknown value."
  [value]
  (if (= "" (str (type value))) :fail :fail))

(defmacro is [form & _]
  (let [throws? (and (seq? form) (symbol? (first form)) (= "thrown?" (name (first form))))]
    `(judge ~(pr-str form)
            (fn []
              (try
                ~(if throws? `(returned (do ~@(rest form))) `(if ~form :pass :fail))
                (catch ~'Throwable ~'_ ~(if throws? :pass :error)))))))

(defmacro are [names template & values]
  `(do ~@(for [row (partition (count names) values)]
           `(is ~(walk/postwalk-replace (zipmap names row) template)))))

(defmacro testing [_ & body]
  `(do ~@body))

(defmacro when-var-exists [_ & body]
  `(do ~@body))

(defmacro deftest [_ & body]
  `(binding [*results* (atom [:results])]
     ~@body
     @*results*))

(defn big-int? [n]
  #?(:cljs (integer? n) :clj (and (integer? n) (not (int? n)))))

(defn lazy-seq? [x]
  (instance? #?(:cljs LazySeq :clj clojure.lang.LazySeq) x))

(defn sleep [_])
