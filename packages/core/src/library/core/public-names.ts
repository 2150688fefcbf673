// The public names of the core namespace, so that a name without a model still resolves.

const SHARED_VARS = `
  * *1 *2 *3 *assert* *command-line-args* *e *flush-on-newline* *ns* *out* *print-dup*
  *print-length* *print-level* *print-meta* *print-namespace-maps* *print-readably* + -
  ->ArrayChunk ->Eduction / < <= = == > >= Inst NaN? Throwable->map abs aclone add-tap add-watch
  aget alength alter-meta! ancestors any? apply array-map aset assoc assoc! assoc-in associative?
  atom bases bit-and bit-and-not bit-clear bit-flip bit-not bit-or bit-set bit-shift-left
  bit-shift-right bit-test bit-xor boolean boolean? booleans bounded-count butlast byte bytes cat
  char char? chars chunk chunk-append chunk-buffer chunk-cons chunk-first chunk-next chunk-rest
  chunked-seq? coll? comp comparator compare compare-and-set! complement completing concat conj
  conj! cons constantly contains? count counted? create-ns cycle dec dedupe delay? deref derive
  descendants disj disj! dissoc dissoc! distinct distinct? doall dorun double double-array double?
  doubles drop drop-last drop-while eduction empty empty? ensure-reduced eval even? every-pred
  every? ex-cause ex-data ex-info ex-message false? ffirst filter filterv find find-ns first
  flatten float float? floats flush fn? fnext fnil force frequencies gensym get get-in get-method
  get-validator group-by halt-when hash hash-combine hash-map hash-ordered-coll hash-set
  hash-unordered-coll ident? identical? identity ifn? inc indexed? infinite? inst-ms inst?
  instance? int int-array int? integer? interleave interpose into into-array ints isa? iterate
  iteration juxt keep keep-indexed key keys keyword keyword? last list list* list? load-file long
  long-array longs make-array make-hierarchy map map-entry? map-indexed map? mapcat mapv max
  max-key memoize merge merge-with meta methods min min-key mix-collection-hash mod munge name
  namespace nat-int? neg-int? neg? newline next nfirst nil? nnext not not-any? not-empty
  not-every? not= ns-name nth nthnext nthrest number? object-array odd? parents parse-boolean
  parse-double parse-long parse-uuid partial partition partition-all partition-by partitionv
  partitionv-all peek persistent! pop pop! pos-int? pos? pr pr-str prefer-method prefers print
  print-str println println-str prn prn-str qualified-ident? qualified-keyword? qualified-symbol?
  quot rand rand-int rand-nth random-sample random-uuid range re-find re-matches re-pattern re-seq
  realized? record? reduce reduce-kv reduced reduced? reductions rem remove remove-all-methods
  remove-method remove-tap remove-watch repeat repeatedly replace replicate req! reset!
  reset-meta! reset-vals! rest reverse reversible? rseq rsubseq run! second select-keys seq
  seq-to-map-for-destructuring seq? seqable? sequence sequential? set set-validator! set? short
  shorts shuffle simple-ident? simple-keyword? simple-symbol? some some-fn some? sort sort-by
  sorted-map sorted-map-by sorted-set sorted-set-by sorted? special-symbol? split-at split-with
  splitv-at str string? subs subseq subvec supers swap! swap-vals! symbol symbol? tagged-literal
  tagged-literal? take take-last take-nth take-while tap> test to-array to-array-2d trampoline
  transduce transient tree-seq true? type unchecked-add unchecked-add-int unchecked-byte
  unchecked-char unchecked-dec unchecked-dec-int unchecked-divide-int unchecked-double
  unchecked-float unchecked-inc unchecked-inc-int unchecked-int unchecked-long unchecked-multiply
  unchecked-multiply-int unchecked-negate unchecked-negate-int unchecked-remainder-int
  unchecked-short unchecked-subtract unchecked-subtract-int underive unreduced
  unsigned-bit-shift-right update update-in update-keys update-vals uri? uuid? val vals var?
  vary-meta vec vector vector? volatile! volatile? vreset! with-meta zero? zipmap
`;

