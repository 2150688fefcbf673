import { at } from "../../expand/build.ts";
import { type CollectionForm, entryOf, type Form, isMap, itemsOf } from "../../reader/form.ts";
import { keyword } from "../../values/names.ts";
import { run } from "../../values/run.ts";
import { CallChecker } from "../traced-fn.ts";

export interface PrePost {
  /** The map that holds the conditions. */
  readonly map: Form | undefined;
  readonly pre: readonly Form[];
  readonly post: readonly Form[];
  readonly body: readonly Form[];
}

/** Reads what follows a parameter vector. A map that stands alone is the function's result. */
export function readPrePost(params: CollectionForm, tail: readonly Form[]): PrePost {
  const [first, ...rest] = tail;
  const written = isMap(first) && rest.length > 0;
  const map = written ? first : params.meta;
  const [pre, post] = [itemsOf(entryOf(map, "pre")), itemsOf(entryOf(map, "post"))];
  return {
    map: pre.length + post.length > 0 ? map : undefined,
    pre,
    post,
    body: written ? rest : tail,
  };
}

export function conditionMap(place: Form, pre: readonly Form[], post: readonly Form[]): Form {
  const build = at(place);
  const entry = (key: string, tests: readonly Form[]) => [
    build.literal(keyword(key)),
    build.vector(...tests),
  ];
  return build.collection("map", [...entry("pre", pre), ...entry("post", post)]);
}

/**
 * What follows the parameters of a function with a `:post`. While calls are being checked, the
 * result must get out for the contract to judge it, and to point at the expression that gave it.
 * At any other time the `:post` throws, as it does in Clojure.
 */
export function withPostLeftToContract(map: Form, { pre, post, body }: PrePost): Form[] {
  const build = at(body.at(-1) ?? map);
  const checking = build.native("gra/checking?", () => run.observer instanceof CallChecker, []);
  const plain = build.call("do", ...body);
  const asserting = build.core("fn", build.vector(), conditionMap(map, [], post), plain);
  const unchecked = build.call("gra/expected", build.list(asserting));
  return [conditionMap(map, pre, []), build.test(null, checking, plain, unchecked)];
}
