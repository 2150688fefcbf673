(ns gra.replay
  "Written by gra check --emit-tests. Runs a witness on the real code with every contract checked.
  Loading this namespace turns Guardrails on, so give these tests a JVM of their own."
  (:require [clojure.spec.alpha :as s]
            [clojure.spec.test.alpha :as stest]))

(let [config (doto (java.io.File/createTempFile "guardrails" ".edn") .deleteOnExit)]
  (spit config {:throw? true :disable-exclusions? true})
  (System/setProperty "guardrails.config" (str config))
  (System/setProperty "guardrails.enabled" "true")
  (System/setProperty "guardrails.silent" "true")
  (System/setProperty "guardrails.cache" "false"))

;; Guardrails compiles its checks in, so whatever was loaded before now has none.
(defonce ^:private compiled-unchecked (atom (set (map ns-name (all-ns)))))

(defn- load-checked [namespace]
  (let [[before] (swap-vals! compiled-unchecked disj namespace)]
    (if (before namespace) (require namespace :reload) (require namespace))))

(defn- malli [function & args]
  (when (find-ns 'malli.core)
    (apply (requiring-resolve (symbol "malli.instrument" function)) args)))

(defn- collect-malli-schemas []
  (doseq [namespace (all-ns)
          :when (some (comp :malli/schema meta) (vals (ns-interns namespace)))]
    ;; Malli refuses schemas from Guardrails' own registry, which Guardrails checks itself.
    (try (malli "clj-collect!" {:ns (ns-name namespace)})
         (catch clojure.lang.ExceptionInfo _))))

(defn- call-instrumented [function args]
  (let [instrumented (stest/instrument)]
    (try (collect-malli-schemas)
         (malli "instrument!" {:report #(throw (ex-info (str %1) {:type %1 :data %2}))})
         (let [result (apply function args)]
           (binding [*print-length* 1000 *print-level* 50] (pr-str result)) ; lazy seqs fail late
           result)
         (finally (malli "unstrument!")
                  (stest/unstrument instrumented)))))

(defn- broken-result [{args-spec :args ret :ret relation :fn} args result]
  (cond (and ret (not (s/valid? ret result))) (s/explain-str ret result)
        (and args-spec relation)
        (let [call {:args (s/conform args-spec args) :ret (if ret (s/conform ret result) result)}]
          (when-not (s/valid? relation call) (s/explain-str relation call)))))

(defn- refused-by-malli? [function args error]
  (let [{:keys [type data] :com.fulcrologic.guardrails/keys [failure-point fn-name]} (ex-data error)]
    (or (and (= type :malli.core/invalid-input)
             (= [(symbol function) args] [(:fn-name data) (:args data)]))
        (and (= failure-point :args)
             (.endsWith (str fn-name) (str " " (:name (meta function)) "'s"))
             (= args (:com.fulcrologic.guardrails/val (meta (ex-data error))))))))

(defn failure
  "How the call fails, or nil if it does not, or if the function's spec now rules its arguments out."
  [namespace [head & arg-forms]]
  (load-checked namespace)
  (binding [*ns* (the-ns namespace)]
    (let [function (if (symbol? head) (resolve head) (eval head))
          args     (mapv eval arg-forms)
          spec     (s/get-spec function)]
      (when (or (nil? (:args spec)) (s/valid? (:args spec) args))
        (try (broken-result spec args (call-instrumented function args))
             (catch Throwable error
               (when-not (refused-by-malli? function args error)
                 (str error))))))))