const JVM_VARS = `
  *' *agent* *allow-unresolved-vars* *clojure-version* *compile-files* *compile-path*
  *compiler-options* *data-readers* *default-data-reader-fn* *err* *file* *fn-loader* *in*
  *math-context* *read-eval* *reader-resolver* *repl* *source-path* *suppress-read*
  *unchecked-math* *use-context-classloader* *verbose-defrecords* *warn-on-reflection* +' -' ->Vec
  ->VecNode ->VecSeq -cache-protocol-fn -reset-methods EMPTY-NODE PrintWriter-on
  StackTraceElement->vec accessor add-classpath agent agent-error agent-errors alias all-ns alter
  alter-var-root aset-boolean aset-byte aset-char aset-double aset-float aset-int aset-long
  aset-short await await-for await1 bean bigdec bigint biginteger boolean-array bound-fn* bound?
  byte-array bytes? cast char-array char-escape-string char-name-string class class?
  clear-agent-errors clojure-version commute compile construct-proxy create-struct dec' decimal?
  default-data-readers deliver denominator destructure ensure enumeration-seq error-handler
  error-mode extend extenders extends? file-seq find-keyword find-protocol-impl
  find-protocol-method find-var float-array format future-call future-cancel future-cancelled?
  future-done? future? get-proxy-class get-thread-bindings in-ns inc' init-proxy inst-ms* intern
  iterator-seq line-seq load load-reader load-string loaded-libs macroexpand macroexpand-1
  method-sig namespace-munge ns-aliases ns-imports ns-interns ns-map ns-publics ns-refers
  ns-resolve ns-unalias ns-unmap num numerator pcalls pmap pop-thread-bindings
  primitives-classnames print-ctor print-dup print-method print-simple printf promise
  proxy-call-with-super proxy-mappings proxy-name push-thread-bindings ratio? rational?
  rationalize re-groups re-matcher read read+string read-line read-string reader-conditional
  reader-conditional? ref ref-history-count ref-max-history ref-min-history ref-set refer
  release-pending-sends remove-ns require requiring-resolve resolve restart-agent resultset-seq
  satisfies? send send-off send-via seque set-agent-send-executor! set-agent-send-off-executor!
  set-error-handler! set-error-mode! short-array shutdown-agents slurp some-vals spit stream-into!
  stream-reduce! stream-seq! stream-transduce! struct struct-map the-ns thread-bound? unquote
  unquote-splicing update-proxy use var-get var-set vector-of with-bindings* with-redefs-fn
  xml-seq
`;

