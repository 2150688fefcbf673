// The JVM classes that gra knows, each with its direct supertypes. A bare name is in clojure.lang,
// or in java.lang if every namespace imports it.

export const OBJECT = "java.lang.Object";
export const EXCEPTION_INFO = "clojure.lang.ExceptionInfo";

/** Exception classes, under their superclass. */
const EXCEPTIONS = {
  Throwable: "Exception Error",
  Error: "AssertionError LinkageError ThreadDeath VirtualMachineError",
  VirtualMachineError: "InternalError OutOfMemoryError StackOverflowError UnknownError",
  LinkageError: `BootstrapMethodError ClassCircularityError ClassFormatError
    ExceptionInInitializerError IncompatibleClassChangeError NoClassDefFoundError
    UnsatisfiedLinkError VerifyError`,
  ClassFormatError: "UnsupportedClassVersionError",
  IncompatibleClassChangeError: `AbstractMethodError IllegalAccessError InstantiationError
    NoSuchFieldError NoSuchMethodError`,
  Exception: `RuntimeException InterruptedException CloneNotSupportedException java.io.IOException
    ReflectiveOperationException java.text.ParseException java.net.URISyntaxException
    java.sql.SQLException java.util.concurrent.ExecutionException
    java.util.concurrent.TimeoutException`,
  ReflectiveOperationException: `ClassNotFoundException IllegalAccessException
    InstantiationException NoSuchFieldException NoSuchMethodException`,
  "java.io.IOException": "java.io.FileNotFoundException java.io.EOFException",
  RuntimeException: `ArithmeticException ArrayStoreException ClassCastException ExceptionInfo
    EnumConstantNotPresentException IllegalArgumentException IllegalMonitorStateException
    IllegalStateException IndexOutOfBoundsException NegativeArraySizeException
    NullPointerException SecurityException TypeNotPresentException UnsupportedOperationException
    IllegalCallerException LayerInstantiationException java.util.NoSuchElementException
    java.time.DateTimeException`,
  "java.time.DateTimeException": "java.time.format.DateTimeParseException",
  IllegalArgumentException: `ArityException IllegalThreadStateException NumberFormatException
    java.util.IllegalFormatException java.util.regex.PatternSyntaxException`,
  IndexOutOfBoundsException: "ArrayIndexOutOfBoundsException StringIndexOutOfBoundsException",
  "java.util.IllegalFormatException": `java.util.IllegalFormatConversionException
    java.util.MissingFormatArgumentException java.util.UnknownFormatConversionException`,
};

const SERIALIZABLE = "java.io.Serializable";
const CONSTANT = "java.lang.constant.Constable";
const DESCRIBED = `${CONSTANT} java.lang.constant.ConstantDesc`;

const PARENTS = {
  AFn: "IFn",
  AFunction: `AFn IObj Fn java.util.Comparator ${SERIALIZABLE}`,
  AMapEntry: "APersistentVector IMapEntry",
  APersistentMap: `AFn IPersistentMap MapEquivalence IHashEq java.util.Map ${SERIALIZABLE}`,
  APersistentSet: `AFn IPersistentSet IHashEq java.util.Set ${SERIALIZABLE}`,
  APersistentVector: `AFn IPersistentVector Comparable IHashEq java.util.List
    java.util.RandomAccess ${SERIALIZABLE}`,
  ARef: "AReference IRef",
  AReference: "IReference",
  ASeq: "Obj ISeq Sequential IHashEq java.util.List",
  Associative: "IPersistentCollection ILookup",
  Atom: "ARef IAtom2",
  BigDecimal: "Number Comparable",
  BigInt: "Number IHashEq",
  BigInteger: "Number Comparable",
  Boolean: `Comparable ${SERIALIZABLE} ${CONSTANT}`,
  Byte: `Number Comparable ${CONSTANT}`,
  Character: `Comparable ${SERIALIZABLE} ${CONSTANT}`,
  Class: `java.lang.reflect.Type java.lang.reflect.AnnotatedElement ${SERIALIZABLE} ${CONSTANT}`,
  Cons: "ASeq",
  Delay: "IDeref IPending",
  Double: `Number Comparable ${DESCRIBED}`,
  ExceptionInfo: "IExceptionInfo",
  Float: `Number Comparable ${DESCRIBED}`,
  IAtom2: "IAtom",
  IFn: "Callable Runnable",
  IMapEntry: "java.util.Map$Entry",
  IObj: "IMeta",
  IPersistentCollection: "Seqable",
  IPersistentList: "Sequential IPersistentStack",
  IPersistentMap: "Iterable Associative Counted",
  IPersistentSet: "IPersistentCollection Counted",
  IPersistentStack: "IPersistentCollection",
  IPersistentVector: "Associative Sequential IPersistentStack Reversible Indexed",
  IRecord: "",
  IReduce: "IReduceInit",
  IRef: "IDeref",
  IReference: "IMeta",
  ISeq: "IPersistentCollection",
  Indexed: "Counted",
  Integer: `Number Comparable ${DESCRIBED}`,
  Keyword: `IFn Comparable Named IHashEq ${SERIALIZABLE}`,
  LazySeq: "Obj ISeq Sequential IPending IHashEq java.util.List",
  Long: `Number Comparable ${DESCRIBED}`,
  MapEntry: "AMapEntry",
  MultiFn: "AFn",
  Number: SERIALIZABLE,
  Obj: `IObj ${SERIALIZABLE}`,
  PersistentArrayMap: "APersistentMap IObj IEditableCollection IMapIterable IKVReduce",
  PersistentHashMap: "APersistentMap IObj IEditableCollection IMapIterable IKVReduce",
  PersistentHashSet: "APersistentSet IObj IEditableCollection",
  PersistentList: "ASeq IPersistentList IReduce Counted",
  PersistentList$EmptyList: "Obj IPersistentList ISeq Counted IHashEq java.util.List",
  PersistentQueue: "Obj IPersistentList Counted IHashEq java.util.Collection",
  PersistentTreeMap: "APersistentMap IObj Reversible Sorted IKVReduce",
  PersistentTreeSet: "APersistentSet IObj Reversible Sorted",
  PersistentVector: "APersistentVector IObj IEditableCollection IReduce IKVReduce",
  Ratio: "Number Comparable",
  Reduced: "IDeref",
  Short: `Number Comparable ${CONSTANT}`,
  String: `Comparable CharSequence ${SERIALIZABLE} ${DESCRIBED}`,
  StringBuilder: `Appendable CharSequence Comparable ${SERIALIZABLE}`,
  Symbol: `AFn IObj Comparable Named IHashEq ${SERIALIZABLE}`,
  Throwable: SERIALIZABLE,
  Var: `ARef IFn Settable ${SERIALIZABLE}`,
  Volatile: "IDeref",
  "java.util.Collection": "Iterable",
  "java.util.Date": `Cloneable Comparable ${SERIALIZABLE}`,
  "java.util.List": "java.util.Collection",
  "java.util.Set": "java.util.Collection",
  "java.util.UUID": `Comparable ${SERIALIZABLE}`,
  "java.util.regex.Matcher": "java.util.regex.MatchResult",
  "java.util.regex.Pattern": SERIALIZABLE,
};

