import { excerpt } from "../base/source.ts";
import { asyncLike } from "../expand/async.ts";
import { at } from "../expand/build.ts";
import { Unexpandable } from "../expand/environment.ts";
import { isAboutWrittenCode, MAX_MACRO_STEPS } from "../expand/expander.ts";
import { type Diagnostic, type MacroContext, Malformed } from "../expand/macro.ts";
import { isSpecialName } from "../expand/special-forms.ts";
import { suggests } from "../library/name-guesses.ts";
import type { Reads } from "../query/graph.ts";
import {
  type CollectionForm,
  type Form,
  isList,
  isVector,
  pairsOf,
  type SymbolForm,
  stringOf,
  symbolText,
} from "../reader/form.ts";
import { share } from "../values/cell.ts";
import { spend } from "../values/run.ts";
import { Exhausted } from "../values/signals.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { noteChangesOfCallee, noteUnexpanded } from "./callee-changes.ts";
import { noteGivenNames, noteHiddenChanges, noteQuotedChanges } from "./hidden-changes.ts";
import { applyNsClauses, DIRECTIVES, unquoted } from "./ns-form.ts";
import {
  initialSchemas,
  registrationsByCall,
  registrationsByLoop,
  registrationsOfUnit,
} from "./registrars.ts";
import type { Resolver } from "./resolver.ts";
import { type Role, Unit } from "./unit.ts";
import { isFlagged, Var } from "./var.ts";

/** Forms that macros may make of one top-level form, beyond one for each character of it. */
const MAX_FORMS = 10_000;
const MAX_DEPTH = 100;

/** What encloses a form at the top level. */
interface Enclosure {
  readonly depth: number;
  readonly conditional: boolean;
  readonly fromMacro: boolean;
  readonly locals: readonly string[];
  /** Puts a form back inside the enclosing `let`s. */
  readonly wrap: (form: Form) => Form;
}

/** Expands one top-level form just far enough to see what it defines and registers. */
class TopLevelScanner {
  private forms = 0;
  private macroSteps = 0;
  private holdsUnknown = false;

  constructor(
    private readonly top: Form,
    private readonly environment: Resolver,
    private readonly reads: Reads,
  ) {}

  scan(form: Form, outer: Enclosure): void {
    if (++this.forms > MAX_FORMS + this.top.end - this.top.start) {
      throw new Exhausted(`the limit of ${MAX_FORMS} forms at the top level`);
    }
    const { depth, conditional, fromMacro, locals, wrap } = outer;
    const enclosure = { depth: depth + 1, conditional, fromMacro, locals, wrap };
    const head = isList(form) ? form.items[0] : undefined;
    if (form.type === "registration") {
      this.unit({ type: "registration", registration: form }, form.form, enclosure);
    } else if (form.type === "literal") {
      if (isUnknown(form.value)) this.noteUnknown();
    } else if (!isList(form) || head?.type !== "symbol" || enclosure.depth > MAX_DEPTH) {
      this.statement(form, enclosure);
    } else if (head.ns === "gra" || (head.ns === null && isSpecialName(head.name))) {
      this.special(head.name, form, enclosure);
    } else if (head.ns === null && enclosure.locals.includes(head.name)) {
      this.statement(form, enclosure);
    } else {
      this.call(head, form, enclosure);
    }
  }

  private unit(role: Role, form: Form, { conditional, fromMacro, wrap }: Enclosure): Unit {
    const { environment, top, reads } = this;
    const { module } = environment;
    const placement = { reader: module.reader, environment, top, reads, conditional, fromMacro };
    const unit = new Unit(module.project.memos, placement, role, wrap(form));
    module.add(unit);
    if (role.type !== "registration") environment.namespace.statementUnits.push(unit);
    if (role.type === "def" && role.macro) noteQuotedChanges(environment, form);
    else noteHiddenChanges(environment, form, role.type === "form");
    for (const registration of registrationsOfUnit(unit, environment)) {
      const held: Role = { type: "registration", registration };
      module.add(new Unit(module.project.memos, placement, held, registration.form));
    }
    return unit;
  }

