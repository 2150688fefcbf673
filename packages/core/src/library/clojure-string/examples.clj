(require '[clojure.string :as str])
[(str/blank? nil) (str/blank? " \t") (str/blank? "\u00a0")] ;=> [true true false]
(str/blank? 1) ;=> #gra/throws java.lang.ClassCastException
[(str/upper-case :a) (str/capitalize "hELLO") (str/reverse "abc")] ;=> [":A" "Hello" "cba"]
(str/lower-case nil) ;=> #gra/throws java.lang.NullPointerException
[(str/trim " a ") (str/triml " a ") (str/trimr " a ") (str/trim-newline "a \r\n")]
  ;=> ["a" "a " " a" "a "]
(str/trim :a) ;=> #gra/throws java.lang.ClassCastException
[(str/join [1 nil :a]) (str/join ", " "ab") (str/join nil)] ;=> ["1:a" "a, b" ""]
[(str/includes? "abc" "") (str/starts-with? :ab ":a") (str/ends-with? "abc" "b")]
  ;=> [true true false]
[(str/index-of "abab" \b 2) (str/last-index-of "abab" "a" -1) (str/index-of "a" "z")]
  ;=> [3 nil nil]
[(str/split "a,b,,c,," #",") (str/split "a,b,," #"," -1) (str/split "a,b,c" #"," 2)]
  ;=> [["a" "b" "" "c"] ["a" "b" "" ""] ["a" "b,c"]]
[(str/split "" #",") (str/split "," #",") (str/split "abc" #"") (str/split-lines "a\r\nb\n")]
  ;=> [[""] [] ["a" "b" "c"] ["a" "b"]]
(str/split "a,b" ",") ;=> #gra/throws java.lang.ClassCastException
[(str/replace "a.b" "." "$") (str/replace "ab" "" "-") (str/replace "aa" \a \b)]
  ;=> ["a$b" "-a-b-" "bb"]
(str/replace "a1 b2" #"(?<l>\w)(\d)" "$2${l}\\$") ;=> "1a$ 2b$"
[(str/replace "ab" #"." str/upper-case) (str/replace-first "aa" #"a" "b")] ;=> ["AB" "ba"]
(str/replace "a" #"a" "$1") ;=> #gra/throws java.lang.IndexOutOfBoundsException
(str/replace "a" #"a" (constantly nil)) ;=> #gra/throws java.lang.NullPointerException
[(str/escape "a<b" {\< "&lt;"}) (str/re-quote-replacement "$1")] ;=> ["a&lt;b" "\\$1"]
