(ns sampled
  (:require [clojure.spec.alpha :as s]
            [clojure.string :as str]))

;; Each function has a branch that no input takes, which keeps gra searching.

(s/def ::quantity (s/int-in 1 100))
(s/def ::cents (s/int-in 0 1000000))
(s/def ::line (s/keys :req [::quantity ::cents]))

(s/fdef total :args (s/cat :lines (s/coll-of ::line :max-count 8)) :ret nat-int?)
(defn total [lines]
  (let [sum (reduce + 0 (map #(* (::quantity %) (::cents %)) lines))]
    (if (neg? sum) 0 sum)))

(s/fdef clamp :args (s/cat :n ::cents :low ::quantity) :ret pos-int?)
(defn clamp [n low]
  (let [held (max low (min n 1000))]
    (if (< held low) low held)))

(s/fdef initials :args (s/cat :words (s/coll-of string? :max-count 5)) :ret string?)
(defn initials [words]
  (let [letters (str/join (keep first words))]
    (if (> (count letters) (count words)) "" letters)))
