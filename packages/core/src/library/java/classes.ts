import { wrongType } from "../../values/errors.ts";
import { call } from "../../values/fn.ts";
import { javaStringHash } from "../../values/hash.ts";
import { Kind } from "../../values/kind.ts";
import { type Run, run } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown, Unknown } from "../../values/unknown.ts";
import { classNameOf, HostObject, kindOf, type Printer, type Value } from "../../values/value.ts";
import { isJsInstance, jsClassName, jsKindOfClass } from "../js/classes.ts";
import { classNames, DEFAULT_IMPORTS, isSubclass, OBJECT, supersOf } from "./hierarchy.ts";

export { isSubclass };

/** A class as a value: what `String` and `(class x)` give. */
export class ClassValue extends HostObject {
  readonly className = "java.lang.Class";

  constructor(readonly name: string) {
    super();
  }

  /** JavaScript's constructors are functions too: `(js/Number "1")`. */
  override invoke(args: Value[]): Value {
    if (run.platform === "clj") throw wrongType(this, "a function");
    return call(new Unknown(Kind.fn, { cause: "function", name: this.name }), args);
  }

  override equals(other: Value): boolean {
    return other instanceof ClassValue && other.name === this.name;
  }

  /** The JVM hashes a class by identity, so any number will do. */
  override hash(): number {
    return javaStringHash(this.name);
  }

  override text(): string {
    if (run.platform === "cljs" || !CONCRETE.has(this.name)) throw UNDECIDED;
    return `class ${this.name}`;
  }

  override print(out: Printer): void {
    out.text(this.name);
  }
}

/** The class of a record or `deftype`. Nothing extends it. */
export class FinalClass extends ClassValue {}

export function classValue(fullName: string): Value {
  return new ClassValue(fullName);
}

export function defaultImport(simpleName: string): string | undefined {
  return DEFAULT_IMPORTS.get(simpleName);
}

/** For the kinds whose values all have one of a few classes, those classes. */
const CLASSES_OF_KIND: readonly [Kind, string[]][] = [
  [Kind.boolean, classNames("Boolean")],
  [Kind.long, classNames("Long Integer Short Byte")],
  [Kind.bigint, classNames("BigInt BigInteger")],
  [Kind.double, classNames("Double Float")],
  [Kind.ratio, classNames("Ratio")],
  [Kind.decimal, classNames("BigDecimal")],
  [Kind.string, classNames("String")],
  [Kind.char, classNames("Character")],
  [Kind.keyword, classNames("Keyword")],
  [Kind.symbol, classNames("Symbol")],
  [Kind.uuid, classNames("java.util.UUID")],
  [Kind.regex, classNames("java.util.regex.Pattern")],
];

const SCALAR = CLASSES_OF_KIND.reduce((all, [kind]) => all | kind, 0);
const CONCRETE = new Set(CLASSES_OF_KIND.flatMap(([, names]) => names));

/** For the other kinds, the classes and interfaces that only they have. */
const OWN_TYPES: readonly [Kind, string[]][] = [
  [Kind.error, classNames("Throwable IExceptionInfo")],
  [Kind.map, classNames("IPersistentMap IRecord")],
  [Kind.vector, classNames("IPersistentVector")],
  [Kind.set, classNames("IPersistentSet")],
  [Kind.seq, classNames("ISeq")],
  [Kind.fn, classNames("Fn")],
  [Kind.inst, classNames("java.util.Date")],
  [Kind.cell, classNames("Atom Volatile Delay")],
];

/** The kinds that an instance of the class may have; undefined if gra cannot tell. */
export function kindOfClass(className: string): Kind | undefined {
  if (run.platform === "cljs") return jsKindOfClass(className);
  if (className === OBJECT) return Kind.some;
  if (className === "java.time.Instant") return Kind.inst;
  const own = OWN_TYPES.find(([, names]) => names.some((name) => isSubclass(className, name)));
  if (own) return own[0];
  const scalars = CLASSES_OF_KIND.filter(([, names]) =>
    names.some((name) => isSubclass(name, className) !== false),
  ).reduce((all, [kind]) => all | kind, 0);
  if (CONCRETE.has(className)) return scalars;
  if (className === "java.lang.Number") return Kind.number;
  return supersOf(className) ? scalars | (Kind.some & ~SCALAR) : undefined;
}

