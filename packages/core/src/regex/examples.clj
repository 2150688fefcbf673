[(re-matches #"a|ab" "ab") (re-find #"a|ab" "ab") (re-find #"(a)|(b)" "b")]
  ;=> ["ab" "a" ["b" nil "b"]]
[(re-seq #"\d*" "a12") (re-seq #"x" "a")] ;=> [("" "12" "") nil]
[(re-find #"a$" "a\n") (re-find #"a\z" "a\n") (re-seq #"(?m)^." "a\r\nb")] ;=> ["a" nil ("a" "b")]
[(re-find #"a.*?c" "abcbc") (re-find #"a*+a" "aa") (re-find #"(?>a|ab)c" "abc")]
  ;=> ["abc" nil nil]
[(re-find #"(?<=\$)\d+(?!\.)" "$12 ") (re-matches #"(\w)\1" "aa")] ;=> ["12" ["aa" "a"]]
[(re-find #"[a-z&&[^aeiou]]+" "about") (re-find #"[]\w-.]+" "a-].") (re-find #"\Qa.\E+" "a..")]
  ;=> ["b" "a-]." "a.."]
[(re-find #"(?i)A(?-i:b)" "aB ab") (re-find #"(?x) a \  b # c" "a b") (re-find #"\p{Lu}\p{Punct}" "aB!")]
  ;=> ["ab" "a b" "B!"]
(re-matches #"(?:(a)|b)*" "ab") ;=> ["ab" "a"]
(count (re-find #"." "\ud83d\ude00")) ;=> 2
(let [m (re-matcher #"(\d)" "1 2")] [(re-find m) (.group m 1) (re-find m) (re-find m)])
  ;=> [["1" "1"] "1" ["2" "2"] nil]
(re-pattern "(a") ;=> #gra/throws java.util.regex.PatternSyntaxException
(re-pattern "*") ;=> #gra/throws java.util.regex.PatternSyntaxException
(re-find #"a" nil) ;=> #gra/throws java.lang.NullPointerException