const SCRIPT_VARS = `
  *clojurescript-version* *eval* *exec-tap-fn* *global* *loaded-libs* *main-cli-fn* *print-err-fn*
  *print-fn* *print-fn-bodies* *print-newline* *target* *unchecked-arrays* *unchecked-if*
  *warn-on-infer* --destructure-map ->ArrayIter ->ArrayList ->ArrayNode ->ArrayNodeIterator
  ->ArrayNodeSeq ->Atom ->BitmapIndexedNode ->BlackNode ->Box ->ChunkBuffer ->ChunkedCons
  ->ChunkedSeq ->Cons ->Cycle ->Delay ->ES6EntriesIterator ->ES6Iterator ->ES6IteratorSeq
  ->ES6SetEntriesIterator ->Empty ->EmptyList ->HashCollisionNode ->HashMapIter ->HashMapLite
  ->HashSetIter ->IndexedSeq ->IndexedSeqIterator ->IntegerRange ->IntegerRangeChunk ->Iterate
  ->KeySeq ->Keyword ->LazySeq ->List ->Many ->MapEntry ->MetaFn ->MultiFn ->MultiIterator
  ->Namespace ->NeverEquiv ->NodeIterator ->NodeSeq ->ObjMap ->ObjMapIterator ->PersistentArrayMap
  ->PersistentArrayMapIterator ->PersistentArrayMapSeq ->PersistentHashMap ->PersistentHashSet
  ->PersistentQueue ->PersistentQueueIter ->PersistentQueueSeq ->PersistentTreeMap
  ->PersistentTreeMapSeq ->PersistentTreeSet ->PersistentVector ->RSeq ->Range ->RangeIterator
  ->RangedIterator ->RecordIter ->RedNode ->Reduced ->Repeat ->SeqIter ->SetLite ->Single
  ->StringBufferWriter ->StringIter ->Subvec ->Symbol ->TaggedLiteral ->TransformerIterator
  ->TransientArrayMap ->TransientHashMap ->TransientHashSet ->TransientVector ->UUID ->ValSeq
  ->Var ->VectorLite ->VectorLiteIterator ->VectorNode ->Volatile -add-method -add-watch
  -as-transient -assoc -assoc! -assoc-n -assoc-n! -chunked-first -chunked-next -chunked-rest
  -clj->js -clone -comparator -compare -conj -conj! -contains-key? -count -default-dispatch-val
  -deref -deref-with-timeout -disjoin -disjoin! -dispatch-fn -dissoc -dissoc! -drop -drop-first
  -empty -entry-key -equiv -find -first -flush -get-method -hash -index -invoke -iterator -js->clj
  -key -key->js -kv-reduce -lookup -meta -methods -name -namespace -next -notify-watches -nth -peek
  -persistent! -pop -pop! -pr-writer -prefer-method -prefers -realized? -reduce -remove-method
  -remove-watch -reset -reset! -rest -rseq -seq -sorted-seq -sorted-seq-from -swap! -val -vreset!
  -with-meta -write APersistentVector ASeq ArrayChunk ArrayIter ArrayList ArrayNode
  ArrayNodeIterator ArrayNodeSeq Atom BitmapIndexedNode BlackNode Box ChunkBuffer ChunkedCons
  ChunkedSeq Cons Cycle DEMUNGE_PATTERN Delay ES6EntriesIterator ES6Iterator ES6IteratorSeq
  ES6SetEntriesIterator Eduction Empty EmptyList ExceptionInfo Fn HashCollisionNode HashMapIter
  HashMapLite HashSetIter IAssociative IAtom IChunk IChunkedNext IChunkedSeq ICloneable
  ICollection IComparable ICounted IDeref IDerefWithTimeout IDrop IEditableCollection
  IEmptyableCollection IEncodeClojure IEncodeJS IEquiv IFind IFn IHash IIndexed IIterable
  IKVReduce IList ILookup IMap IMapEntry IMeta IMultiFn INIT INamed INext IOrdinal IPending
  IPrintWithWriter IRecord IReduce IReset IReversible ISeq ISeqable ISequential ISet ISorted
  IStack ISwap ITER_SYMBOL ITransientAssociative ITransientCollection ITransientMap ITransientSet
  ITransientVector IUUID IVector IVolatile IWatchable IWithMeta IWriter IndexedSeq
  IndexedSeqIterator IntegerRange IntegerRangeChunk Iterate KeySeq Keyword LITE_MODE LazySeq List
  LongImpl MODULE_INFOS MODULE_URIS Many MapEntry MetaFn MultiFn MultiIterator Namespace
  NeverEquiv NodeIterator NodeSeq ObjMap ObjMapIterator PROTOCOL_SENTINEL PersistentArrayMap
  PersistentArrayMapIterator PersistentArrayMapSeq PersistentHashMap PersistentHashSet
  PersistentQueue PersistentQueueIter PersistentQueueSeq PersistentTreeMap PersistentTreeMapSeq
  PersistentTreeSet PersistentVector RSeq Range RangeIterator RangedIterator RecordIter RedNode
  Reduced Repeat START SeqIter SetLite Single StringBufferWriter StringIter Subvec Symbol
  TaggedLiteral TransformerIterator TransientArrayMap TransientHashMap TransientHashSet
  TransientVector UUID ValSeq Var VectorLite VectorLiteIterator VectorNode Volatile
  add-to-string-hash-cache array array-chunk array-index-of array-iter array-list array-seq array?
  bit-count bit-shift-right-zero-fill chunked-seq clj->js clone cloneable? default-dispatch-val
  demunge dispatch-fn enable-console-print! equiv-map es6-entries-iterator es6-iterator
  es6-iterator-seq es6-set-entries-iterator find-macros-ns find-ns-obj hash-double hash-keyword
  hash-long hash-map-lite hash-string hash-string* ifind? imul int-rotate-left is_proto_ iter
  iterable? js->clj js-delete js-invoke js-iterable? js-keys js-mod js-obj js-symbol? key->js
  key-test keyword-identical? m3-C1 m3-C2 m3-fmix m3-hash-int m3-hash-unencoded-chars m3-mix-H1
  m3-mix-K1 m3-seed missing-protocol mk-bound-fn munge-str native-satisfies? nil-iter not-native
  ns-interns* obj-map object? persistent-array-map-seq pr-seq-writer pr-sequential-writer pr-str*
  pr-str-with-opts prim-seq print-map print-meta? print-prefix-map prn-str-with-opts
  ranged-iterator reduceable? regexp? seq-iter set-from-indexed-seq set-lite set-lite-check
  set-print-err-fn! set-print-fn! spread string-hash-cache string-hash-cache-count string-iter
  string-print symbol-identical? system-time transformer-iterator truth_ type->str undefined? uuid
  vec-lite vector-lite write-all
`;

