;; The numeric tower
[(+) (*) (+ 1 2.5) (+ 1/2 1/2) (* 2 1.50M) (- 5N) (+ 1/4 1M)] ;=> [0 1 3.5 1N 3.00M -5N 1.25M]
(+ 9007199254740991 2) ;=> 9007199254740993
(inc 9223372036854775807) ;=> #gra/throws java.lang.ArithmeticException
[(inc' 9223372036854775807) (unchecked-inc 9223372036854775807)]
  ;=> [9223372036854775808N -9223372036854775808]
[(/ 6 3) (/ 6 -4) (/ 2) (/ 1M 8) (/ 1.0 4)] ;=> [2 -3/2 1/2 0.125M 0.25]
(/ 1 0) ;=> #gra/throws java.lang.ArithmeticException
(/ 1M 3) ;=> #gra/throws java.lang.ArithmeticException
[(quot -7 2) (rem -7 2) (mod -7 2) (mod 7.5 -2) (quot 7/2 1) (rem 7.50M 2)]
  ;=> [-3 -1 1 -0.5 3N 1.50M]
(+ 1 nil) ;=> #gra/throws java.lang.NullPointerException
(< 1 "2") ;=> #gra/throws java.lang.ClassCastException
[(< 2 1 nil) (<= 1 1.0 3/2) (== 1 1.0M) (= 1.0M 1.00M) (< ##NaN 1)]
  ;=> [false true true true false]
[(max 1 2.0) (min 1 ##NaN) (abs -1/2) (abs -9223372036854775808)]
  ;=> [2.0 ##NaN 1/2 -9223372036854775808]
(even? 1.0) ;=> #gra/throws java.lang.IllegalArgumentException

;; Casts
[(long 1.9) (int \a) (char 97) (double 1/3) (float 0.1) (bigint 1.5e10) (bigdec 0.1)]
  ;=> [1 97 \a 0.3333333333333333 0.1 15000000000N 0.1M]
[(rationalize 1.25) (numerator 2/6) (unchecked-byte 200)] ;=> [5/4 1 -56]
(int 3000000000) ;=> #gra/throws java.lang.ArithmeticException
(byte 128) ;=> #gra/throws java.lang.IllegalArgumentException
[(bit-and 12 10) (bit-shift-left 1 63) (unsigned-bit-shift-right -1 1) (bit-test 5 2)]
  ;=> [8 -9223372036854775808 9223372036854775807 true]

;; Printing and hashing
[1e7 1234567.0 0.001 1e-4 -0.0 4.9e-324 ##-Inf 1E+3M 0.0000001M \newline \space]
  ;=> [1.0E7 1234567.0 0.001 1.0E-4 -0.0 4.9E-324 ##-Inf 1E+3M 1E-7M \newline \space]
(str 1N 1.50M ##Inf \a nil :k ["s" 1N]) ;=> "11.50Infinitya:k[\"s\" 1N]"
(mapv hash [1.5 -0.0 1/3 1.50M 100000000000000000000N #inst "2020"])
  ;=> [1073217536 0 2 466 1882487352 1583802735]
(hash #uuid "f81d4fae-7dec-11d0-a765-00a0c91e6bf6") ;=> -343263960
[(pr-str "a" \b) (print-str "a" [\b])] ;=> ["\"a\" \\b" "a [b]"]

;; Strings and names
(subs "hello" 1 3) ;=> "el"
(subs "hello" 6) ;=> #gra/throws java.lang.StringIndexOutOfBoundsException
[(name :a/b) (namespace 'a/b) (keyword "a" "b") (keyword 1) (symbol :a/b)]
  ;=> ["b" "a" :a/b nil a/b]
(name nil) ;=> #gra/throws java.lang.NullPointerException
(= (gensym) (gensym)) ;=> false
(format "%-5s|%05d|%,d|%x|%2$+d|%%" :a -42 1234567 255) ;=> ":a   |-0042|1,234,567|ff|-42|%"
(format "%.2f %.0f %e %(.1f %S %b" 2.675 0.5 12345.678 -1.25M nil nil)
  ;=> "2.68 1 1.234568e+04 (1.3) NULL false"
(format "%d" 1.5) ;=> #gra/throws java.util.IllegalFormatConversionException
(format "%s %s" 1) ;=> #gra/throws java.util.MissingFormatArgumentException
(format "100%") ;=> #gra/throws java.util.UnknownFormatConversionException

;; Parsing
[(parse-long "+12") (parse-long "9223372036854775808") (parse-double " 1e3d") (parse-boolean "True")]
  ;=> [12 nil 1000.0 nil]
(parse-uuid "1-2-3-4-5") ;=> #uuid "00000001-0002-0003-0004-000000000005"
(parse-long 1) ;=> #gra/throws java.lang.IllegalArgumentException
(read-string "(a 'b) c") ;=> (a (quote b))
(read-string "") ;=> #gra/throws java.lang.RuntimeException
(require 'clojure.edn 'clojure.math)
[(clojure.edn/read-string "{:a [1]}") (clojure.edn/read-string "") (clojure.edn/read-string {:eof 1} "")]
  ;=> [{:a [1]} nil 1]
[(clojure.math/round -2.5) (clojure.math/rint 2.5) (clojure.math/floor-mod -7 2) (clojure.math/pow 2 10)]
  ;=> [-2 2.0 1 1024.0]

;; Exceptions and classes
(let [e (ex-info "m" {:a 1} (Exception. "c"))] [(ex-message e) (ex-data e) (ex-message (ex-cause e))])
  ;=> ["m" {:a 1} "c"]
(ex-info "m" [1]) ;=> #gra/throws java.lang.ClassCastException
[(ex-data 1) (ex-message nil)] ;=> [nil nil]
[(class 1) (class "") (type ^{:type :t} {}) (class nil) (cast Number 1)]
  ;=> [java.lang.Long java.lang.String :t nil 1]

;; Chance
[(<= 0 (rand-int 3) 2) (< (rand) 1) (rand-nth [7]) (sort (shuffle [2 1 3])) (.version (random-uuid))]
  ;=> [true true 7 (1 2 3) 4]
(rand-nth []) ;=> #gra/throws java.lang.IndexOutOfBoundsException
