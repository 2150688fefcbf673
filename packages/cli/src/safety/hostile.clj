;; An endless loop
(>defn f [n] [int? => int?] (loop [i n] (recur i)))

;; An endless loop that catches everything
(>defn f [n] [int? => int?] (loop [] (try (while true n) (catch Throwable _ nil)) (recur)))

;; An endless loop in a finally
(>defn f [n] [int? => int?] (try (loop [] (recur)) (finally (loop [] (recur)))))

;; An endless loop for some arguments
(>defn f [n] [int? => int?] (if (neg? n) 0 (loop [i n] (if (= i 0) 0 (recur (- i 2))))))

;; An endless seq that is counted
(>defn f [n] [int? => int?] (count (iterate identity n)))

;; An endless seq that is filtered to nothing
(>defn f [n] [int? => int?] (first (filter nil? (repeat n))))

;; An endless seq of empty seqs
(>defn f [n] [int? => int?] (first (mapcat (fn [_] []) (cycle [n]))))

;; An endless seq that is spread, sorted, compared or printed
(>defn f [n] [int? => any?]
  (case (mod n 6)
    0 (apply + (range))
    1 (sort (range))
    2 (= (range) (range))
    3 (pr-str (range))
    4 (hash (repeat 1))
    (into #{} (map inc) (range))))

;; An endless seq that is returned
(>defn f [n] [int? => (s/coll-of int?)] (repeat n))

;; An endless seq that a regex spec judges
(>defn f [n] [int? => (s/* int?)] (repeat n))

;; A huge range
(>defn f [n] [int? => any?]
  (case (mod n 5)
    0 (vec (range 1e15))
    1 (reduce + (range 100000000000))
    2 (last (repeat 100000000000 n))
    3 (apply str (repeat 100000000000 "a"))
    (shuffle (range 100000000000))))

;; Endless recursion
(>defn f [n] [int? => int?] (inc (f n)))

;; Mutual recursion that branches
(declare b)
(defn a [n] (+ (b n) (b n)))
(defn b [n] (+ (a n) (a n)))
(>defn f [n] [int? => int?] (a n))

;; An endless trampoline
(>defn f [n] [int? => int?] (trampoline (fn again [] again)))

;; A swap that never settles
(>defn f [n] [int? => int?] (let [a (atom n)] (swap! a (fn g [x] (swap! a g)))))

;; A string that doubles
(>defn f [n] [int? => int?] (loop [s "ab"] (recur (str s s))))

;; A string that squares
(>defn f [n] [int? => any?]
  (case (mod n 4)
    0 (loop [s "aa"] (recur (str/replace s "a" s)))
    1 (loop [s "aa"] (recur (str/replace s #"a" s)))
    2 (loop [s "aa"] (recur (str/join s s)))
    (loop [s "aa"] (recur (.replace s "" s)))))

;; A huge string in one call
(>defn f [n] [int? => any?]
  (case (mod n 3)
    0 (format "%999999999d" n)
    1 (format "%.999999999f" 1.5)
    (.repeat "abc" 500000000)))

;; A bigint that squares
(>defn f [n] [int? => int?] (loop [x 3N] (recur (* x x))))

;; A ratio and a decimal that square
(>defn f [n] [int? => int?] (loop [x (if (pos? n) 3/7 1.1M)] (recur (* x x))))

;; A huge number in one call
(>defn f [n] [int? => any?]
  (case (mod n 5)
    0 (.pow (biginteger 7) 300000000)
    1 (+ 1e300000000M 1M)
    2 (bigint 1e300000000M)
    3 (.shiftLeft (biginteger 7) 900000000)
    (rationalize 1e-300000000M)))

;; A shared tree that is hashed
(defn tree [] (nth (iterate (fn [x] [x x]) 1) 60))
(>defn f [n] [int? => int?] (hash (tree)))

;; A shared tree that is compared
(defn tree [] (nth (iterate (fn [x] [x x]) 1) 60))
(>defn f [n] [int? => any?] (if (pos? n) (= (tree) (tree)) (compare (tree) (tree))))

;; A shared tree that is printed
(defn tree [] (nth (iterate (fn [x] {:a x :b x}) 1) 60))
(>defn f [n] [int? => string?] (pr-str (tree)))

;; A shared tree that is walked
(defn tree [] (nth (iterate (fn [x] [x x]) 1) 60))
(>defn f [n] [int? => any?] (if (pos? n) (count (flatten (tree))) (clojure.walk/prewalk identity (tree))))

;; A let chain of doubled aliases
(>defn f [n] [int? => int?]
  (let [a [n n n n n n n n] a [a a a a a a a a] a [a a a a a a a a] a [a a a a a a a a]
        a [a a a a a a a a] a [a a a a a a a a] a [a a a a a a a a] a [a a a a a a a a]
        a [a a a a a a a a] a [a a a a a a a a] a [a a a a a a a a] a [a a a a a a a a]]
    (if (vendor.lib/ok? a) (count (str a)) (count #{a 1}))))

;; A value that is nested without end
(>defn f [n] [int? => string?] (str (nth (iterate list n) 100000)))

;; A backtracking regex
(>defn f [n] [int? => any?] (re-matches #"(a+)+\1b" "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"))

;; A regex of nested counts
(s/def ::code (s/and string? #(re-matches #"((a{1000}){1000}){1000}" %)))
(>defn f [code] [::code => string?] code)

;; A backtracking regex in a spec
(s/def ::code (s/and string? #(re-matches #"(a|a|a?)+\1b" (str "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa" %))))
(>defn f [code] [::code => string?] code)

;; A macro that never returns
(defmacro m [] (loop [] (recur)))
(defn f [] (m))

;; A macro that expands to itself
(defmacro m [] `(m))
(m)

;; A macro that doubles in a function
(defmacro m [n] (if (zero? n) 1 `(+ (m ~(dec n)) (m ~(dec n)))))
(defn f [] (m 60))

;; A macro that doubles at the top level
(defmacro m [n] (if (zero? n) 1 `(do (m ~(dec n)) (m ~(dec n)))))
(m 60)

;; A macro that doubles its argument
(defmacro m [n x] (if (zero? n) x `(m ~(dec n) (do ~x ~x))))
(m 60 (def a 1))

;; A macro that doubles and is slow
(defmacro m [n] (dotimes [_ 30000] n) (if (zero? n) 1 `(+ (m ~(dec n)) (m ~(dec n)))))
(defn f [] (m 60))

;; A macro that gives a shared tree
(defmacro m [] (nth (iterate (fn [x] (list 'do x x)) 1) 60))
(m)

;; A macro that quotes a shared argument
(defmacro m [n x] (if (zero? n) `(quote ~x) `(m ~(dec n) [~x ~x])))
(def a (m 60 1))

;; A macro that gives an endless form
(defmacro m [] (cons 'do (repeat 1)))
(m)

;; A macro that defines macros for ever
(defmacro m [] (let [g (gensym)] `(do (defmacro ~g [] `(m)) (~g) (~g))))
(m)

;; Nested syntax quotes
(def a ````````````````````````(x y z))

;; Specs that are each other's alias
(s/def ::a ::b)
(s/def ::b ::a)
(>defn f [a] [::a => ::b] a)

;; A spec that starts with itself
(s/def ::a (s/and ::a (s/or :a ::a :b (s/merge ::a ::a))))
(>defn f [a] [::a => ::a] a)

;; A regex spec that starts with itself
(s/def ::a (s/alt :a (s/cat :a ::a :b ::a) :b (s/* ::a)))
(>defn f [n] [int? => ::a] [n n n])

;; A map spec that has no finite value
(s/def ::a (s/keys :req [::a ::b]))
(s/def ::b (s/tuple ::a ::a ::b))
(>defn f [a] [::a => any?] a)

;; An unsatisfiable spec
(>defn f [n] [(s/and int? pos? neg?) => int?] n)

;; Unsatisfiable specs inside each other
(s/def ::a (s/and (s/coll-of int? :min-count 9) #(= 1 (hash %))))
(s/def ::b (s/and (s/coll-of ::a :min-count 9 :distinct true) #(= 1 (hash %))))
(s/def ::c (s/and (s/map-of ::b ::b :min-count 9) #(= 1 (hash %))))
(>defn f [c] [::c => any?] c)

;; A predicate that never returns
(>defn f [n] [(s/and int? (fn [_] (loop [] (recur)))) => int?] n)

;; A return predicate that never returns
(>defn f [n] [int? => (fn [_] (loop [] (recur)))] n)

;; A generator that never returns
(s/def ::a (s/with-gen int? #(clojure.spec.gen.alpha/fmap (fn [_] (loop [] (recur))) (s/gen int?))))
(>defn f [n] [::a => int?] n)

;; A spec of huge collections
(s/def ::a (s/coll-of (s/coll-of (s/coll-of int? :count 1000) :count 1000) :min-count 1000000000))
(>defn f [a] [::a => any?] a)

;; An exponential regex spec
(s/def ::a (s/cat :a (s/* (s/* (s/* (s/alt :a int? :b (s/+ int?))))) :z string?))
(>defn f [n] [int? => ::a] (vec (repeat 200 n)))

;; A spec that doubles
(def wide (nth (iterate (fn [x] (s/or :a x :b x)) (s/spec string?)) 60))
(>defn f [n] [int? => wide] n)

;; A Malli schema that doubles
(def wide (nth (iterate (fn [x] [:or x [:tuple x x]]) :string) 60))
(defn f {:malli/schema [:=> [:cat wide] wide]} [x] x)

;; A Malli schema that refers to itself
(def knot [:schema {:registry {::a [:and [:ref ::a] [:ref ::a]]}} ::a])
(defn f {:malli/schema [:=> [:cat knot] knot]} [x] x)

;; A top-level value that never ends
(def a (count (range)))
(>defn f [n] [int? => int?] a)

;; A spec whose definition never ends
(s/def ::a (set (range)))
(>defn f [a] [::a => any?] a)

;; A top-level form that never ends
(>defn g [n] [int? => int?] n)
(loop [] (g 1) (recur))

;; A plain function that never ends
(>defn g [n] [int? => int?] n)
(defn f [] (loop [] (g 1) (recur)))

;; A helper that never ends
(defn g [] (loop [] (recur)))
(>defn f [n] [int? => int?] (g))

;; A hierarchy and a multimethod without end
(defmulti m (fn [x] (m x)))
(defmethod m :default [x] (m x))
(>defn f [n] [int? => int?] (m n))
