import type { Source } from "../base/source.ts";
import type { PartReader } from "../query/parts.ts";
import type { Unit } from "./unit.ts";
import type { Var } from "./var.ts";

/** With more `givenNames` than this, nearly any name contains one, so all names are possible. */
const MAX_GIVEN = 2_000;

/** All the public names of a namespace, less some. */
export interface Wildcard {
  readonly namespace: string;
  readonly except: ReadonlySet<string>;
}

/** A namespace's vars. Whoever asks for a name depends on that name alone, found or not. */
class Vars extends Map<string, Var> {
  constructor(private readonly parts: PartReader) {
    super();
  }

  override get(name: string): Var | undefined {
    this.parts.use(name);
    return super.get(name);
  }

  override has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  override keys() {
    this.parts.use(" names");
    return super.keys();
  }
}

/** The names of one namespace, as one file gives them. */
export class Namespace {
  readonly aliases = new Map<string, string>();
  readonly refers = new Map<string, { namespace: string; name: string }>();
  readonly wildcards: Wildcard[] = [];
  /** From a simple class name to the full one. */
  readonly imports = new Map<string, string>();
  readonly excludedFromCore = new Set<string>();
  readonly vars: Map<string, Var>;
  /** Names that are defined, or changed, somewhere other than the top level. */
  readonly unstable = new Set<string>();
  /** The names that were given to top-level macros which gra could not expand. */
  readonly givenNames = new Set<string>();
  /** True where code that gra cannot follow may have added any name at all. */
  open = false;
  /** True where a call at load time makes aliases whose names are not written in it. */
  computesAliases = false;
  /** True where `in-ns` has entered a namespace that is set up elsewhere, and may hide standard names. */
  isVisited = false;
  /** Its top-level forms, but for those that register something. */
  readonly statementUnits: Unit[] = [];

  constructor(
    readonly name: string,
    readonly source: Source,
    readonly reader: PartReader,
    /** The names under which the index finds its file. */
    readonly provides: Set<string>,
  ) {
    this.vars = new Vars(reader);
  }

  statements(): readonly Unit[] {
    this.reader.use(" statements");
    return this.statementUnits;
  }

  /** Whether code that gra cannot follow may have made an alias. */
  mayHaveAlias(name: string): boolean {
    return this.open || this.computesAliases || this.givenNames.has(name);
  }

  /** A macro may define what it is given, or a name made from it: `->x`, `ui-x`, `x?`. */
  suggests(name: string): boolean {
    if (this.open || this.unstable.has(name) || this.givenNames.has(name)) return true;
    if (this.givenNames.size > MAX_GIVEN) return true;
    const word = squash(name);
    for (const given of this.givenNames) {
      const part = squash(given);
      if (part.length > 2 ? word.includes(part) : name.split(/[-?!>*]/).includes(given))
        return true;
    }
    return false;
  }
}

function squash(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\d]/gu, "");
}
