(ns app.THIS.service
  (:require [app.THIS.model :as model]
            [app.NEIGHBOUR.model :as neighbour]
            [app.COMMON.model :as common]
            [com.fulcrologic.guardrails.core :refer [>defn => ?]]
            [next.jdbc.sql :as sql]
            [taoensso.timbre :as log]))

(defonce recent (atom []))

(defn- row->order [row]
  {:THIS/id (:id row)
   :THIS/state (keyword (:state row))
   :THIS/lines (vec (:lines row))})

(defn find-order [db id]
  (some-> (sql/get-by-id db :orders id) row->order))

(defn save! [db order]
  (log/info "Saving" (:THIS/id order))
  (swap! recent conj (:THIS/id order))
  (sql/insert! db :orders {:id (:THIS/id order)
                           :state (name (:THIS/state order))
                           :total (model/total order)}))

(>defn balance
  [order other]
  [:THIS/order (? :NEIGHBOUR/order) => int?]
  (cond-> (model/total order)
    other (- (neighbour/total other))))

(defn advance! [db id]
  (if-let [order (find-order db id)]
    (try
      (save! db (model/advance order))
      {:status 200 :body (common/label :open (str id))}
      (catch Exception e
        (log/error e "Could not advance" id)
        {:status 500}))
    {:status 404}))

(defn summary [db ids]
  (let [orders (keep #(find-order db %) ids)]
    {:states (model/by-state orders)
     :labels (for [{:THIS/keys [state note]} orders
                   :when (not= state :closed)]
               (model/label state note))
     :largest (transduce (map model/total) max 0 orders)}))

(defn handle [db {:keys [action params]}]
  (case action
    :advance (advance! db (:id params))
    :summary {:status 200 :body (summary db (:ids params))}
    {:status 400}))
