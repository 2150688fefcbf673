import { Kind } from "../../values/kind.ts";
import { endsWith, includes, startsWith } from "../clojure-string/search.ts";
import { giving } from "../java/members.ts";
import { onString, repeated, scanning } from "../java/string.ts";
import type { Model } from "../model.ts";

export const googString: Model = {
  namespaces: ["goog.string"],
  platform: "cljs",
  functions: {
    startsWith,
    endsWith,
    contains: includes,
    trim: scanning(Kind.string, (text) => text.trim()),
    repeat: onString(1, Kind.string, repeated),
    isEmptyOrWhitespace: giving(Kind.boolean),
    isNumeric: giving(Kind.boolean),
    format: giving(Kind.string),
    padNumber: giving(Kind.string),
    capitalize: giving(Kind.string),
    htmlEscape: giving(Kind.string),
    unescapeEntities: giving(Kind.string),
    regExpEscape: giving(Kind.string),
    urlEncode: giving(Kind.string),
  },
};
