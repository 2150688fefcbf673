import { asyncLike } from "../expand/async.ts";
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
import { spend } from "../values/run.ts";
import { Exhausted } from "../values/signals.ts";
import { isUnknown } from "../values/unknown.ts";
import { noteGivenNames, noteHiddenChanges } from "./hidden-changes.ts";
import type { Module, TopLevel } from "./module.ts";
import { applyNsClauses, DIRECTIVES, unquoted } from "./ns-form.ts";
import { initialSchemas, registrationsByCall, registrationsByLoop } from "./registrars.ts";
import type { Resolver } from "./resolver.ts";
import { type Role, Unit } from "./unit.ts";
import { isFlagged, Var } from "./var.ts";

/** Forms that macros may make of one top-level form, beyond one for each character of it. */
const MAX_FORMS = 10_000;
const MAX_DEPTH = 100;

/** What encloses a form at the top level. */
interface Setting {
  readonly depth: number;
  readonly conditional: boolean;
  readonly fromMacro: boolean;
  readonly locals: readonly string[];
  /** Puts a form back inside the enclosing `let`s. */
  readonly wrap: (form: Form) => Form;
}

/** Expands one top-level form just far enough to see what it defines and registers. */
class Scanner {
  private forms = 0;
  private macroSteps = 0;
  private holdsUnknown = false;

  constructor(
    private readonly module: Module,
    private readonly top: Form,
    private readonly environment: Resolver,
    private readonly reads: Reads,
  ) {}

  scan(form: Form, outer: Setting): void {
    if (++this.forms > MAX_FORMS + this.top.end - this.top.start) {
      throw new Exhausted(`the limit of ${MAX_FORMS} forms at the top level`);
    }
    const setting = { ...outer, depth: outer.depth + 1 };
    const head = isList(form) ? form.items[0] : undefined;
    if (form.type === "registration") {
      this.unit({ type: "registration", registration: form }, form.form, setting);
    } else if (form.type === "literal") {
      if (isUnknown(form.value)) this.noteUnknown();
    } else if (!isList(form) || head?.type !== "symbol" || setting.depth > MAX_DEPTH) {
      this.loose(form, setting);
    } else if (head.ns === "gra" || (head.ns === null && isSpecialName(head.name))) {
      this.special(head.name, form, setting);
    } else if (head.ns === null && setting.locals.includes(head.name)) {
      this.loose(form, setting);
    } else {
      this.call(head, form, setting);
    }
  }

  private unit(role: Role, form: Form, { conditional, fromMacro, wrap }: Setting): Unit {
    const { module, environment, top, reads } = this;
    const placement = { module, environment, top, reads, conditional, fromMacro };
    const unit = new Unit(placement, role, wrap(form));
    module.add(unit);
    if (role.type !== "registration") environment.namespace.loose.push(unit);
    if (role.type !== "def" || !role.macro)
      noteHiddenChanges(environment, form, role.type === "form");
    return unit;
  }

  private noteUnknown(): void {
    if (!this.holdsUnknown) noteGivenNames(this.environment, this.top);
    this.holdsUnknown = true;
  }

  private loose(form: Form, setting: Setting): void {
    this.unit({ type: "form" }, form, setting);
  }

  private special(name: string, form: CollectionForm, setting: Setting): void {
    const [head, first, ...rest] = form.items;
    const each = (forms: readonly Form[], inner: Setting) => {
      for (const part of forms) this.scan(part, inner);
    };
    if (name === "do") each(form.items.slice(1), setting);
    else if (name === "def" && first?.type === "symbol" && isDefTail(rest)) {
      this.define(first, rest.at(-1), setting);
    } else if (name === "if" && first && rest.length > 0 && rest.length <= 2 && defines(form)) {
      this.loose(first, setting);
      each(rest, { ...setting, conditional: true });
    } else if (
      (name === "let*" || name === "letfn*") &&
      head &&
      isVector(first) &&
      splits(form, first)
    ) {
      noteHiddenChanges(this.environment, first, true);
      const bound = pairsOf(first.items).flatMap(([local]) => symbolText(local) ?? []);
      const wrap = (inner: Form) => setting.wrap({ ...form, items: [head, first, inner] });
      each(rest, { ...setting, locals: [...setting.locals, ...bound], wrap });
    } else {
      if (name === "opaque" || name === "unknown") this.noteUnknown();
      this.loose(form, setting);
    }
  }

