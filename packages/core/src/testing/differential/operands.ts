/** Clojure text of arguments, by sort: ordinary ones, empty ones and edge cases. */
export const OPERANDS = {
  nil: ["nil"],
  boolean: ["true", "false"],
  small: ["0", "1", "1", "2", "2", "3", "5", "-1"],
  integer: ["7", "-12", "100", "255", "2N", "9007199254740993", "9223372036854775807"],
  fraction: ["0.0", "1.0", "2.5", "-0.75", "1e10", "1/2", "-7/3", "1.50M", "##Inf", "##NaN"],
  string: ['""', '"a"', '"abc"', '"Hello, World"', '" a b "', '"a/b"', '"12"', '"1.5"', '"a\\nb"'],
  char: ["\\a", "\\B", "\\space", "\\1"],
  keyword: [":a", ":b", ":c", ":x/y"],
  symbol: ["'a", "'x/y"],
  regex: ['#"a"', '#"\\s+"', '#"(\\w)(b)?"', '#""'],
  tagged: ['#uuid "f81d4fae-7dec-11d0-a765-00a0c91e6bf6"', '#inst "2020-02-03T04:05:06.007Z"'],
  vector: [
    "[]",
    "[1]",
    "[3 1 2]",
    "[1 2 2 3 1 4]",
    "[:a :b]",
    "[:a 1]",
    "[nil false 0]",
    '["b" "a" "c"]',
    "[[1 2] [3 4]]",
    "[[:a 1] [:b [2 [3]]]]",
    "[{:a 2} {:a 1 :b 2}]",
    "(subvec [1 2 3 4] 1 3)",
    "(first {:a 1})",
    "(with-meta [1 2] {:m 1})",
  ],
  seq: [
    "()",
    "'(1 2 3)",
    "'(:a (:b :c))",
    "(range 4)",
    "(range 40)",
    "(map inc [1 2 3])",
    "(filter odd? [2])",
    "(cons 0 [1])",
    "(seq {:a 1 :b 2})",
  ],
  map: [
    "{}",
    "{:a 1}",
    "{:a 1 :b 2 :c 3}",
    "{:a {:b 1} :c nil}",
    "{:a :b :b :c}",
    '{"a" 1 1 2 nil 3}',
    "{:a 1 :b 2 :c 3 :d 4 :e 5 :f 6 :g 7 :h 8}",
    "(zipmap (range 10) (range 10))",
    "(hash-map :b 1 :a 2 :x/y 3)",
    "(sorted-map :c 1 :a 2 :b 3)",
    "(with-meta {:b 2} {:m 1})",
  ],
  set: [
    "#{}",
    "#{1}",
    "#{1 2 3}",
    "#{:a :b :c}",
    '#{nil "a" 2.5 [1] \\a}',
    "#{{:a 1 :b 2} {:a 2 :b 2}}",
    "#{{:a 1 :c 3}}",
    "(sorted-set 3 1 2)",
  ],
  function: ["inc", "identity", "odd?", "nil?", "str", "vector", "+", "<", ">", "conj", "first"],
  transducer: ["(map inc)", "(filter odd?)", "(take 2)", "(partition-all 2)", "cat"],
  cell: ["(atom 1)", "(atom {:a 1})", "(volatile! [])", "(delay 1)", "(reduced 1)"],
  transient: ["(transient [1 2])", "(transient {:a 1 :b 2})", "(transient #{1})"],
  error: ['(ex-info "no" {:a 1})', '(Exception. "no")'],
  class: ["String", "Long"],
} as const;

export type Sort = keyof typeof OPERANDS;

/** ClojureScript has one kind of number, and JavaScript's classes. */
export const SCRIPT_OPERANDS: Record<Sort, readonly string[]> = {
  ...OPERANDS,
  integer: ["7", "-12", "100", "255", "4294967297", "9007199254740991"],
  fraction: ["0.0", "1.0", "2.5", "-0.75", "1e10", "1e21", "##Inf", "##NaN"],
  error: ['(ex-info "no" {:a 1})', '(js/Error. "no")'],
  class: ["js/Date", "js/Error"],
};

/** Every sort, with the common ones more than once. */
export const SORTS: readonly Sort[] = [
  // Object.keys forgets the type of the keys.
  ...(Object.keys(OPERANDS) as Sort[]),
  ...(["nil", "small", "small", "small", "string", "string", "keyword", "function"] as const),
  ...(["function", "function", "vector", "vector", "vector", "seq", "map", "map", "set"] as const),
];
