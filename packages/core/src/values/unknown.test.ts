import { expect, test } from "vitest";
import { Kind } from "./kind.ts";
import { get } from "./lookup.ts";
import { keyword } from "./names.ts";
import { Observer } from "./observer.ts";
import { Run, within } from "./run.ts";
import { Undecided } from "./signals.ts";
import { equality, hasKind, truthy, Unknown } from "./unknown.ts";
import { EMPTY_WORLD } from "./world.ts";

const unknown = (kind = Kind.any) => new Unknown(kind, { cause: "open", name: "a test" });

/** Runs `body` with these answers to its tests, which it must use up. */
function deciding(answers, body) {
  const decide = () => answers.shift() ?? expect.unreachable("one decision too many");
  const result = within(
    new Run(EMPTY_WORLD, 1000, Object.assign(new Observer(), { decide })),
    body,
  );
  expect(answers).toEqual([]);
  return result;
}

test("a test is decided once in a run, and afresh in the next", () => {
  const value = unknown();
  expect(deciding([true], () => [truthy(value), truthy(value)])).toEqual([true, true]);
  expect(deciding([false], () => [truthy(value), truthy(value)])).toEqual([false, false]);
});

test("with nobody to decide, a test gives up unless the kind answers it", () => {
  expect(() => truthy(unknown())).toThrow(Undecided);
  expect(truthy(unknown(Kind.string))).toBe(true);
  expect(hasKind(unknown(Kind.long), Kind.number)).toBe(true);
  expect(equality(unknown(Kind.long), "a")).toBe(false);
});

test("deciding a type test narrows the kind, for that run alone", () => {
  const value = unknown(Kind.string | Kind.nil);
  const narrowed = () => [truthy(hasKind(value, Kind.string)), value.settled];
  expect(deciding([false], narrowed)).toEqual([false, null]);
  expect(value.kind).toBe(Kind.string | Kind.nil);
});

test("an Unknown that is decided to equal a scalar becomes that scalar", () => {
  const value = unknown();
  expect(deciding([true], () => truthy(equality(value, 7)) && value.settled)).toBe(7);
});

test("a key of an Unknown gives the same Unknown each time", () => {
  const map = unknown(Kind.map);
  deciding([], () => {
    expect(get(map, keyword("a"))).toBe(get(map, keyword("a")));
    expect(get(map, keyword("a"))).not.toBe(get(map, keyword("b")));
  });
});
