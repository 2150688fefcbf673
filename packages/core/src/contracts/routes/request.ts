import { Kind } from "../../values/kind.ts";
import { MapValue, mapOf } from "../../values/map.ts";
import { Keyword, keyword } from "../../values/names.ts";
import { attempt, UNOBSERVED } from "../../values/run.ts";
import { items } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { core } from "../natives.ts";
import { SOURCES } from "./wire.ts";

const PLACEHOLDER = /[:*]([^/{}]+)|\{\*?([^}]+)\}/g;
const LONE_SURROGATE = /\p{Surrogate}/gu;
const AS_TEXT = Kind.string | Kind.number | Kind.boolean | Kind.uuid | Kind.symbol;

function asText(value: Value | undefined): string {
  if (value instanceof Keyword) return value.full;
  const text = value === undefined || !(kindOf(value) & AS_TEXT) ? null : core("str", value);
  if (typeof text !== "string") throw UNDECIDED;
  return text;
}

/** Parameters as Ring hands them on, before coercion. */
function asTexts(parameters: Value): Value {
  if (!(parameters instanceof MapValue)) throw UNDECIDED;
  const written = (value: Value) =>
    kindOf(value) & Kind.coll ? new Vector(Array.from(items(value), asText)) : asText(value);
  // Any text will do for a parameter that its schema leaves open.
  return mapOf(
    parameters
      .entries()
      .map(({ key, value }) => [asText(key), isUnknown(value) ? "a" : written(value)]),
  );
}

/** The Ring request whose coerced parameters these are; undefined if gra cannot write one. */
export function requestWith(method: string, path: string, parameters: Value): Value | undefined {
  const from = (source: string) =>
    parameters instanceof MapValue ? parameters.entry(keyword(source))?.value : undefined;
  const segment = (_: string, plain: string | undefined, braced: string | undefined) => {
    const given = from("path");
    const value =
      given instanceof MapValue ? given.entry(keyword(plain ?? braced ?? ""))?.value : undefined;
    if (given !== undefined && !(given instanceof MapValue)) throw UNDECIDED;
    return value === undefined || isUnknown(value)
      ? "1"
      : encodeURIComponent(asText(value).replace(LONE_SURROGATE, "a"));
  };
  return attempt(() => {
    const others = Object.entries(SOURCES).flatMap(([source, key]): [Value, Value][] => {
      const value = from(source);
      if (source === "path" || value === undefined) return [];
      return [[keyword(key), source === "body" ? value : asTexts(value)]];
    });
    return mapOf([
      [keyword("request-method"), keyword(method)],
      [keyword("uri"), path.replace(PLACEHOLDER, segment)],
      ...others,
    ]);
  }, UNOBSERVED);
}
