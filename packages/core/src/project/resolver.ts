import type { Environment, Resolution } from "../expand/environment.ts";
import { isSpecialName } from "../expand/special-forms.ts";
import { defaultImport } from "../library/java/classes.ts";
import { instanceMethod } from "../library/java/methods.ts";
import type { SymbolForm } from "../reader/form.ts";
import type { Platform } from "../values/run.ts";
import type { Value } from "../values/value.ts";
import { classResolution, javascriptResolution, memberResolution } from "./host-names.ts";
import { canonicalNamespace, modelOf } from "./models.ts";
import type { Module } from "./module.ts";
import type { Namespace } from "./namespace.ts";
import { absentResolution, publicResolution, varResolution } from "./resolutions.ts";

/** Names that ClojureScript may have unseen, such as `IDeref`, `-deref`, `*target*` and `goog`. */
const MAY_BE_JAVASCRIPT =
  /^[A-Z*-]|^(?:goog|js|default|number|string|object|array|function|boolean)$|\./;

/** Among more names than this, none is suggested for a misspelt one. */
const MAX_HINTED = 1_000;

function hintsIn(names: ReadonlyMap<string, unknown> | undefined): string[] {
  const keys = names?.keys() ?? [];
  return names && names.size <= MAX_HINTED ? [...keys] : [];
}

/** What symbols mean at one top-level form of a namespace. */
export class Resolver implements Environment {
  readonly platform: Platform;
  readonly name: string;

  constructor(
    readonly module: Module,
    readonly namespace: Namespace,
    private readonly offset: number,
  ) {
    this.platform = module.project.platform;
    this.name = namespace.name;
  }

  method(name: string): Value {
    return instanceMethod(name);
  }

  lookup({ ns, name }: SymbolForm): Resolution {
    if (ns !== null) return this.qualified(ns, name);
    return this.mapped(name) ?? this.unmapped(name);
  }

  private mapped(name: string): Resolution | undefined {
    const { module, namespace } = this;
    const own = namespace.vars.get(name);
    const referred = namespace.refers.get(name);
    if (own && own.since <= this.offset) {
      // In ClojureScript a macro that is referred comes before a var of its name.
      const isBoth = referred && this.platform === "cljs";
      const other = isBoth ? this.inNamespace(referred.namespace, referred.name) : undefined;
      return other?.type === "macro" ? other : varResolution(module, own);
    }
    if (referred) return this.inNamespace(referred.namespace, referred.name);
    const imported = this.className(name);
    if (imported !== undefined) return classResolution(module, imported);
    for (const wildcard of namespace.wildcards) {
      const found =
        !wildcard.except.has(name) && publicResolution(module, wildcard.namespace, name, true);
      if (found) return found;
    }
    if (namespace.excludedFromCore.has(name)) return undefined;
    // `(defn setup [] (def name "x"))` hides `clojure.core/name`.
    const isHidden = namespace.unstable.has(name);
    return isHidden ? undefined : publicResolution(module, "clojure.core", name);
  }

  private className(name: string): string | undefined {
    const imported = this.namespace.imports.get(name);
    if (imported !== undefined || this.platform === "cljs") return imported;
    return name.indexOf(".") > 0 ? name : defaultImport(name);
  }

  private unmapped(name: string): Resolution {
    const { module, namespace } = this;
    const later = namespace.vars.get(name);
    if (this.platform === "cljs") {
      const found = later
        ? varResolution(module, later)
        : publicResolution(module, this.name, name);
      if (found) return found;
      if (namespace.aliases.has(name) || MAY_BE_JAVASCRIPT.test(name)) {
        return memberResolution(module, "js", name);
      }
    }
    const unread = namespace.wildcards.find((from) => this.mayHave(from.namespace, name));
    if (unread) return absentResolution(module, `${unread.namespace}/${name}`);
    if (module.mayDefine(namespace, name) || isSpecialName(name)) {
      return absentResolution(module, `${this.name}/${name}`);
    }
    const missing = { type: "unresolved", from: this.name, part: "name" } as const;
    if (later) {
      const message = `\`${name}\` is used before it is defined or declared.`;
      return { ...missing, message, known: [name] };
    }
    const known = [...hintsIn(namespace.vars), ...hintsIn(namespace.refers)];
    return { ...missing, message: `Unable to resolve symbol \`${name}\`.`, known };
  }

