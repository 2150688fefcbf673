import type { Premise } from "../base/premises.ts";
import { encloses, type Span } from "../base/source.ts";
import { isAnotherWord, isClose, isOnlySlipFor, nearest } from "../base/spelling.ts";
import { Contract } from "../contracts/contract.ts";
import { contractModels } from "../contracts/index.ts";
import { modelOf } from "../project/models.ts";
import type { Module } from "../project/module.ts";
import type { Project } from "../project/project.ts";
import type { Unit } from "../project/unit.ts";
import { type Form, itemsOf, keywordOf } from "../reader/form.ts";
import { specOf } from "../specs/coerce.ts";
import { definitionsOf } from "../specs/registry.ts";
import { FLAVOURS, type Spec } from "../specs/spec.ts";
import { childrenOf } from "../specs/walk.ts";
import { MapValue } from "../values/map.ts";
import { Keyword, keyword } from "../values/names.ts";
import { attempt } from "../values/run.ts";
import { respelling } from "./phrases.ts";
import type { RuleDefinition, RuleFinding } from "./rule.ts";

export const unknownSpecRule: RuleDefinition<"unknown-spec"> = {
  name: "unknown-spec",
  ceiling: "error",
  onOnePlatform: () => [
    { kind: "on-this-platform", text: "the platform that lacks the spec makes use of it" },
  ],
  summary: "A contract or spec names a spec that nothing registers.",
  description:
    "It is only a note inside `s/keys`, which accepts keys without specs, and where an absent " +
    "library or a registration that gra could not evaluate may supply the name.",
  example: `(s/def ::order map?)

(>defn total [order]
  [::ordre => any?]
  order)`,
  advice:
    "Correct the name, register the spec, or put the library that registers it on the " +
    "classpath.",
  inspect: ({ module, unit }) => unknownSpecs(module, unit),
};

type Ref = Spec & { type: "ref" };

/** The names that a spec refers to, each with whether it is only ever a key of `s/keys`. */
function referencesIn(roots: readonly Spec[]): Map<string, { ref: Ref; isKey: boolean }> {
  const found = new Map<string, { ref: Ref; isKey: boolean }>();
  const seen = new Set(roots);
  const keys = new Set<Spec>();
  for (const spec of seen) {
    if (spec.type === "ref" && found.get(spec.name)?.isKey !== false)
      found.set(spec.name, { ref: spec, isKey: keys.has(spec) });
    for (const child of childrenOf(spec)) {
      if (spec.type === "keys" && spec.flavour === "spec") keys.add(child);
      seen.add(child);
    }
  }
  return found;
}

function occurrence(form: Form, key: Keyword, within?: Span): Form | undefined {
  if (keywordOf(form) === key && (!within || encloses(within, form))) return form;
  for (const item of itemsOf(form)) {
    const found = occurrence(item, key, within);
    if (found) return found;
  }
  return undefined;
}

function registeredNames(project: Project, { flavour }: Ref, namespace: string): string[] {
  const computed = project.registry
    .computed(flavour)
    .flatMap(({ value }) =>
      value instanceof MapValue ? value.entries().map((entry) => entry.key) : [],
    );
  const siblings = computed.flatMap((key) =>
    key instanceof Keyword && key.ns === namespace ? [key.text()] : [],
  );
  return [...project.index.keysIn(flavour, namespace), ...siblings];
}

function requiresAbsentLibrary({ header, project }: Module): boolean {
  return header.requires.some(
    (name) => !name.startsWith('"') && !modelOf(project.platform, name) && !project.mainOf(name),
  );
}

