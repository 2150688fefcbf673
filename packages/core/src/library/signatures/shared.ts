import { Kind } from "../../values/kind.ts";
import {
  ANY,
  ASSOCIATIVE,
  CALLABLE,
  MORE,
  REFERENCE,
  SEQABLE,
  type Signatures,
} from "./signature.ts";

/** What holds on both platforms. */
export const sharedSignatures: Signatures = {
  "clojure.core": [
    [
      `seq first second last butlast rest next ffirst fnext nfirst nnext count empty? not-empty
       reverse keys vals set frequencies distinct dedupe sort cycle doall dorun rand-nth`,
      [SEQABLE],
    ],
    [
      `map mapv mapcat filter filterv remove keep map-indexed keep-indexed take-while drop-while
       some every? not-any? not-every? run! group-by partition-by sort sort-by split-with reduce
       interpose cons into select-keys`,
      [ANY, SEQABLE],
    ],
    ["reduce sort-by", [ANY, ANY, SEQABLE]],
    ["map mapv", [ANY, SEQABLE, ANY, MORE]],
    ["concat", [SEQABLE, MORE]],
    ["zipmap", [SEQABLE, SEQABLE]],
    ["list*", [ANY, MORE, SEQABLE]],
    ["assoc", [ASSOCIATIVE, ANY, ANY, ANY, MORE]],
    ["update", [ASSOCIATIVE, ANY, CALLABLE | Kind.regex, ANY, MORE]],
    ["assoc-in", [ASSOCIATIVE, SEQABLE, ANY]],
    ["update-in", [ASSOCIATIVE, SEQABLE, CALLABLE | Kind.regex, ANY, MORE]],
    ["get-in", [ANY, SEQABLE]],
    ["dissoc", [Kind.nil | Kind.map, ANY, ANY, MORE]],
    ["disj", [Kind.nil | Kind.set, ANY, ANY, MORE]],
    ["conj", [Kind.nil | Kind.coll, ANY, ANY, MORE]],
    // A priority map is a stack too.
    ["peek pop", [Kind.nil | (Kind.coll & ~Kind.lazy)]],
    ["interleave", [SEQABLE, ANY]],
    ["update-vals update-keys", [SEQABLE, ANY]],
    ["rseq", [Kind.vector | Kind.map | Kind.set]],
    ["subvec", [Kind.vector, ANY, ANY, MORE]],
    ["key val", [Kind.vector]],
    ["name", [Kind.ident | Kind.string]],
    ["namespace", [Kind.ident]],
    ["symbol", [Kind.ident | Kind.string]],
    ["deref", [REFERENCE]],
    ["reset! reset-vals! vreset!", [REFERENCE, ANY]],
    ["compare-and-set!", [REFERENCE, ANY, ANY]],
    ["swap! swap-vals!", [REFERENCE, CALLABLE | Kind.regex, ANY, MORE]],
    ["even? odd?", [Kind.number]],
    ["parse-long parse-double parse-boolean parse-uuid", [Kind.string]],
  ],
  "clojure.string": [["join", [SEQABLE], [ANY, SEQABLE]]],
};