  /** Whether a namespace may have a name that gra did not find in it. */
  private mayHave(namespace: string, name: string): boolean {
    const { module, platform } = this;
    // ClojureScript's core has many names beyond Clojure's.
    if (modelOf(platform, namespace)?.complete)
      return platform === "cljs" && canonicalNamespace(platform, namespace) === "clojure.core";
    const mayDefine = (home: Module | undefined) => {
      const found = home?.namespaces.get(namespace);
      return found !== undefined && home?.mayDefine(found, name) === true;
    };
    const home = module.homeOf(namespace);
    if (!home || !module.project.files.isOwn(home.source.path) || mayDefine(home)) return true;
    if (platform === "clj") return false;
    return name.includes(".") || mayDefine(module.homeOf(namespace, module.project.jvm));
  }

  private inNamespace(namespace: string, name: string): Resolution {
    const { module } = this;
    const found = publicResolution(module, namespace, name);
    if (found) return found;
    if (this.mayHave(namespace, name))
      return absentResolution(module, `${canonicalNamespace(this.platform, namespace)}/${name}`);
    const known = hintsIn(module.homeOf(namespace)?.namespaces.get(namespace)?.vars);
    const message = `\`${namespace}\` has no var \`${name}\`.`;
    return { type: "unresolved", message, from: namespace, part: "name", known };
  }

  private qualified(ns: string, name: string): Resolution {
    const { module, namespace, platform } = this;
    if (platform === "cljs" && ns === "js") return javascriptResolution(module, name);
    if (ns === this.name && namespace.vars.has(name)) return this.inNamespace(ns, name);
    const aliased = namespace.aliases.get(ns);
    if (aliased !== undefined) return this.inNamespace(aliased, name);
    const isClass = /(?:^|\.)[A-Z][^.]*$/.test(ns) || namespace.imports.has(ns);
    if (isClass && platform === "cljs") {
      return memberResolution(module, namespace.imports.get(ns) ?? `js/${ns}`, name);
    }
    const owner = isClass ? this.className(ns) : undefined;
    if (owner !== undefined) return memberResolution(module, owner, name);
    const isPlausible = ns.includes(".") || ns === this.name || ns === "user" || /^\d$/.test(name);
    if (
      isPlausible ||
      platform === "cljs" ||
      namespace.mayHaveAlias(ns) ||
      namespace.vars.has(ns)
    ) {
      return this.inNamespace(ns, name);
    }
    // Once any file has loaded `fern`, `fern/literal` needs no alias.
    if (module.homeOf(ns) || modelOf(platform, ns) || module.project.files.isRequired(ns))
      return this.inNamespace(ns, name);
    const message = `No namespace, alias or class is named \`${ns}\`.`;
    const known = hintsIn(namespace.aliases);
    return { type: "unresolved", message, from: this.name, part: "ns", known };
  }

  qualify({ ns, name }: SymbolForm): string {
    const { namespace } = this;
    if (ns !== null)
      return `${namespace.aliases.get(ns) ?? namespace.imports.get(ns) ?? ns}/${name}`;
    if (isSpecialName(name) || name.startsWith(".")) return name;
    if (name.endsWith(".")) return `${this.qualifyName(name.slice(0, -1))}.`;
    return this.qualifyName(name);
  }

  /** Reads no other file unless it must: syntax quote names many things that are never used. */
  private qualifyName(name: string): string {
    const { namespace } = this;
    const own = namespace.vars.get(name);
    if (own && own.since <= this.offset) return own.name;
    const referred = namespace.refers.get(name);
    if (referred) return `${referred.namespace}/${referred.name}`;
    const resolution = this.className(name) ?? this.mapped(name);
    if (typeof resolution === "string") return resolution;
    if (resolution && resolution.type !== "unresolved") return resolution.name;
    return name.includes(".") ? name : `${this.name}/${name}`;
  }
}
