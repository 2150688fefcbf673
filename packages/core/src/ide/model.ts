import type { Range } from "../base/problem.ts";

/** One symbol as it is written in a file. */
export interface SymbolInfo {
  /** Its position among the file's symbols, from 0. */
  id: number;
  /** Its text, with any alias or namespace. */
  name: string;
  line: number;
  column: number;
  endColumn: number;
  /** Where it starts in the text, in UTF-16 code units. */
  offset: number;
  type: "local" | "var" | "macro" | "special" | "class" | "member" | "quote" | "unknown";
  usage: "def" | "ref";
  /** For a reference to a local: the id of its definition, or null if no symbol defines it. */
  binding?: number | null;
  /** The full name of a var or macro. */
  var?: string;
  /** The full name of a class, or of the class of a static member. */
  class?: string;
}

/** A form at the top level, as it is written. */
export interface AnalyzedForm extends Range {
  text: string;
  /** The namespace that it is read in. */
  namespace: string;
}

/** Code with its macros expanded and its names resolved. */
export interface Tree {
  op:
    | "const"
    | "local"
    | "var"
    | "the-var"
    | "if"
    | "do"
    | "let"
    | "loop"
    | "letfn"
    | "binding"
    | "recur"
    | "fn"
    | "arity"
    | "call"
    | "vector"
    | "map"
    | "set"
    | "try"
    | "catch"
    | "finally"
    | "throw"
    | "def"
    | "unknown";
  line: number;
  column: number;
  /** A local's or var's name, a `catch` clause's class, or what an `unknown` stands for. */
  name?: string;
  /** A constant, as Clojure prints it. */
  value?: string;
  /** The parameters of an `arity`, with `&` before a rest parameter; the local of a `catch`. */
  params?: string[];
  children: Tree[];
}

export interface Analysis {
  namespace: string;
  source: string;
  /** Up to the failure, if there is one. A top-level `do` is replaced by its forms. */
  forms: AnalyzedForm[];
  /** One for each form. */
  trees: Tree[];
  failure: { phase: "read" | "analyze"; message: string; form: AnalyzedForm } | null;
}

/** A stretch of a file. */
export interface Place extends Range {
  file: string;
}

/** What is known of the name at some offset. Every text is Clojure. */
export interface Description extends Range {
  type: "local" | "function" | "spec";
  name: string;
  /** A function's contracts, or a spec's definitions, as they are written. */
  contracts: string[];
  /** Values that reach a local or satisfy a spec, or calls of a function with their results. */
  samples: string[];
}

/** Replacements in one file, which do not overlap; or why the name cannot be changed. */
export type Renaming = { edits: (Range & { text: string })[] } | { refusal: string };
