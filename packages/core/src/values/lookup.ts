import { absorb } from "./cell.ts";
import { Kind } from "./kind.ts";
import { run, spendOnSize } from "./run.ts";
import { Undecided } from "./signals.ts";
import { isUnknown, Unknown } from "./unknown.ts";
import { isObj, kindOf, type Obj, type UnknownOrigin, type Value } from "./value.ts";

export const HAS_KEYS = Kind.map | Kind.set | Kind.vector | Kind.string | Kind.object;

type OpenMapLike = Obj & { entry(key: Value): unknown };

/** Tests a field and not the class, since maps call `get`. */
function isOpenMap(value: Obj): value is OpenMapLike {
  return "open" in value && value.open === true;
}

function hasEntries(value: Obj): value is Obj & { entries(): readonly { value: Value }[] } {
  return value.kind === Kind.map && "entries" in value;
}

/** The kinds of what a collection can give for a key. */
function heldKinds(target: Obj): Kind {
  if (!target.parts || target.kind === Kind.object || isOpenMap(target)) return Kind.any;
  const held = hasEntries(target)
    ? target.entries().map(({ value }) => value)
    : Array.from(target.parts());
  spendOnSize(held.length);
  return held.reduce<Kind>((kind, value) => kind | kindOf(value), 0);
}

/** Clojure's `get` on everything but strings. Never throws `UNDECIDED`. */
export function get(target: Value, key: Value, fallback: Value = null): Value {
  if (!isObj(target)) return fallback;
  if (isUnknown(target)) {
    if ((target.kind & HAS_KEYS) === 0) return fallback;
    absorb([fallback], target.origin);
    return target.remember(get, [key, fallback], () => {
      const found = target.derive(Kind.any, [target, key]);
      // A key that is there shows that the target is something with keys.
      if (fallback === null) found.onDecided = (truth) => truth && target.narrow(HAS_KEYS);
      return found;
    });
  }
  if (!target.lookup) return fallback;
  try {
    const found = target.lookup(key);
    // A number that is found may be near one that is not.
    if (found === undefined || typeof key === "number")
      run.observer.compared("member", key, target);
    if (found === undefined) return fallback;
    if (fallback === null || !isUnknown(found) || !isOpenMap(target) || target.entry(key)) {
      return found;
    }
    // A read that was nil without the fallback need not be nil with it.
    return found.remember(isOpenMap, [fallback], () => found.derive(Kind.any));
  } catch (caught) {
    if (!(caught instanceof Undecided)) throw caught;
    const origin: UnknownOrigin = isUnknown(key) ? key.origin : { cause: "open", name: "a key" };
    absorb([target, fallback], origin);
    if (!isUnknown(key)) return new Unknown(Kind.any, origin);
    return key.remember(get, [target, fallback], () =>
      key.derive(heldKinds(target) | kindOf(fallback), [key]),
    );
  }
}