  private noteUnknown(): void {
    if (!this.holdsUnknown) noteGivenNames(this.environment, this.top);
    this.holdsUnknown = true;
  }

  private statement(form: Form, enclosure: Enclosure): void {
    this.unit({ type: "form" }, form, enclosure);
  }

  private special(name: string, form: CollectionForm, enclosure: Enclosure): void {
    const [head, first, ...rest] = form.items;
    const each = (forms: readonly Form[], inner: Enclosure) => {
      for (const part of forms) this.scan(part, inner);
    };
    if (name === "do") each(form.items.slice(1), enclosure);
    else if (name === "def" && first?.type === "symbol" && isDefTail(rest)) {
      this.define(first, rest.at(-1), enclosure);
    } else if (name === "if" && first && rest.length > 0 && rest.length <= 2 && defines(form)) {
      this.statement(first, enclosure);
      each(rest, { ...enclosure, conditional: true });
    } else if (
      (name === "let*" || name === "letfn*") &&
      head &&
      isVector(first) &&
      splits(form, first)
    ) {
      noteHiddenChanges(this.environment, first, true);
      const bound = pairsOf(first.items).flatMap(([local]) => symbolText(local) ?? []);
      const wrap = (inner: Form) =>
        enclosure.wrap({ ...form, items: [head, first, sharing(first), inner] });
      each(rest, { ...enclosure, locals: [...enclosure.locals, ...bound], wrap });
    } else {
      if (name === "opaque" || name === "unknown") this.noteUnknown();
      this.statement(form, enclosure);
    }
  }

  private define(symbol: SymbolForm, init: Form | undefined, enclosure: Enclosure): void {
    const { namespace, module } = this.environment;
    const variable =
      namespace.vars.get(symbol.name) ??
      new Var(module.project.registry, namespace, symbol, this.top.start);
    namespace.vars.set(symbol.name, variable);
    const macro = isFlagged(symbol, "macro");
    const role: Role = { type: "def", name: variable.name, symbol, macro };
    const unit = init && this.unit(role, asyncLike(symbol, init), enclosure);
    variable.define(symbol, unit);
    if (unit) for (const form of initialSchemas(symbol, init)) this.scan(form, enclosure);
  }

  private call(head: SymbolForm, form: CollectionForm, enclosure: Enclosure): void {
    const args = form.items.slice(1);
    const resolution = this.environment.lookup(head);
    const name = resolution.type === "unresolved" ? `clojure.core/${head.name}` : resolution.name;
    if (name.startsWith("clojure.core/") && this.directive(name.slice(13), args)) return;
    if (name === "clojure.core/doseq") {
      for (const one of registrationsByLoop(form, this.environment)) this.scan(one, enclosure);
    }
    if ("variable" in resolution && resolution.variable instanceof Var)
      noteChangesOfCallee(this.environment.namespace, resolution.variable);
    if (resolution.type === "macro" && resolution.expand) {
      const diagnostics: Diagnostic[] = [];
      const { expand } = resolution;
      const expansion = unlessRefused(() =>
        expand(args, form, this.context(enclosure, diagnostics)),
      );
      if (this.macroSteps > MAX_MACRO_STEPS) {
        throw new Exhausted(`the limit of ${MAX_MACRO_STEPS} steps for macros`);
      }
      if (expansion) {
        this.environment.module.diagnostics.push(
          ...(enclosure.fromMacro ? diagnostics.filter(isAboutWrittenCode) : diagnostics),
        );
        const fromMacro = enclosure.fromMacro || resolution.variable !== undefined;
        this.scan(expansion, { ...enclosure, fromMacro });
        return;
      }
    }
    const isFunction = resolution.type === "var" && resolution.variable.home !== "absent";
    if (isFunction) {
      for (const one of registrationsByCall(form, this.environment)) this.scan(one, enclosure);
    }
    if (resolution.type === "macro" && resolution.variable instanceof Var)
      noteUnexpanded(this.environment.namespace, resolution.variable);
    const isMistake = resolution.type === "unresolved" && args.length === 0;
    if (!isFunction && !isMistake && resolution.type !== "member")
      noteGivenNames(this.environment, form);
    this.statement(form, enclosure);
  }

