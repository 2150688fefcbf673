;; Reads one expression from each line of standard input, and prints what `gra eval` should.
(require 'clojure.edn 'clojure.math 'clojure.set 'clojure.string 'clojure.walk)

(defn- hashed-by-identity? [value]
  (and (some? value) (not (coll? value)) (= (hash value) (System/identityHashCode value))))

(defn- unordered?
  "Whether the value prints differently from run to run, since it has a key that hashes by identity."
  [value]
  (let [parts #(tree-seq coll? seq %)
        keys-of #(cond (map? %) (keys %) (set? %) (seq %))]
    (some #(and (next (keys-of %)) (some hashed-by-identity? (mapcat parts (keys-of %))))
          (parts value))))

(defn- answer [line]
  (try
    (let [form (read-string line)
          head (when (seq? form) (first form))]
      (if (and (qualified-symbol? head) (not (resolve head)))
        "#oracle/none"
        (binding [*print-length* 100000
                  *print-namespace-maps* false]
          (let [value (eval form)
                text (pr-str value)]
            (if (unordered? value) "#oracle/none" text)))))
    (catch Throwable thrown
      (str "#gra/throws " (.getName (class thrown))))))

(doseq [line (line-seq (java.io.BufferedReader. *in*))]
  (println (.replace ^String (answer line) "\n" " ")))
