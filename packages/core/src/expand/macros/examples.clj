;; Destructuring
(let [[a b & more :as all] [1 2 3 4]] [a b more all]) ;=> [1 2 (3 4) [1 2 3 4]]
(let [[a [b c] & more] '(1 [2])] [a b c more]) ;=> [1 2 nil nil]
(let [[a b] "x"] [a b]) ;=> [\x nil]
(let [[a b] nil] [a b]) ;=> [nil nil]
(let [[a] #{1}] a) ;=> #gra/throws java.lang.UnsupportedOperationException
(let [[a & b] #{1}] [a b]) ;=> [1 nil]
(let [[a] 1] a) ;=> #gra/throws java.lang.UnsupportedOperationException
(let [[a & {:keys [b]}] [1 :b 2]] [a b]) ;=> [1 2]
(let [{a :a, [b] :b, {c "c"} :c} {:a 1 :b [2] :c {"c" 3}}] [a b c]) ;=> [1 2 3]
(let [{:keys [:a :b/c d/e] :strs [f]} {:a 1 :b/c 2 :d/e 3 "f" 4}] [a c e f]) ;=> [1 2 3 4]
(let [{:syms [g h/i] :x/keys [j] :x/syms [k]} {'g 5 'h/i 6 :x/j 7 'x/k 8}] [g i j k]) ;=> [5 6 7 8]
(let [{:keys [a b] :or {a 1 b 2}} {:a nil}] [a b]) ;=> [nil 2]
(let [{:keys [a b] :or {b a}} {:a 1}] b) ;=> 1
(let [{:keys [a] b :b :or {a b}} {:b 1}] a) ;=> 1
(let [{:keys [a] :or {a (count m)} :as m} {}] a) ;=> 0
(let [{a 0 b 5} [:x]] [a b]) ;=> [:x nil]
(let [{a 0} "x"] a) ;=> \x
(let [{:keys [a]} :k] a) ;=> nil
(let [{:as m} ()] m) ;=> {}
(let [{:as m} '({:a 1})] m) ;=> {:a 1}
(let [{:as m} '(:b 2 {:a 1})] m) ;=> {:b 2, :a 1}
(let [{:as m} '(:a 1 :b)] m) ;=> #gra/throws java.lang.IllegalArgumentException
((fn [& {:keys [a] :as m}] [a m])) ;=> [nil nil]
((fn [x & {:keys [a b]}] [x a b]) 0 :a 1 {:b 2}) ;=> [0 1 2]
(let [a/b 1] 1) ;=> #gra/throws clojure.lang.Compiler$CompilerException
(let [a] a) ;=> #gra/throws clojure.lang.Compiler$CompilerException
(let [1 2] 3) ;=> #gra/throws clojure.lang.Compiler$CompilerException

;; Functions and loops
((fn f ([] (f 1)) ([n] (inc n)))) ;=> 2
((fn [[a] {:keys [b]}] (if a (recur nil {:b (+ a b)}) b)) [1] {:b 2}) ;=> 3
((fn [^double a ^long b] [a b]) 1 2.5) ;=> [1.0 2]
((fn ^double [a n] (if (pos? n) (recur (inc a) (dec n)) a)) 1 2) ;=> 3.0
(apply (fn [^long a] a) [nil]) ;=> #gra/throws java.lang.NullPointerException
((fn [n] {:pre [(pos? n)]} n) 0) ;=> #gra/throws java.lang.AssertionError
((fn [n] {:post [(pos? %)]} (dec n)) 1) ;=> #gra/throws java.lang.AssertionError
((fn [n] {:pre [(pos? n)] :post [(pos? %)]} (dec n)) 2) ;=> 1
((fn ^{:pre [false]} [] 1)) ;=> #gra/throws java.lang.AssertionError
((fn [] {:pre [false]})) ;=> {:pre [false]}
(fn [& a b]) ;=> #gra/throws clojure.lang.Compiler$CompilerException
(fn a) ;=> #gra/throws clojure.lang.Compiler$CompilerException
(letfn [(e? [n] (or (zero? n) (o? (dec n)))) (o? [n] (and (pos? n) (e? (dec n))))] (e? 7))
  ;=> false
(loop [[a & more] [1 2 3], sum a] (if more (recur more (+ sum a)) sum)) ;=> 4
(defn documented "Text." {:added 1} ([] 0) ([a] a) {:since 2})
[(documented) (documented 1)] ;=> [0 1]
(defmacro .?. [x member] `(when ~x (. ~x ~member)))
[(.?. "ab" (length)) (.?. nil (length))] ;=> [2 nil]
(defmacro text. [x] `(str ~x))
(text. 1) ;=> "1"
(defn one [] 1)
(with-redefs [one] 2) ;=> 2
(with-redefs {#'one 2} 3) ;=> 3
(defmacro unless [test & body] `(let [t# ~test] (if t# nil (do ~@body))))
(let [t 1] (unless false t)) ;=> 1

;; Conditionals
[(when 1 2 3) (when nil 1) (when-not nil 1) (when-not 1 2) (if-not 1 2) (if-not 1 2 3)]
  ;=> [3 nil 1 nil nil 3]
[(and) (and 1 false 2) (and 1 2) (or) (or nil false) (or nil 1 (/ 1 0))]
  ;=> [true false 2 nil false 1]
[(cond) (cond nil 1) (cond nil 1 :else 2) (cond :always 1 :else 2)] ;=> [nil nil 2 1]
(cond 1) ;=> #gra/throws clojure.lang.Compiler$CompilerException
[(if-let [[a] [1]] a 2) (if-let [a false] 1 2) (if-some [a false] a 2) (when-some [a nil] 1)]
  ;=> [1 2 false nil]
(let [a 5] (if-let [a nil] 1 a)) ;=> 5
(if-let [a 1 b 2] a) ;=> #gra/throws clojure.lang.Compiler$CompilerException
[(when-first [a [nil]] [a]) (when-first [a []] 1) (when-let [a 1] 2 a)] ;=> [[nil] nil 1]
(map #(case % 1 :one (2 3) :few "s" :text nil :nil x :symbol [1] :list :other) '(1 3 "s" nil x (1) 9))
  ;=> (:one :few :text :nil :symbol :list :other)
[(case 1.0 1 :a :b) (case 1N 1 :a :b) (case 'quote 'a 1 2) (case {:a 1} {:a 1} :map :b)]
  ;=> [:b :a 1 :map]
(case 3 1 :a 2 :b) ;=> #gra/throws java.lang.IllegalArgumentException
(case 1 1 2 1 3) ;=> #gra/throws clojure.lang.Compiler$CompilerException
[(condp = 2 1 :a 2 :b) (condp = 3 1 :a :c) (condp some [1 2] #{0} :>> inc #{2} :>> dec)]
  ;=> [:b :c 1]
(condp = 1 2 3) ;=> #gra/throws java.lang.IllegalArgumentException
(assert (= 1 2)) ;=> #gra/throws java.lang.AssertionError
(try (assert (=   1 2) "Why") (catch AssertionError e (ex-message e)))
  ;=> "Assert failed: Why\n(= 1 2)"

;; Threading
[(-> 1 inc (- 5)) (->> 1 inc (- 5)) (-> {:a 1} :a) (-> 1)] ;=> [-3 3 1 1]
[(cond-> 1 true inc false inc true (- 5)) (cond->> 1 true (- 5)) (cond-> 1)] ;=> [-3 4 1]
[(some-> nil inc) (some-> {} :a inc) (some-> false not) (some->> 1 (- 5)) (some-> 1)]
  ;=> [nil nil true 4 1]
[(as-> 1 x (inc x) [x x]) (as-> 1 x) (as-> [1] [x] x)] ;=> [[2 2] 1 1]
@(doto (atom 1) (swap! inc) (swap! * 3)) ;=> 6
(.. " a " trim (concat "b") length) ;=> 2

;; Iteration
(for [x [1 2 3] :let [y (* x x)] :when (odd? x) z [x y]] z) ;=> (1 1 3 9)
(for [x [1 2 1] :while (< x 2) y [1 2 1] :while (< y 2)] [x y]) ;=> ([1 1])
(for [[k v] {:a 1}] [v k]) ;=> ([1 :a])
(for [x nil] x) ;=> ()
(take 3 (for [x (range) :when (odd? x)] x)) ;=> (1 3 5)
(let [a (atom [])] [(doseq [x [1 2 3] :when (odd? x) y [1 2 1] :while (< y 2)] (swap! a conj x)) @a])
  ;=> [nil [1 3]]
(doseq [x 5] x) ;=> #gra/throws java.lang.IllegalArgumentException
(let [a (atom 0)] (dotimes [i 3.5] (swap! a + i)) @a) ;=> 3
(let [a (volatile! 0)] (while (< @a 5) (vswap! a + 2)) @a) ;=> 6
(nth ((fn from [n] (lazy-seq (cons n (from (inc n))))) 0) 1000) ;=> 1000
(lazy-cat [1] nil [2]) ;=> (1 2)
(let [a (atom 0) d (delay (swap! a inc))] [@a @d @d]) ;=> [0 1 1]

;; Dynamic vars and the host
(def ^:dynamic *level* 0)
(binding [*level* 1] [(binding [*level* 2] *level*) *level*]) ;=> [2 1]
(binding [*level* 1] (try (binding [*level* 2] (/ 1 0)) (catch Exception _ *level*))) ;=> 1
[(locking :a 1) (dosync 2) (comment no-such-name) ((memfn charAt i) "ab" 1)] ;=> [1 2 nil \b]

;; Syntax quote
`(a map if ~(inc 1) ~@[3 4] :k "s" String .m String. &)
  ;=> (user/a clojure.core/map if 2 3 4 :k "s" java.lang.String .m java.lang.String. &)
[`() `(~@[]) `[~@[1] 2] `{:a ~@[1]} `#{~(inc 1)} `~1 `'a]
  ;=> [() nil [1 2] {:a 1} #{2} 1 (quote user/a)]
(let [[a b] `(x# x#)] (= a b)) ;=> true
(= `x# `x#) ;=> false
(defmacro twice-quoted [& xs] ``[~~@xs ~@~@(map vector xs)])
(twice-quoted 1 (inc 1)) ;=> [1 2 1 2]
(meta `^:a b) ;=> {:a true}