  private context({ locals }: Enclosure, diagnostics: Diagnostic[]): MacroContext {
    const { environment } = this;
    return {
      platform: environment.platform,
      namespace: environment.name,
      resolve(symbol) {
        if (symbol.ns === null && locals.includes(symbol.name)) return undefined;
        const resolution = environment.lookup(symbol);
        return resolution.type === "unresolved" ? undefined : resolution.name;
      },
      qualify: (symbol) => environment.qualify(symbol),
      locals: () => locals,
      report: (diagnostic) => diagnostics.push(diagnostic),
      spend: (steps) => {
        this.macroSteps += steps;
      },
    };
  }

  /** Carries out `ns` and its kin; false for any other name. */
  private directive(name: string, args: readonly Form[]): boolean {
    const { module } = this.environment;
    const target = symbolText(unquoted(args[0]));
    if (name === "ns" && target !== undefined) applyNsClauses(module.enter(target), args.slice(1));
    else if (name === "in-ns" && target !== undefined) {
      const isNew = !module.namespaces.has(target);
      module.enter(target).open ||= isNew;
      const isOwn = module.header.namespace === target && target !== "clojure.core";
      if (isNew && !isOwn) {
        module.provides.add(`interns ${target}`);
        module.current.isVisited = true;
      }
    } else if (DIRECTIVES.has(name)) {
      DIRECTIVES.get(name)?.(module.current, args);
      module.current.computesAliases ||= name !== "import" && args[0]?.type === "symbol";
    } else return false;
    module.noteDirective();
    return true;
  }
}

function isDefTail(forms: readonly Form[]): boolean {
  return forms.length < 2 || (forms.length === 2 && stringOf(forms[0]) !== undefined);
}

/** Whether a form looks as if it holds a definition. One that does not is better run whole. */
function defines(form: Form): boolean {
  if (form.type === "registration") return true;
  if (!("items" in form)) return false;
  spend(1);
  const [head] = form.items;
  const isDefiner = head?.type === "symbol" && suggests(head.name, "top-level");
  return (isList(form) && isDefiner) || form.items.some(defines);
}

/** Each form in the body of a `let` that is split gets a copy of the bindings. */
function splits(form: CollectionForm, bindings: CollectionForm): boolean {
  return form.items.length * bindings.items.length <= MAX_FORMS && defines(form);
}

/** The other forms of such a body may change whatever state the bindings hold. */
function sharing(bindings: CollectionForm): Form {
  const shareAll = (...values: Value[]) => {
    share(values, { cause: "state", name: excerpt(bindings, 60) });
    return null;
  };
  const locals = pairsOf(bindings.items).map(([local]) => local);
  return at(bindings).native("a shared binding", shareAll, locals);
}

/** A call that cannot be expanded here is expanded again as a unit, which reports why. */
function unlessRefused(expand: () => Form): Form | undefined {
  try {
    return expand();
  } catch (caught) {
    const isRefusal = [Malformed, Unexpandable, Exhausted].some((kind) => caught instanceof kind);
    if (isRefusal) return undefined;
    throw caught;
  }
}

export function scanTopLevel(environment: Resolver, form: Form, reads: Reads): void {
  const enclosure = {
    depth: 0,
    conditional: false,
    fromMacro: false,
    locals: [],
    wrap: (inner: Form) => inner,
  };
  new TopLevelScanner(form, environment, reads).scan(form, enclosure);
}