const SEQ_TYPES = new Set(classNames("ISeq Sequential IObj IHashEq java.util.List"));
const RECORD_TYPES = classNames("IRecord IPersistentMap IObj IHashEq java.util.Map");

function implementsAny(types: Iterable<string>, className: string): boolean {
  return [...types].some((type) => isSubclass(type, className));
}

/** gra does not keep the JVM's many classes of seq apart. */
function isSeqInstance(className: string): boolean | undefined {
  if (implementsAny(SEQ_TYPES, className)) return true;
  const possible = kindOfClass(className);
  if (possible === undefined) return className.startsWith("clojure.lang.") ? undefined : false;
  return possible & Kind.lazy ? undefined : false;
}

/** A record, or an instance of a `deftype`, a `reify` or a class that gra does not know. */
function isForeignInstance(value: Value, className: string): boolean | undefined {
  const kind = kindOf(value);
  if (kind === Kind.map && implementsAny(RECORD_TYPES, className)) return true;
  return ((kindOfClass(className) ?? kind) & kind) === 0 ? false : undefined;
}

function isUnknownInstance(kind: Kind, className: string): boolean | undefined {
  if (((kindOfClass(className) ?? Kind.some & ~SCALAR) & kind) === 0) return false;
  if (className === OBJECT) return kind & Kind.nil ? undefined : true;
  if (kind === Kind.error && className === "java.lang.Throwable") return true;
  if (kind & ~SCALAR) return undefined;
  const names = CLASSES_OF_KIND.flatMap(([each, classes]) => (each & kind ? classes : []));
  return names.every((name) => isSubclass(name, className)) || undefined;
}

/** What being an instance of `own` says about being one of another class. */
function followsFrom(own: string, className: string): boolean | undefined {
  if (isSubclass(own, className)) return true;
  // A class has one superclass, so no exception is of two classes that are not related.
  const areExceptions = [own, className].every((name) => isSubclass(name, "java.lang.Throwable"));
  return areExceptions && !isSubclass(className, own) ? false : undefined;
}

const NARROW_INTEGERS = new Set(classNames("Integer Short Byte"));

/** Clojure's `instance?`; undefined if gra cannot tell. */
export function isInstance(value: Value, className: string): boolean | undefined {
  if (value === null) return false;
  const own = isUnknown(value) ? value.instanceOf : undefined;
  const implied = typeof own === "string" ? followsFrom(own, className) : undefined;
  if (implied !== undefined) return implied;
  if (run.platform === "cljs") return isJsInstance(value, className);
  if (isUnknown(value)) return isUnknownInstance(value.kind, className);
  // gra holds every fixed-width integer as a long.
  if (typeof value === "number" && NARROW_INTEGERS.has(className)) return undefined;
  if (kindOf(value) === Kind.fn && /^clojure\.lang\.(?:RestFn|IFn\$)/.test(className))
    return undefined;
  if (kindOf(value) === Kind.lazy) return isSeqInstance(className);
  return isSubclass(classNameOf(value), className) ?? isForeignInstance(value, className);
}

const narrowNumbers = new WeakMap<Run, Set<Value>>();

/** An `Integer`, `Short` or `Byte` is held like a long, so for this run that number's class is in doubt. */
export function noteNarrow(number: Value): Value {
  narrowNumbers.set(run, (narrowNumbers.get(run) ?? new Set<Value>()).add(number));
  return number;
}

/** Clojure's `class`, and ClojureScript's `type`. */
export function classOf(value: Value): Value {
  if (value === null) return null;
  if (run.platform === "cljs") return classValue(jsClassName(value));
  if (kindOf(value) & (Kind.lazy | Kind.fn) || isNarrow(value)) throw UNDECIDED;
  return classValue(classNameOf(value));
}

/** Whether a number may be an Integer, a Short or a Byte, which gra holds like a Long. */
export function isNarrow(value: Value): boolean {
  return narrowNumbers.get(run)?.has(value) ?? false;
}
