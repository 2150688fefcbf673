import type { Premise } from "../base/premises.ts";
import { encloses, type Span } from "../base/source.ts";
import { nearest } from "../base/spelling.ts";
import { Contract } from "../contracts/contract.ts";
import { contractModels } from "../contracts/index.ts";
import { countsOf } from "../contracts/signature.ts";
import { findingOfDiagnostic } from "../evidence/finding.ts";
import { at } from "../expand/build.ts";
import type { FnNode } from "../expand/tree.ts";
import type { Unit } from "../project/unit.ts";
import { itemsOf, type RegistrationForm } from "../reader/form.ts";
import type { Spec } from "../specs/spec.ts";
import { childrenOf } from "../specs/walk.ts";
import { run } from "../values/run.ts";
import type { RuleDefinition, RuleFinding, SearchedFunction } from "./rule.ts";

const MISTAKE_FINDERS = contractModels.flatMap(({ mistakes }) => mistakes ?? []);

export const invalidSpecRule: RuleDefinition<"invalid-spec"> = {
  name: "invalid-spec",
  ceiling: "error",
  isAboutContracts: true,
  summary: "A contract is malformed, does not fit its function, or checks nothing.",
  description:
    "The gspec has no `=>`, has more or fewer specs than the function has parameters, or breaks" +
    " the grammar in another way. The function is then checked as if it had no contract. " +
    "An `s/fdef` or function schema for a number of arguments that the function does not take is reported too, " +
    "as is a schema that its library refuses. It is a warning where the contract loads and does nothing: " +
    "its function is gone, an option is misspelt, or a `:pre` is no vector.",
  example: `(>defn add [a b]
  [int? => int?]
  (+ a b))`,
  advice: "Give each parameter one spec, then `=>` and the return spec.",
  inspect: ({ unit, bodyIndex, searched }) => [
    ...(searched && unit.node.op === "fn"
      ? misfits(unit.node, searched)
      : [...refusals(unit), ...orphans(unit)]),
    ...MISTAKE_FINDERS.flatMap((find) => find(bodyIndex.nodes)).map((mistake) =>
      findingOfDiagnostic({ ...mistake, rule: "invalid-spec" }),
    ),
  ],
};

/** The contracts, written apart from a function, that describe none of its arities. */
function misfits({ arities }: FnNode, { contracts, span: name }: SearchedFunction): RuleFinding[] {
  return contracts
    .flatMap(({ clauses }) => clauses)
    .flatMap(({ args, span }) => {
      const { minArgs, maxArgs } = countsOf(args);
      const fits = arities.some(
        ({ params: { length }, rest }) => length <= maxArgs && (rest || minArgs <= length),
      );
      if (fits || !args) return [];
      const takes = arities
        .map(({ params, rest }) => `${params.length}${rest ? " or more" : ""}`)
        .join(" or ");
      const message = `The number of arguments in \`${args.text}\` is not one that the function takes: ${takes}.`;
      // JavaScript lets a function ignore the arguments that it does not need.
      const premises: Premise[] = run.platform === "clj" ? [] : [{ kind: "is-meant-to-hold" }];
      return [{ premises, span: span.source === name.source ? span : name, message }];
    });
}

function registeredContract({ role }: Unit): RegistrationForm | undefined {
  const isContract = role.type === "registration" && role.registration.table === "contract";
  return isContract ? role.registration : undefined;
}

/** The parts of a contract that its library refuses, or that no call can satisfy. */
function refusals(unit: Unit): RuleFinding[] {
  const contract = registeredContract(unit) && unit.value();
  return (contract instanceof Contract ? contract.clauses : []).flatMap((clause) => {
    const places = new Map<Spec, Span>();
    const meet = (spec: Spec | undefined, outer: Span) => {
      const isHere = spec?.span && encloses(unit.placement.top, spec.span);
      if (spec && !places.has(spec)) places.set(spec, (isHere && spec.span) || outer);
    };
    for (const root of [clause.args, clause.ret]) meet(root, clause.span);
    for (const [spec, span] of places) for (const child of childrenOf(spec)) meet(child, span);
    return Array.from(places).flatMap(([spec, span]) =>
      spec.type === "unknown" && spec.mistake ? [{ ...spec.mistake, span }] : [],
    );
  });
}

/** An `s/fdef` or `m/=>` for a function that does not exist. */
function orphans(unit: Unit): RuleFinding[] {
  const { top, environment, fromMacro } = unit.placement;
  const [, written] = itemsOf(top);
  const key = registeredContract(unit)?.key;
  if (!key || fromMacro || written?.type !== "symbol" || !key.endsWith(`/${written.name}`))
    return [];
  const missing = environment.lookup(at(written).symbol(key));
  if (missing.type !== "unresolved" || missing.part !== "name") return [];
  // Another platform's code may define it, or a spec may name it as `(s/def ::hook `name)` does.
  const words = top.source.wholeText().split(/[\s,()[\]{}`'/]+/);
  if (words.filter((word) => word === written.name).length > 1) return [];
  const meant = nearest(written.name, missing.known);
  const text = written.ns === null ? meant : `${written.ns}/${meant}`;
  const question = meant ? ` Did you mean \`${meant}\`?` : "";
  return [
    {
      premises: [{ kind: "is-misspelt" }],
      span: written,
      message: `Nothing defines \`${key}\`, so this contract checks nothing.${question}`,
      fixes: meant && text ? [{ span: written, title: `Change to ${text}`, text }] : [],
    },
  ];
}
