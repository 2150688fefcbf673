import { arityError, failure, illegalArgument, typeNameOf } from "../../values/errors.ts";
import { Fn } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { get } from "../../values/lookup.ts";
import { OpenMap } from "../../values/map.ts";
import { type Keyword, keywordIn, splitName, symbol } from "../../values/names.ts";
import { run, spend } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import { classNameOf, isObj, kindOf, type Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { FinalClass, isNarrow } from "../java/classes.ts";
import type { Functions } from "../model.ts";
import { isTyped, namedClass, Protocol, type UserType } from "./types.ts";
import { callFound } from "./unseen.ts";

const PRIMITIVE = Kind.string | Kind.number | Kind.boolean;

/** The names by which ClojureScript extends a protocol to JavaScript's own types. */
export const BASE_TYPES: ReadonlyMap<string, Kind> = new Map([
  ["string", Kind.string],
  ["number", Kind.number],
  ["boolean", Kind.boolean],
  ["function", Kind.fn],
  ["object", Kind.some & ~(PRIMITIVE | Kind.fn)],
  ["array", 0],
  ["bigint", 0],
  ["symbol", 0],
  ["default", 0],
]);

function isCatchAll(type: Value): boolean {
  return type === "default" || namedClass(type) === "java.lang.Object";
}

/** Whether an extension to a type, other than to all types, covers a value. */
function covers(type: Value, target: Value): boolean {
  if (type === null || (target === null && !isUnknown(type))) return type === target;
  if (typeof type === "string") return ((BASE_TYPES.get(type) ?? 0) & kindOf(target)) !== 0;
  if (type instanceof FinalClass) return type.name === classNameOf(target);
  const name = namedClass(type);
  const verdict = name === undefined ? undefined : run.world.isInstance(target, name);
  if (verdict !== undefined) return verdict;
  if (target === null || (run.platform === "cljs" && kindOf(target) & PRIMITIVE)) return false;
  throw UNDECIDED;
}

/** The map of methods that `extend` and its kin give for a value. */
function extensionFor(protocol: Protocol, target: Value): Value | undefined {
  // A sample of a map spec may stand for a record of any type.
  if (isUnknown(target) || target instanceof OpenMap) throw UNDECIDED;
  const all = run.world.registered("extension", protocol.name).map(({ value }) => {
    if (!(value instanceof Vector)) throw UNDECIDED;
    return { type: value.at(0) ?? null, methods: value.at(1) ?? null };
  });
  spend(all.length);
  const isForNumbers = ({ type }: { type: Value }) =>
    /\.(?:Long|Integer|Short|Byte)$/.test(namedClass(type) ?? "");
  if (isNarrow(target) && all.some(isForNumbers)) throw UNDECIDED;
  const choices = [
    () => all.filter(({ type }) => namedClass(type) === classNameOf(target)),
    () => all.filter(({ type }) => !isCatchAll(type) && covers(type, target)),
    () => all.filter(({ type }) => isCatchAll(type) && (target !== null || type === "default")),
  ];
  for (const choice of choices) {
    const [found, rival] = choice();
    if (rival) throw UNDECIDED;
    if (found) return found.methods;
  }
  return undefined;
}

function implementsInline(type: UserType, protocol: Protocol): boolean {
  const listed = type.implementations.map((implementation) => implementation.protocol);
  if (listed.some((other) => protocol.equals(other))) return true;
  // What gra could not evaluate may be this very protocol, under another name.
  if (listed.some(isUnknown)) throw UNDECIDED;
  return false;
}

/** On the JVM a method may stand under any of the type's interfaces. */
function inlineMethod(type: UserType, protocol: Protocol, key: Keyword): Value {
  const own = type.implementations.filter((each) => protocol.equals(each.protocol));
  const found = [...own, ...type.implementations].map(({ methods }) => get(methods, key));
  return found.find((method) => method !== null) ?? null;
}

/** One method of a protocol. */
export class ProtocolFn extends Fn {
  private readonly key: Keyword;

  constructor(
    readonly name: string,
    private readonly protocol: Protocol,
    private readonly counts: readonly number[],
  ) {
    super();
    this.key = keywordIn(null, splitName(name)[1]);
  }

  accepts(count: number): boolean {
    return this.counts.includes(count);
  }

  private find(target: Value, count: number): Value {
    const { protocol, key } = this;
    if (isTyped(target) && implementsInline(target.userType, protocol)) {
      const method = inlineMethod(target.userType, protocol, key);
      if (method instanceof Fn && method.accepts(count)) return method;
      if (run.platform === "cljs") throw UNDECIDED;
      const message = `${target.userType.className} does not implement ${key.name}`;
      throw failure("java.lang.AbstractMethodError", message);
    }
    const meta = protocol.viaMetadata && isObj(target) ? (target.meta ?? null) : null;
    const method = get(meta, symbol(this.name)) ?? get(extensionFor(protocol, target) ?? null, key);
    if (method !== null) return method;
    if (run.platform === "cljs") {
      const type = typeNameOf(target);
      throw illegalArgument(
        `No protocol method ${protocol.name}.${key.name} defined for type ${type}`,
      );
    }
    const found = `of protocol: #'${protocol.name} found for class: ${typeNameOf(target)}`;
    throw illegalArgument(`No implementation of method: ${key.text()} ${found}`);
  }

  invoke(args: Value[]): Value {
    if (!this.accepts(args.length) && run.platform === "clj")
      throw arityError(args.length, this.name);
    return callFound(this.name, args, () => this.find(args[0] ?? null, args.length));
  }
}

function satisfies(protocol: Value, target: Value): Value {
  if (!(protocol instanceof Protocol)) throw UNDECIDED;
  if (isTyped(target) && implementsInline(target.userType, protocol)) return true;
  return extensionFor(protocol, target) !== undefined;
}

export const protocolFunctions: Functions = {
  "satisfies?": { arity: 2, returns: Kind.boolean, lenient: true, call: satisfies },
  "extends?": { arity: 2, returns: Kind.boolean },
  extenders: { arity: 1, returns: Kind.seq | Kind.nil },
};
