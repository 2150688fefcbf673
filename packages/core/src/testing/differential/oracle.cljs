;; Reads one expression from each line of standard input, and prints what `gra eval` should.
(ns user
  (:require ["node:stream/consumers" :as consumers]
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

(defn- answer-all [text]
  (doseq [line (str/split-lines text)]
    (println (str/replace (answer line) "\n" " "))))

;; Reading a pipe synchronously fails with EAGAIN whenever the writer falls behind.
(.then (consumers/text js/process.stdin) answer-all)