function words(text: string): string[] {
  return text.split(/\s+/).filter((word) => word !== "");
}

const JAVA_LANG = words(`Appendable AutoCloseable Boolean Byte CharSequence Character Class
  ClassLoader ClassValue Cloneable Comparable Deprecated Double Enum Float InheritableThreadLocal
  Integer Iterable Long Math ModuleLayer Number Object Override Package Process ProcessBuilder
  ProcessHandle Readable Runnable Runtime RuntimePermission SecurityManager Short StackTraceElement
  StackWalker StrictMath String StringBuffer StringBuilder SuppressWarnings System Thread
  Thread$State Thread$UncaughtExceptionHandler ThreadGroup ThreadLocal Throwable Void`);

const JAVA_LANG_EXCEPTIONS = Object.values(EXCEPTIONS)
  .flatMap(words)
  .filter((name) => !name.includes(".") && name !== "ExceptionInfo" && name !== "ArityException");

/** The classes that every namespace imports, by their simple name. */
export const DEFAULT_IMPORTS: ReadonlyMap<string, string> = new Map([
  ...[...JAVA_LANG, ...JAVA_LANG_EXCEPTIONS].map((name) => [name, `java.lang.${name}`] as const),
  ["BigDecimal", "java.math.BigDecimal"],
  ["BigInteger", "java.math.BigInteger"],
  ["Callable", "java.util.concurrent.Callable"],
  ["Compiler", "clojure.lang.Compiler"],
]);

/** The full names of the classes in a text such as "String Keyword java.util.Map". */
export function classNames(text: string): string[] {
  return words(text).map((name) =>
    name.includes(".") ? name : (DEFAULT_IMPORTS.get(name) ?? `clojure.lang.${name}`),
  );
}

const parents = new Map<string, string[]>([[OBJECT, []]]);

function link(children: string, supers: string): void {
  for (const name of classNames(supers)) parents.set(name, parents.get(name) ?? []);
  for (const name of classNames(children)) {
    parents.set(name, [...(parents.get(name) ?? []), ...classNames(supers)]);
  }
}

for (const [parent, children] of Object.entries(EXCEPTIONS)) link(children, parent);
for (const [child, supers] of Object.entries(PARENTS)) link(child, supers);

export const EXCEPTION_CLASSES = classNames(`Throwable ${Object.values(EXCEPTIONS).join(" ")}`);

const closures = new Map<string, ReadonlySet<string>>();

/** A class and all its supertypes; undefined for a class that gra does not know. */
export function supersOf(name: string): ReadonlySet<string> | undefined {
  const direct = parents.get(name);
  if (!direct) return undefined;
  let all = closures.get(name);
  if (!all) {
    all = new Set([name, OBJECT, ...direct.flatMap((parent) => [...(supersOf(parent) ?? [])])]);
    closures.set(name, all);
  }
  return all;
}

/** Interfaces that Clojure's and Java's later versions add to the classes above. */
const ADDED_LATER =
  /^clojure\.lang\.IDrop$|^java\.util\.(function\.|Sequenced)|^java\.lang\.(reflect|invoke)\./;

/** Undefined where gra does not know the child's supertypes. */
export function isSubclass(child: string, parent: string): boolean | undefined {
  if (child === parent || parent === OBJECT) return true;
  const found = supersOf(child)?.has(parent);
  return found === false && ADDED_LATER.test(parent) ? undefined : found;
}
