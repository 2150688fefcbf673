import { failure, illegalArgument, typeError, typeNameOf } from "../../values/errors.ts";
import { call, Fn, Native } from "../../values/fn.ts";
import { describeKind, Kind } from "../../values/kind.ts";
import { run } from "../../values/run.ts";
import { Inst } from "../../values/scalars.ts";
import { isUnknown, Unknown } from "../../values/unknown.ts";
import { classNameOf, isObj, kindOf, type Obj, type Value } from "../../values/value.ts";
import { globalMethod } from "../js/globals.ts";
import { jsMethods } from "../js/methods.ts";
import { bigIntegerMethods, decimalMethods } from "./big-numbers.ts";
import { characterMethods } from "./character.ts";
import { ClassValue } from "./classes.ts";
import type { MethodTable } from "./members.ts";
import { doubleMethods, numberMethods } from "./numbers.ts";
import { classMethods, namedMethods, objectMethods } from "./object.ts";
import { matcherMethods, patternMethods } from "./regex.ts";
import { stringMethods } from "./string.ts";
import { stringBuilderMethods } from "./string-builder.ts";
import { throwableMethods } from "./throwable.ts";
import { dateMethods } from "./time.ts";
import { uuidMethods } from "./uuid.ts";

const javaMethods: MethodTable = [
  [Kind.string, stringMethods],
  [Kind.char, characterMethods],
  [Kind.double, doubleMethods],
  [Kind.decimal, decimalMethods],
  [Kind.bigint, bigIntegerMethods],
  [Kind.number, numberMethods],
  [Kind.ident, namedMethods],
  [Kind.uuid, uuidMethods],
  [Kind.inst, dateMethods],
  [Kind.regex, patternMethods],
  [Kind.error, throwableMethods],
  ["java.lang.Class", classMethods],
  ["java.lang.StringBuilder", stringBuilderMethods],
  ["java.util.regex.Matcher", matcherMethods],
  [Kind.some, objectMethods],
];

/** A value of a user's type answers for its own methods and fields. */
interface WithMembers extends Obj {
  member(name: string, args: Value[]): Value | undefined;
}

function hasMembers(value: Value): value is WithMembers {
  return isObj(value) && "member" in value;
}

function isOf(target: Value, owner: Kind | string): boolean {
  if (typeof owner === "string") return !isUnknown(target) && classNameOf(target) === owner;
  return (kindOf(target) & ~(owner | Kind.nil)) === 0;
}

/** Methods of String that no number, name, boolean or collection has. */
const TEXT_ONLY = /^(?:to(?:Upper|Lower)Case|trim|substring|(?:starts|ends)With|charAt|split)$/;
const NOT_TEXT = Kind.number | Kind.ident | Kind.boolean | Kind.char | Kind.vector | Kind.set;

/** The kinds of value that may have a method or field. */
export function targetKindOf(member: string): Kind {
  return TEXT_ONLY.test(member) ? Kind.some & ~NOT_TEXT : Kind.some;
}

class Method extends Fn {
  readonly name: string;
  private readonly natives = new Map<unknown, Native>();

  constructor(private readonly member: string) {
    super();
    this.name = `.${member}`;
  }

  accepts(count: number): boolean {
    return count > 0;
  }

  private modelFor(target: Value): Native | undefined {
    const { member, natives } = this;
    const table = run.platform === "cljs" ? jsMethods : javaMethods;
    const owner = table.find(([of, methods]) => Object.hasOwn(methods, member) && isOf(target, of));
    const definition = owner?.[1][member];
    if (!definition) return undefined;
    const native =
      natives.get(definition) ?? new Native(this.name, { ...definition, approximate: true });
    natives.set(definition, native);
    return native;
  }

  invoke([given = null, ...args]: Value[]): Value {
    const target = isUnknown(given) ? given.settled : given;
    if (target === null) {
      const message = `Cannot use ${this.name} on nil`;
      if (run.platform === "cljs") throw typeError(message);
      throw failure("java.lang.NullPointerException", message);
    }
    // A type hint, which gra does not follow, makes the host refuse another type's member.
    if (hasMembers(target)) run.observer.mayThrow(this.name);
    const own = hasMembers(target) ? target.member(this.member, args) : undefined;
    if (own !== undefined) return own;
    const global =
      target instanceof ClassValue ? globalMethod(target.name, this.member) : undefined;
    if (global) return global.invoke(args);
    const native = this.modelFor(target);
    if (native) return native.invoke([target, ...args]);
    if (!(kindOf(target) & targetKindOf(this.member))) {
      const type = isUnknown(target) ? describeKind(target.kind) : typeNameOf(target);
      const message = `No method ${this.member} in ${type}`;
      throw run.platform === "cljs" ? typeError(message) : illegalArgument(message);
    }
    if (target instanceof Inst && this.member.startsWith("set")) target.forget();
    return call(new Unknown(Kind.fn, { cause: "function", name: this.name }), [target, ...args]);
  }
}

/** The function that calls an instance method on its first argument, or reads the field `-name`. */
export function instanceMethod(name: string): Value {
  return new Method(name);
}
