import type { Premise } from "../base/premises.ts";
import type { Source, Span } from "../base/source.ts";
import type { Closure } from "../eval/closure.ts";
import type { Diagnostic } from "../expand/macro.ts";
import type { Node, Trust } from "../expand/tree.ts";
import type { Model } from "../library/model.ts";
import type { Form, RegistrationForm } from "../reader/form.ts";
import type { Flavour } from "../specs/spec.ts";
import type { Value } from "../values/value.ts";
import type { Contract } from "./contract.ts";
import type { TracedFn } from "./traced-fn.ts";

/** A call that some data describes, and that a library will make later. */
export interface DeferredCall {
  readonly callee: TracedFn;
  readonly args: readonly Value[];
  /** What the callee will get: `args` itself, unless the platform fills in what is left out. */
  readonly passed: readonly Value[];
  /** That the call is made, as a clause that follows "assuming". */
  readonly assumption: string;
}

/** The name of a var, and the text of the file that defines it. */
export interface VarSource {
  readonly name: string;
  readonly source: Source;
}

/** What a registry may ask about the symbols in a statement. */
export interface StatementScope {
  /** The full name that a symbol means, or the empty string. */
  nameOf(form: Form | undefined): string;
  sourceOf(form: Form | undefined): VarSource | undefined;
}

/** A registry that plain calls fill. Each answer is a form that means the same in any file. */
export interface CallRegistry {
  /** The registrations that one statement makes. */
  ofStatement(statement: Form, scope: StatementScope): Form[];
  /** For one of those in `(doseq bindings …)`: the registration of every turn at once. */
  ofLoop(registration: Form, bindings: Form, loop: Span): Form[];
  /** The registrations that `(def name init)` makes. */
  ofDefinition(source: VarSource, init: Form): Form[];
}

/** A definition, method or statement at the top level, while its file is being read. */
export interface ScannedForm {
  /** What gives its value, with the macros inside it not yet expanded. */
  readonly form: Form;
  readonly source: Source;
  /** The full name of the var that it defines. */
  readonly name: string | undefined;
  /** What gives a symbol its value, if the same namespace has defined it so far. */
  definitionOf(symbol: Form): Form | undefined;
  /** Its tree. Ask only once the file has been read. */
  node(): Node;
}

/** One definition, registration or other form at the top level. */
export interface TopLevelForm {
  readonly top: Form;
  readonly node: Node;
  /** All the nodes of its tree. */
  readonly nodes: readonly { readonly node: Node; readonly trust: Trust | undefined }[];
  readonly registration: RegistrationForm | undefined;
  value(): Value;
}

/** A function that a library calls, under a contract that no var has: a method, a route's handler. */
export interface EntryPoint {
  readonly name: string;
  readonly span: Span;
  readonly fn: Closure;
  /** What the library calls, where that is not `fn` itself: `(partial fn db)`. */
  readonly wrapper?: Value | undefined;
  readonly contract: Contract;
  /** The var that a witness calls. Without one, each message starts with `name`. */
  readonly callee?: string;
  /** What the function is given, where that is more than the sample. */
  argumentsOf?(sample: Value[]): Value[];
  /** The value to show as the witness, where no call is. */
  witness?(sample: readonly Value[]): Value | undefined;
  /** What its faults rest on, beyond their own runs. */
  premisesOf?(rule: string): Premise[];
}

/** A way of writing contracts: its names, and all that the rest of the engine may ask about it. */
export interface ContractModel extends Model {
  /** Matches the full names that register a spec or a contract when they are called. */
  readonly registers?: RegExp;
  /** Heads, under any alias, that may register their first argument in code that gra does not run. */
  readonly mayRegister?: readonly string[];
  /** Heads, under any alias, that may define their first argument there. */
  readonly mayDefine?: readonly string[];
  readonly registry?: CallRegistry;
  /** What a form registers by what it holds, though no call in it is a registration. */
  registrations?(form: ScannedForm): RegistrationForm[];
  /** The full names of the functions whose result carries a contract: `(def f (wrap g contract))`. */
  readonly wrappers?: readonly string[];
  /** The text of a spec that also allows nil, if a file with this text writes its specs this way. */
  nilable?(spec: string, fileText: string): string | undefined;
  /** The specs that need no registration, for which an unknown name may be a slip. */
  builtIns?(flavour: Flavour): string[];
  /** The functions written in a form that have a contract of this kind, and no var of their own. */
  entryPoints?(form: TopLevelForm): EntryPoint[];
  /** The contracts in a form that are plain data, and that check nothing. */
  mistakes?(nodes: TopLevelForm["nodes"]): Omit<Diagnostic, "rule">[];
  /** The call that a vector literal describes, if it describes one. */
  deferredCall?(items: readonly Value[]): DeferredCall | undefined;
}
