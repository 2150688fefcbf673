(ns app.THIS.specs
  (:require [clojure.spec.alpha :as s]))

(s/def :THIS/id pos-int?)
(s/def :THIS/name (s/and string? seq))
(s/def :THIS/state #{:draft :open :paid :closed})
(s/def :THIS/quantity (s/int-in 1 100))
(s/def :THIS/cents (s/int-in 0 1000000))
(s/def :THIS/note (s/nilable string?))
(s/def :THIS/line (s/keys :req [:THIS/name :THIS/quantity :THIS/cents]))
(s/def :THIS/lines (s/coll-of :THIS/line :kind vector? :max-count 8))
(s/def :THIS/order
  (s/keys :req [:THIS/id :THIS/state :THIS/lines]
          :opt [:THIS/note :NEIGHBOUR/id]))
