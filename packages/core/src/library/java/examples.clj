[(.length "abc") (.charAt "abc" 1) (.substring "abc" 1) (.compareTo "a" "c") (.matches "ab" "a.")]
  ;=> [3 \b "bc" -2 true]
(.charAt "abc" 3) ;=> #gra/throws java.lang.StringIndexOutOfBoundsException
(.toUpperCase nil) ;=> #gra/throws java.lang.NullPointerException
(.toUpperCase :a) ;=> #gra/throws java.lang.IllegalArgumentException
[(Long/parseLong "-ff" 16) (Integer/toHexString -1) (Double/parseDouble "1.5") Long/MIN_VALUE]
  ;=> [-255 "ffffffff" 1.5 -9223372036854775808]
(Integer/parseInt "2147483648") ;=> #gra/throws java.lang.NumberFormatException
[(.intValue 4294967297) (.longValue 1e30) (.doubleValue 1/2)] ;=> [1 9223372036854775807 0.5]
[(Character/isDigit \7) (Character/toUpperCase \a) (Character/digit \f 16)] ;=> [true \A 15]
[(Math/abs -1) (Math/round 2.5) (Math/max 1.0 2.0) (Math/floorDiv -7 2) (Math/sqrt 2)]
  ;=> [1 3 2.0 -4 1.4142135623730951]
[(.setScale 2.345M 2 java.math.RoundingMode/HALF_EVEN) (BigDecimal. 0.5) (.toPlainString 1E+3M)]
  ;=> [2.34M 0.5M "1000"]
(.setScale 2.345M 2) ;=> #gra/throws java.lang.ArithmeticException
[(java.util.UUID. 1 -2) (.getTime (java.util.Date. 5)) (.before #inst "2020" (java.util.Date.))]
  ;=> [#uuid "00000000-0000-0001-ffff-fffffffffffe" 5 true]
(java.util.UUID/fromString "x") ;=> #gra/throws java.lang.IllegalArgumentException
(<= (System/currentTimeMillis) (System/currentTimeMillis)) ;=> true
(str (doto (StringBuilder. "a") (.append 1) (.append \c) (.reverse))) ;=> "c1a"
[(.getName :a/b) (.getSimpleName (class 1)) (.hashCode "ab") (.toString [1])]
  ;=> ["b" "Long" 3105 "[1]"]
(try (Long/parseLong "x") (catch IllegalArgumentException e (.getMessage e)))
  ;=> "For input string: \"x\""
(try (throw (AssertionError. "x")) (catch Exception _ 1) (catch Error _ 2)) ;=> 2
(mapv #(instance? java.util.List %) [[] () (map inc [1]) #{} nil]) ;=> [true true true false false]
(mapv #(instance? clojure.lang.IFn %) [:a {} "s" inc]) ;=> [true true false true]
