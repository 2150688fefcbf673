import { call, Fn } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { get } from "../../values/lookup.ts";
import { keywordIn } from "../../values/names.ts";
import { Unknown } from "../../values/unknown.ts";
import { HostObject, isObj, Obj, type Printer, type Value } from "../../values/value.ts";
import { ClassValue } from "../java/classes.ts";

/** The name of a class that is given as a value. */
export function namedClass(value: Value): string | undefined {
  return value instanceof ClassValue ? value.name : undefined;
}

/** What a var holds, without the contract that may be wrapped around it. */
export function unwrapped(value: Value): Value {
  if (!(value instanceof Fn)) return value;
  const [inner] = value.parts?.() ?? [];
  return inner instanceof Fn && inner.name === value.name ? inner : value;
}

export class Protocol extends HostObject {
  readonly className = "clojure.lang.PersistentArrayMap";

  constructor(
    /** The full name of its var. */
    readonly name: string,
    readonly viaMetadata: boolean,
  ) {
    super();
  }

  override lookup(): Value {
    return new Unknown(Kind.any, { cause: "open", name: this.name });
  }

  override equals(other: Value): boolean {
    return other instanceof Protocol && other.name === this.name;
  }

  override print(out: Printer): void {
    out.text(`#object[${this.name}]`);
  }
}

/** One protocol or interface in a type's body, and a map from keywords to its methods. */
interface Implementation {
  readonly protocol: Value;
  readonly methods: Value;
}

/** What `defrecord`, `deftype` or `reify` makes instances of. */
export interface UserType {
  readonly className: string;
  readonly fields: readonly string[];
  readonly implementations: readonly Implementation[];
}

/** Whether a type also implements something of the host's, which may change how anything sees it. */
export function hasHostBehaviour(type: UserType): boolean {
  return type.implementations.some(({ protocol }) => !(protocol instanceof Protocol));
}

interface Typed {
  readonly userType: UserType;
  field(name: string): Value | undefined;
}

export function isTyped(value: Value): value is Obj & Typed {
  return isObj(value) && "userType" in value;
}

/** What `(.name target args…)` gives; undefined if gra cannot tell. */
export function memberOf(target: Obj & Typed, name: string, args: Value[]): Value | undefined {
  const key = keywordIn(null, name);
  const method = methodsOf(target.userType)
    .map((methods) => get(methods, key))
    .find((found) => found instanceof Fn && found.accepts(args.length + 1));
  if (method) return call(method, [target, ...args]);
  return args.length === 0 ? target.field(name.replace(/^-/, "")) : undefined;
}

/** An instance of a `deftype` or `reify` that implements only protocols whose source gra has. */
class Instance extends Obj implements Typed {
  constructor(
    readonly userType: UserType,
    private readonly values: readonly Value[],
  ) {
    super();
  }

  get kind(): Kind {
    return Kind.object;
  }

  get className(): string {
    return this.userType.className;
  }

  field(name: string): Value | undefined {
    return this.values[this.userType.fields.indexOf(name)];
  }

  member(name: string, args: Value[]): Value | undefined {
    return memberOf(this, name, args);
  }

  override parts(): Value[] {
    return [...this.values, ...methodsOf(this.userType)];
  }

  print(out: Printer): void {
    out.text(`#object[${this.className}]`);
  }
}

/** One that may be a map, a function or anything else. Only its protocols' methods are known. */
class HostInstance extends Unknown implements Typed {
  constructor(
    readonly userType: UserType,
    private readonly values: readonly Value[],
  ) {
    super(Kind.truthy, { cause: "function", name: userType.className, isCustom: true });
  }

  field(name: string): Value | undefined {
    return this.values[this.userType.fields.indexOf(name)];
  }
}

export function methodsOf(type: UserType): Value[] {
  return type.implementations.map(({ methods }) => methods);
}

export function instantiate(type: UserType, values: readonly Value[]): Value {
  return hasHostBehaviour(type) ? new HostInstance(type, values) : new Instance(type, values);
}
