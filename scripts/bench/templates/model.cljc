(ns app.THIS.model
  (:require [clojure.spec.alpha :as s]
            [clojure.string :as str]
            [com.fulcrologic.guardrails.core :refer [>defn => ?]]))

(def next-state
  {:draft :open
   :open :paid
   :paid :closed})

(>defn line-total
  [{:THIS/keys [quantity cents]}]
  [:THIS/line => nat-int?]
  (* quantity cents))

(defn- discount
  "Larger orders pay less."
  [cents]
  (cond
    (> cents 500000) (quot cents 10)
    (> cents 10000) (quot cents 50)
    :else 0))

(>defn total
  [order]
  [:THIS/order => nat-int?]
  (let [sum (->> (:THIS/lines order)
                 (map line-total)
                 (reduce + 0))]
    (- sum (discount sum))))

(>defn advance
  [{:THIS/keys [state] :as order}]
  [:THIS/order => :THIS/order]
  (if-let [after (next-state state)]
    (assoc order :THIS/state after)
    order))

(>defn label
  [state note]
  [:THIS/state (? string?) => string?]
  (str/join ": " (remove str/blank? [(str/capitalize (name state)) note])))

(defn by-state [orders]
  (->> orders
       (group-by :THIS/state)
       (into {} (map (fn [[state all]] [state (count all)])))))
