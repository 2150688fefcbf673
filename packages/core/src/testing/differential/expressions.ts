import type { Draw } from "./draw.ts";
import { OPERANDS } from "./operands.ts";

/** A grammar of expressions that mostly have a value. A word in capitals names a rule. */
const RULES: Record<string, { leaves: readonly string[]; forms: string }> = {
  INT: {
    leaves: ["0", "1", "2", "3", "4", "-1", "7"],
    forms: `(count COLL); (+ INT INT); (* INT INT); (- INT); (mod INT 3); (reduce + INTS); (FN INT);
      (apply max 0 INTS); (nth INTS INT 0); (get MAP KEY 0); (transduce XF + INTS); (hash ANY);
      (reduce-kv (fn [n k v] (+ n v)) 0 MAP); (if BOOL INT INT); (compare INT INT); (KEY MAP 1);
      (reduce (fn [a x] (if (PRED x) (reduced a) (+ a x))) 0 INTS); (max-key FN INT INT INT);
      (let [a (atom INT)] (run! #(swap! a + %) [1 2]) @a); (let [{:keys [a] :or {a 5}} (identity MAP)] a);
      (let [a (atom 0)] (first (map (fn [x] (swap! a inc)) INTS)) @a); (force (delay INT))`,
  },
  SIZE: { leaves: ["1", "2", "3"], forms: "1; 2; 4" },
  KEY: { leaves: [":a", ":b", ":c", ":x/y"], forms: `(keyword (str "k" INT)); :a; :b` },
  FN: {
    leaves: ["inc", "dec", "-", "identity"],
    forms: `(comp FN FN); (partial + INT); (constantly INT); (fnil FN 0); (memoize FN);
      (fn [x] (* x x)); (fn [x] (mod x 3)); (fn [x] (quot 6 x))`,
  },
  PRED: {
    leaves: ["odd?", "even?", "pos?", "zero?", "#{1 2}"],
    forms: "(complement PRED); (every-pred PRED PRED); (some-fn PRED PRED); (comp PRED FN); SET",
  },
  BOOL: {
    leaves: ["true", "false", "nil"],
    forms: `(= ANY ANY); (= COLL COLL); (empty? COLL); (every? PRED INTS); (not-any? PRED INTS);
      (contains? MAP KEY); (contains? SET INT); (< INT INT); (seq? ANY); (vector? ANY); (PRED INT);
      (clojure.set/subset? SET SET); (some PRED INTS); (sequential? ANY); (list? COLL); (not ANY);
      ((some-fn PRED PRED PRED) INT INT); (distinct? INT INT INT); (map-entry? (first COLL))`,
  },
  XF: {
    leaves: ["(map inc)", "(filter odd?)", "(distinct)", "(dedupe)"],
    forms: `(map FN); (remove PRED); (take INT); (drop INT); (take-while PRED); (drop-while PRED);
      (take-nth SIZE); (interpose INT); (comp XF XF); (comp XF XF XF); (map-indexed +); (keep SET);
      (comp (partition-all SIZE) cat); (comp (partition-by PRED) (map count)); (replace {1 5});
      (mapcat (fn [x] [x x])); (keep-indexed (fn [i x] (when (odd? i) x)))`,
  },
  INTS: {
    leaves: ["[]", "nil", "[3 1 2]", "'(1 2 2 5)", "(range 6)", "(range 35)", "[0 4 -1 4]"],
    forms: `VECTOR; (seq SET); (map FN INTS); (map + INTS INTS); (filter PRED INTS); (rest INTS);
      (remove PRED INTS); (take INT INTS); (drop SIZE INTS); (concat INTS INTS); (next INTS);
      (cons INT INTS); (conj INTS INT); (reverse INTS); (sort INTS); (sort > INTS); (vals MAP);
      (sort-by FN INTS); (sort-by FN >= INTS); (distinct INTS); (dedupe INTS); (butlast INTS);
      (take-while PRED INTS); (drop-while PRED INTS); (take-last INT INTS); (drop-last INT INTS);
      (interleave INTS INTS); (interpose INT INTS); (flatten NESTED); (apply concat NESTED);
      (mapcat (fn [x] [x INT]) INTS); (take SIZE (iterate FN INT)); (take 5 (cycle INTS));
      (range SIZE 9 SIZE); (repeat SIZE INT); (reductions + INTS); (sequence XF INTS);
      (into () INTS); (keep SET INTS); (take-nth SIZE INTS); (nthrest INTS 1); (nthnext INTS SIZE);
      (for [x INTS :when (PRED x)] (FN x)); (seq (eduction XF INTS)); (rseq VECTOR);
      (subseq (into (sorted-set) INTS) >= INT); (rsubseq (into (sorted-set) INTS) > INT <= INT);
      (subseq (into (sorted-set-by >) INTS) < INT); (list* INT INTS); (not-empty INTS);
      (seq (pop (into clojure.lang.PersistentQueue/EMPTY INTS))); (lazy-cat INTS INTS)`,
  },
  VECTOR: {
    leaves: ["[]", "[1 2 3]", "[5 0]"],
    forms: `(vec INTS); (mapv FN INTS); (filterv PRED INTS); (into VECTOR INTS); (into [] XF INTS);
      (conj VECTOR INT); (assoc VECTOR 0 INT); (pop VECTOR); (subvec VECTOR 1); [INT INT];
      (update VECTOR 0 FN); ((juxt FN FN) INT); (persistent! (conj! (transient VECTOR) INT))`,
  },
  NESTED: {
    leaves: ["[[1 2] [3]]", "[]"],
    forms: `(partition SIZE INTS); (partition SIZE SIZE INTS); (partition SIZE SIZE INTS INTS);
      (partition-all SIZE INTS); (partition-all SIZE SIZE INTS); (partition-by PRED INTS);
      (split-at INT INTS); (split-with PRED INTS); (vals (group-by FN INTS)); (sort [VECTOR VECTOR]);
      (map-indexed vector INTS); (seq (frequencies INTS)); (tree-seq (constantly false) seq INTS)`,
  },
  SET: {
    leaves: ["#{}", "#{1 2 3}", "#{0 7}", "(sorted-set 4 2)"],
    forms: `(set INTS); (conj SET INT); (disj SET INT); (into SET XF INTS); (empty SET);
      (clojure.set/union SET SET); (clojure.set/union SET SET SET); (clojure.set/select PRED SET);
      (clojure.set/intersection SET SET); (clojure.set/difference SET SET)`,
  },
  MAP: {
    leaves: [
      "{}",
      "nil",
      "{:a 1}",
      "{:c 3 :b 2 :a 0}",
      "(hash-map :a 1 :b 2)",
      "(sorted-map :b 1)",
    ],
    forms: `(assoc MAP KEY INT); (assoc MAP KEY INT KEY INT); (dissoc MAP KEY); (merge MAP MAP);
      (merge-with + MAP MAP); (update MAP KEY (fnil FN 0)); (select-keys MAP [KEY KEY]);
      (into {} MAP); (zipmap [:a :b :c :d :e :f :g :h :i :j] INTS); (update-vals MAP FN);
      (update-keys MAP (comp keyword name)); (clojure.set/rename-keys MAP {KEY KEY});
      (get-in (assoc-in {} [KEY KEY] MAP) [KEY KEY]); (:a (update-in {:a MAP} [:a KEY] (fnil + 0) INT));
      (persistent! (dissoc! (transient (or MAP {})) KEY)); (meta (conj (with-meta VECTOR MAP) 1));
      (clojure.walk/keywordize-keys (clojure.walk/stringify-keys MAP)); (apply hash-map [KEY INT])`,
  },
  STRING: {
    leaves: OPERANDS.string,
    forms: `(str ANY); (pr-str COLL); (apply str INTS); (clojure.string/join "," INTS); (name KEY);
      (clojure.string/upper-case STRING); (subs STRING 1); (apply str (reverse STRING))`,
  },
  COLL: {
    leaves: ["[1 :a]", "{:a [1]}"],
    forms: `INTS; VECTOR; NESTED; SET; MAP; STRING; [ANY ANY]; (hash-set ANY ANY); (hash-map ANY ANY);
      (keys MAP); (empty COLL); (group-by PRED INTS); (clojure.walk/postwalk-replace {1 :one} COLL)`,
  },
  ANY: {
    leaves: ["nil", ":a", "1.5", "'b", "\\c"],
    forms: `INT; BOOL; STRING; COLL; COLL; INTS; INTS; MAP; NESTED; (first COLL); (last COLL);
      (second COLL); (peek VECTOR); (find MAP KEY); (get COLL ANY); (into [] COLL); (conj COLL ANY);
      (transduce (comp XF (halt-when PRED)) conj INTS)`,
  },
};

/** One in so many parts is of any type at all. */
const WRONG_TYPE_ODDS = [true, ...Array<boolean>(29).fill(false)];

export function expression(draw: Draw, depth: number, name = "ANY"): string {
  const rule = RULES[name];
  if (!rule) throw new Error(`the grammar has no rule ${name}`);
  if (depth === 0) return draw(rule.leaves);
  const form = draw(rule.forms.split(";")).trim();
  return form.replace(/(?<![\w./])[A-Z]{2,}\b/g, (part, at: number) => {
    // A literal nil at the head of a call would not compile.
    const wrong = form[at - 1] !== "(" && draw(WRONG_TYPE_ODDS);
    return expression(draw, draw([depth - 1, depth - 1, 0]), wrong ? "ANY" : part);
  });
}
