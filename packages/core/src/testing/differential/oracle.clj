;; Reads one expression from each line of standard input, and prints what `gra eval` should.
(require 'clojure.edn 'clojure.math 'clojure.set 'clojure.string 'clojure.walk)

(defn- answer [line]
  (try
    (let [form (read-string line)
          head (when (seq? form) (first form))]
      (if (and (qualified-symbol? head) (not (resolve head)))
        "#oracle/absent"
        (binding [*print-length* 100000]
          (pr-str (eval form)))))
    (catch Throwable thrown
      (str "#gra/throws " (.getName (class thrown))))))

(doseq [line (line-seq (java.io.BufferedReader. *in*))]
  (println (.replace ^String (answer line) "\n" " ")))
