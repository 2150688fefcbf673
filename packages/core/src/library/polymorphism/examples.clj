;; Multimethods and hierarchies
(derive ::square ::rect)
(derive ::rect ::shape)
[(isa? ::square ::shape) (isa? ::shape ::square) (isa? [::square 1] [::rect 1]) (isa? Long Number)]
  ;=> [true false true true]
[(parents ::square) (count (ancestors ::square)) (count (descendants ::shape)) (parents ::shape)]
  ;=> [#{:user/rect} 2 2 nil]
(defmulti kind "Text." :type)
(defmethod kind ::shape [_] :shape)
(defmethod kind ::rect named [_] :rect)
(defmethod kind nil [_] :none)
(map kind [{:type ::square} {:type ::shape} {}]) ;=> (:rect :shape :none)
(kind {:type :other}) ;=> #gra/throws java.lang.IllegalArgumentException
[(count (methods kind)) (get-method kind :other) (fn? kind) (ifn? kind)] ;=> [3 nil false true]
(defmulti size class :default :any)
(defmethod size Number [n] n)
(defmethod size :any [_] 0)
[(size 5) (size 1.5) (size "a") (size nil)] ;=> [5 1.5 0 0]

;; Protocols, records and types
(defprotocol Shape "Text." (area [this]) (scale [this] [this by] "Text."))
(defrecord Rect [w h] Shape (area [_] (* w h)) (scale [this] (scale this 2)) (scale [_ by] (Rect. (* by w) h)))
[(area (->Rect 2 3)) (scale (Rect. 1 1)) (area (assoc (->Rect 2 3) :w 5)) (.area (->Rect 2 2))]
  ;=> [6 #user.Rect{:w 2, :h 1} 15 4]
[(map->Rect {:w 1 :x 2}) (dissoc (->Rect 1 2) :w) (keys (assoc (->Rect 1 2) :a 3)) (.-w (->Rect 1 2))]
  ;=> [#user.Rect{:w 1, :h nil, :x 2} {:h 2} (:w :h :a) 1]
[(= (->Rect 1 2) (->Rect 1 2)) (= (->Rect 1 2) {:w 1 :h 2}) (= {:w 1 :h 2} (->Rect 1 2))]
  ;=> [true false false]
[(record? (->Rect 1 2)) (map? (->Rect 1 2)) (instance? Rect (->Rect 1 2)) (instance? Rect {})]
  ;=> [true true true false]
[(merge (->Rect 1 2) {:w 3}) (update (->Rect 1 2) :h inc) (into {} (->Rect 1 2))]
  ;=> [#user.Rect{:w 3, :h 2} #user.Rect{:w 1, :h 3} {:w 1, :h 2}]
((->Rect 1 2) :w) ;=> #gra/throws java.lang.ClassCastException
(->Rect 1) ;=> #gra/throws clojure.lang.ArityException
(deftype Countdown [from] Shape (area [_] from) (scale [_ n] (if (pos? n) (recur (dec n)) from)))
[(area (Countdown. 4)) (scale (->Countdown 4) 3) (:from (Countdown. 1))] ;=> [4 4 nil]
(scale (Countdown. 1)) ;=> #gra/throws java.lang.AbstractMethodError
(extend-protocol Shape String (area [s] (count s)) Number (area [n] n) (scale ([n] n) ([n by] (* n by))))
[(area "ab") (area 1.5) (scale 2 3) (satisfies? Shape "a") (satisfies? Shape :a) (satisfies? Shape (Rect. 1 1))]
  ;=> [2 1.5 6 true false true]
(area nil) ;=> #gra/throws java.lang.IllegalArgumentException
(area :a) ;=> #gra/throws java.lang.IllegalArgumentException
(scale "a") ;=> #gra/throws java.lang.IllegalArgumentException
(defprotocol Named :extend-via-metadata true (label [this]))
(extend-type nil Named (label [_] "nothing"))
(extend Object Named {:label (fn [_] "something")})
[(label nil) (label 1) (label (->Rect 1 1)) (label (with-meta [] {`label (fn [_] "mine")}))]
  ;=> ["nothing" "something" "something" "mine"]
(let [n 3] (area (reify Shape (area [_] n)))) ;=> 3
(area (reify Shape (area [_] 1) Object (toString [_] "a"))) ;=> 1
[(instance? Rect (Countdown. 1)) (instance? Countdown (Rect. 1 1)) (isa? Rect Countdown)]
  ;=> [false false false]