/** ClojureScript lets any namespace use the private names of its core, and real code does. */
const SCRIPT_PRIVATE_VARS = `
  -indexOf -lastIndexOf EMPTY NONE REQ_NOT_FOUND UNREALIZED-SEED accumulating-seq-count
  apply-to-simple array->transient-hash-map array-copy array-copy-downward array-extend-kv
  array-for array-index-of-equiv? array-index-of-identical? array-index-of-keyword?
  array-index-of-nil? array-index-of-symbol? array-map-extend-kv array-map-index-of array-reduce
  balance-left balance-left-del balance-right balance-right-del bitmap-indexed-node-index
  build-subvec char-escapes checked-aget checked-aget' checked-aset checked-aset' chunkIteratorSeq
  ci-reduce clone-and-set compare-indexed compare-keywords compare-symbols create-array-node-seq
  create-inode-seq create-node create-tree-map-seq demunge-pattern demunge-str do-assoc dominates
  edit-and-set empty-ordered-hash empty-unordered-hash equiv-sequential extend-object!
  find-and-cache-best-method find-ns-obj* first-array-for-longvec fix flatten1 fn->comparator
  get-global-hierarchy hash-coll hash-collision-node-find-index hash-imap hash-iset hash-symbol
  inode-kv-reduce iter-reduce js-reserved? keyword->obj-map-key lift-ns linear-traversal-nth
  lookup-sentinel maybe-enable-print! maybe-init-tapset maybe-warn never-equiv new-path next*
  ns-lookup obj-clone obj-map-compare-keys obj-map-key->keyword pack-array-node pam-dupes?
  pam-grow-seed-array pam-new-size parsing-err pop-tail pr-opts pr-opts-dup pr-opts-fnl
  pr-opts-len pr-opts-meta pr-opts-readably pr-sb-with-opts pr-with-opts pr-writer
  pr-writer-ex-info pr-writer-impl prefers* preserving-reduced push-tail pv-aget pv-aset
  pv-clone-node pv-fresh-node pv-reduce quote-string range-count re-seq* remove-pair reset-cache
  root-obj scan-array scan-array-equiv seq-reduce strip-ns swap-global-hierarchy! tail-off
  throw-no-method-error tree-map-add tree-map-append tree-map-kv-reduce tree-map-remove
  tree-map-replace tree-map-seq-push tv-editable-root tv-editable-tail tv-ensure-editable
  tv-pop-tail tv-push-tail unchecked-array-for unchecked-editable-array-for uuid-regex
  vector-index-out-of-bounds
`;

const SHARED_MACROS = `
  -> ->> .. amap and areduce as-> assert binding case comment cond cond-> cond->> condp declare
  defmacro defmethod defmulti defn defn- defonce defprotocol defrecord deftype delay doseq dotimes
  doto extend-protocol extend-type fn for if-let if-not if-some import lazy-cat lazy-seq let letfn
  locking loop memfn ns or refer-clojure reify some-> some->> time vswap! when when-first when-let
  when-not when-some while with-out-str with-redefs
`;

const JVM_MACROS = `
  bound-fn definline definterface defstruct dosync future gen-class gen-interface io! proxy
  proxy-super pvalues sync with-bindings with-in-str with-loading-context with-local-vars
  with-open with-precision
`;

const SCRIPT_MACROS = `
  await bitpos caching-hash coercive-= coercive-boolean coercive-not coercive-not= copy-arguments
  divide es6-iterable exists? gen-apply-to gen-apply-to-simple goog-define implements?
  import-macros js-arguments js-comment js-debugger js-fn? js-in js-inline-comment js-str js-this
  load-file* macroexpand macroexpand-1 mask ns-imports ns-interns ns-publics ns-unmap refer-global
  require require-global require-macros resolve satisfies? simple-benchmark specify specify! str_
  this-as unchecked-get unchecked-max unchecked-min unchecked-set unsafe-bit-and unsafe-cast use
  use-macros
`;

function names(...lists: string[]): string[] {
  return lists.flatMap((list) => list.trim().split(/\s+/));
}

/** As of Clojure 1.13.0-alpha5 and ClojureScript 1.12.145. */
export const PUBLIC_NAMES = {
  clj: { vars: names(SHARED_VARS, JVM_VARS), macros: names(SHARED_MACROS, JVM_MACROS) },
  cljs: {
    vars: names(SHARED_VARS, SCRIPT_VARS, SCRIPT_PRIVATE_VARS),
    macros: names(SHARED_MACROS, SCRIPT_MACROS),
  },
};