  private define(symbol: SymbolForm, init: Form | undefined, setting: Setting): void {
    const { namespace } = this.environment;
    const variable = namespace.vars.get(symbol.name) ?? new Var(namespace, symbol, this.top.start);
    namespace.vars.set(symbol.name, variable);
    const macro = isFlagged(symbol, "macro");
    const role: Role = { type: "def", name: variable.name, symbol, macro };
    const unit = init && this.unit(role, asyncLike(symbol, init), setting);
    variable.define(symbol, unit);
    if (unit) for (const form of initialSchemas(unit, init)) this.scan(form, setting);
  }

  private call(head: SymbolForm, form: CollectionForm, setting: Setting): void {
    const args = form.items.slice(1);
    const meaning = this.environment.lookup(head);
    const name = meaning.type === "unresolved" ? `clojure.core/${head.name}` : meaning.name;
    if (name.startsWith("clojure.core/") && this.directive(name.slice(13), args)) return;
    if (name === "clojure.core/doseq") {
      for (const one of registrationsByLoop(form, this.environment)) this.scan(one, setting);
    }
    if (meaning.type === "macro" && meaning.expand) {
      const remarks: Diagnostic[] = [];
      const { expand } = meaning;
      const expansion = unlessRefused(() => expand(args, form, this.context(setting, remarks)));
      if (this.macroSteps > MAX_MACRO_STEPS) {
        throw new Exhausted(`the limit of ${MAX_MACRO_STEPS} steps for macros`);
      }
      if (expansion) {
        this.module.remarks.push(
          ...(setting.fromMacro ? remarks.filter(isAboutWrittenCode) : remarks),
        );
        const fromMacro = setting.fromMacro || meaning.variable !== undefined;
        this.scan(expansion, { ...setting, fromMacro });
        return;
      }
    }
    const isFunction = meaning.type === "var" && meaning.variable.home !== "absent";
    if (isFunction) {
      for (const one of registrationsByCall(form, this.environment)) this.scan(one, setting);
    }
    const isMistake = meaning.type === "unresolved" && args.length === 0;
    if (!isFunction && !isMistake && meaning.type !== "member")
      noteGivenNames(this.environment, form);
    this.loose(form, setting);
  }

  private context({ locals }: Setting, remarks: Diagnostic[]): MacroContext {
    const { environment } = this;
    return {
      platform: environment.platform,
      namespace: environment.name,
      resolve(symbol) {
        if (symbol.ns === null && locals.includes(symbol.name)) return undefined;
        const meaning = environment.lookup(symbol);
        return meaning.type === "unresolved" ? undefined : meaning.name;
      },
      qualify: (symbol) => environment.qualify(symbol),
      locals: () => locals,
      report: (remark) => remarks.push(remark),
      spend: (steps) => {
        this.macroSteps += steps;
      },
    };
  }

  /** Carries out `ns` and its kin; false for any other name. */
  private directive(name: string, args: readonly Form[]): boolean {
    const { module } = this;
    const target = symbolText(unquoted(args[0]));
    if (name === "ns" && target !== undefined) applyNsClauses(module.enter(target), args.slice(1));
    else if (name === "in-ns" && target !== undefined) {
      const isNew = !module.namespaces.has(target);
      module.enter(target).open ||= isNew;
    } else if (DIRECTIVES.has(name)) DIRECTIVES.get(name)?.(module.current, args);
    else return false;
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

export function scanTopLevel(module: Module, { form, environment, reads }: TopLevel): void {
  const setting = {
    depth: 0,
    conditional: false,
    fromMacro: false,
    locals: [],
    wrap: (inner: Form) => inner,
  };
  new Scanner(module, form, environment, reads).scan(form, setting);
}
