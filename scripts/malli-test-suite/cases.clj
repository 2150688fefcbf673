(ns suite.cases
  "Finds the assertions about validation in a test, each with the bindings that it needs."
  (:require [clojure.walk :as walk]))

(defn- mentions? [names form]
  (if (coll? form)
    (some #(mentions? names %) form)
    (and (symbol? form) (contains? names form))))

(defn- with-validators [names bindings]
  (into names (for [[local value] (partition 2 bindings)
                    :when (and (symbol? local) (mentions? names value))]
                local)))

(defn- cases
  "Forms that each give a seq of truth values, or :skipped. `asserted?` is true inside `is`."
  [names asserted? form]
  (when (mentions? names form)
    (let [[head & args] (when (seq? form) form)
          inside (fn [names forms] (mapcat #(cases names asserted? %) forms))]
      (cond
        (#{'testing 'do} head) (inside names args)
        (and asserted? (= 'and head)) (inside names args)
        (= 'is head) (cases names true (first args))
        (= 'let head) (for [found (inside (with-validators names (first args)) (rest args))]
                        (list 'let (first args) found))
        (= 'doseq head) (for [found (inside names (rest args))]
                          (list 'apply 'concat (list 'for (first args) found)))
        (= 'are head) (let [[params template & rows] args]
                        (mapcat #(cases names true (walk/postwalk-replace (zipmap params %) template))
                                (partition (count params) rows)))
        (and asserted? (not (#{'thrown? 'thrown-with-msg?} head))) [[(list 'boolean form)]]
        :else [[:skipped]]))))

(defn separated-cases [form]
  (into [:cases] (mapcat #(list :next-case %)) (cases '#{m/validate m/validator} false form)))

(defmacro of-test [_name & body]
  (list 'suite.cases/separated-cases (list 'quote (cons 'do body))))
