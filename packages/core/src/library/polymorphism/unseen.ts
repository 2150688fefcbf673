import { call } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { run } from "../../values/run.ts";
import { Undecided } from "../../values/signals.ts";
import { isUnknown, Unknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";

/** Calls the method that `find` picks. If it cannot tell, the call is one into unknown code. */
export function callFound(name: string, args: Value[], find: () => Value): Value {
  let method: Value;
  try {
    method = find();
  } catch (caught) {
    if (!(caught instanceof Undecided)) throw caught;
    const open = args.find((arg) => isUnknown(arg) && arg.origin.cause === "limit");
    method = new Unknown(Kind.fn, isUnknown(open) ? open.origin : { cause: "function", name });
  }
  return call(run.observer.dispatched(name, method), args);
}