/** What may register the name out of gra's sight, if anything may. */
function possibleSource(
  module: Module,
  ref: Ref,
  key: Keyword,
  siblings: number,
  meant: string | undefined,
): string | undefined {
  const { project } = module;
  const { index, registry } = project;
  const isSlip = meant !== undefined;
  const isSibling = isSlip && isAnotherWord(key.name, keyword(meant.slice(1)).name);
  if (index.providers(`maybe ${ref.name}`).length > 0)
    return "a macro or a call that gra could not evaluate";

  const isOwn = key.ns !== null && project.hasOwn(key.ns);
  // A project may add keys of its own to a library's, as in `:attachment/content`.
  const isLibrary =
    key.ns !== null &&
    !isOwn &&
    (key.ns.includes(".") || siblings === 0 || requiresAbsentLibrary(module));
  if (isLibrary && !(isSlip && siblings > 0)) return "a library";
  if (isSlip && !isSibling) return undefined;
  const isComputed =
    index.providers("maybe *").length > 0 ||
    registry
      .computed(ref.flavour)
      .some(({ value }) => !(value instanceof MapValue) || "openness" in value);
  // `(lib/defentity user)` may register `::user` and `::user-id`, as it may define such vars.
  const home = isOwn ? project.mainOf(key.ns) : undefined;
  const namespace = home?.namespaces.get(key.ns ?? "");
  if (isComputed || (namespace && home?.mayDefine(namespace, key.name)))
    return "a registration that gra could not evaluate";
  return key.ns === null ? "a registry that gra cannot see" : undefined;
}

/** The specs in what a unit registers, and the place to point at if none shows the name. */
function registeredBy(unit: Unit): { roots: (Spec | undefined)[]; fallback: Span } | undefined {
  const registration = unit.role.type === "registration" ? unit.role.registration : undefined;
  const flavour = FLAVOURS.find((one) => one === registration?.table);
  if (!registration || registration.key === null) return undefined;
  if (!flavour && registration.table !== "contract") return undefined;
  const value = unit.value();
  const clauses = value instanceof Contract ? value.clauses : [];
  const roots = flavour
    ? [attempt(() => specOf(flavour, value))]
    : clauses.flatMap(({ args, ret }) => [args, ret]);
  return { roots, fallback: clauses[0]?.span ?? registration };
}

function unknownSpecs(module: Module, unit: Unit): RuleFinding[] {
  const { project } = module;
  const { top } = unit.placement;
  const { roots = [], fallback = top } = registeredBy(unit) ?? {};
  if (roots.length === 0) return [];
  const references = referencesIn(roots.filter((spec) => spec !== undefined));
  return [...references.values()].flatMap(({ ref, isKey }) => {
    if (!ref.name.startsWith(":") || definitionsOf(ref.flavour, ref.name).length > 0) return [];
    const key = keyword(ref.name.slice(1));
    const written = occurrence(top, key, ref.span) ?? occurrence(top, key);
    if (!written && isKey) return [];
    const span = written ?? fallback;
    const siblings =
      key.ns === null
        ? contractModels.flatMap(({ builtIns }) => builtIns?.(ref.flavour) ?? [])
        : registeredNames(project, ref, key.ns);
    const meant = nearest(ref.name, siblings, key.ns !== null && key.name.length > 5 ? 2 : 1);
    const source = possibleSource(module, ref, key, siblings.length, meant);
    const near = meant === undefined ? undefined : keyword(meant.slice(1));
    const hint = near && isClose(key.name, near.name) ? near : undefined;
    const message = [
      `Nothing registers the spec \`${ref.name}\`${isKey ? ", so any value passes for that key" : ""}.`,
      ...(hint ? [`Did you mean \`${meant}\`?`] : []),
      ...(source && !isKey ? [`It may come from ${source}.`] : []),
    ].join(" ");
    const premises: Premise[] = [
      ...(isKey ? [{ kind: "is-meant-to-hold" } as const] : []),
      ...(source ? [{ kind: "nothing-defines" } as const] : []),
    ];
    const fixes = hint && written ? respelling(written, key, hint) : [];
    const certain = meant !== undefined && isOnlySlipFor(ref.name, meant, siblings);
    return [
      {
        premises,
        span,
        message,
        cause: `no spec ${ref.name}`,
        spec: ref.name,
        fixes: fixes?.map((fix) => ({ ...fix, certain })),
      },
    ];
  });
}
