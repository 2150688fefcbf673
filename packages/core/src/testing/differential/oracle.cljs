;; Reads one expression from each line of standard input, and prints what `gra eval` should.
(ns user
  (:require ["node:fs" :as fs]
            [cljs.math]
            [clojure.edn]
            [clojure.set]
            [clojure.string :as str]
            [clojure.walk]))

(defn- unordered?
  "Whether the value holds a hash map or set whose order gra does not claim to know."
  [value]
  (let [placed? #(or (nil? %) (string? %) (ident? %))
        hashed-keys #(cond (sorted? %) nil
                           (instance? (type (hash-map)) %) (keys %)
                           (and (set? %) (< 8 (count %))) (seq %))]
    (some #(let [ks (hashed-keys %)] (and (next ks) (not-every? placed? ks)))
          (tree-seq coll? seq value))))

(defn- answer [line]
  (try
    (binding [*print-length* 100000
              *print-namespace-maps* false]
      (let [value (eval (read-string (str/replace line "clojure.math/" "cljs.math/")))
            text (pr-str value)]
        (if (unordered? value) "#oracle/none" text)))
    (catch :default _
      "#gra/throws")))

(doseq [line (str/split-lines (fs/readFileSync 0 "utf8"))]
  (println (str/replace (answer line) "\n" " ")))
