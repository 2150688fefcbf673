;; A seq that needs itself
(def xs (lazy-seq (concat xs [1])))
(>defn f [n] [int? => int?] (count xs))

;; A shared tree that is quoted in a message
(>defn f [n] [int? => int?] (nth (iterate (fn [x] [x x]) n) 60))

;; A shared tree that is given to unknown code
(>defn f [n] [int? => int?] (vendor.lib/send (nth (iterate (fn [x] [x x]) n) 60)))

;; A let chain of doubled unknowns
(>defn f [n] [int? => int?]
  (let [a (reduce (fn [a _] (vendor.lib/join a a)) n (range 60))]
    (if (vendor.lib/ok? a) (inc nil) 1)))

;; A number that is summed with itself
(>defn f [n] [int? => int?]
  (let [a (reduce (fn [a _] (quot (+ a a) 2)) n (range 60))] (if (= a 123457) 1 2)))

;; Defs that need each other
(declare b)
(def a (inc b))
(def b (inc a))
(>defn f [n] [int? => int?] a)

;; Closures that return closures
(>defn f [n] [int? => any?] ((fn g [] [g (fn [] (g)) (fn [] (g))])))

;; A shared tree that is judged
(s/def ::tree (s/or :leaf int? :node (s/coll-of ::tree)))
(>defn f [n] [int? => ::tree] (nth (iterate (fn [x] [x x]) n) 60))
