import { Kind } from "../../values/kind.ts";
import { ANY, MORE, type Signatures } from "./signature.ts";

/** JavaScript does arithmetic on anything, and its strings' methods take anything. */
export const scriptSignatures: Signatures = {
  "clojure.core": [
    ["subs", [Kind.string, ANY, ANY, MORE]],
    ["re-find re-matches re-seq", [Kind.regex, Kind.string]],
  ],
  "clojure.string": [
    ["upper-case lower-case trim", [Kind.string]],
    ["replace", [Kind.string, Kind.string | Kind.regex, ANY]],
    ["replace-first", [Kind.string, ANY, ANY]],
    ["includes? starts-with? ends-with? index-of last-index-of", [Kind.some, ANY]],
  ],
};
