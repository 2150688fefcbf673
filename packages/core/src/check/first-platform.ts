import type { Unit } from "../project/unit.ts";
import type { Draft } from "../rules/draft.ts";
import type { UnitResult } from "./unit.ts";

/** Hands what a shared file's forms did on the JVM to their check as ClojureScript. */
export class FirstPlatform {
  private readonly results = new Map<string, UnitResult>();

  /** Call it for each unit of the file, in order, the JVM's first. */
  note(unit: Unit, result: UnitResult): void {
    if (unit.placement.environment.platform !== "clj" || !result.tally?.length) return;
    this.results.set(keyOf(unit), result);
  }

  /** What the unit's runs are expected to show. Nothing, where its own text differs by platform. */
  expectedOf(unit: Unit): readonly string[] | undefined {
    const { environment, top } = unit.placement;
    if (environment.platform === "clj") return undefined;
    const tally = this.results.get(keyOf(unit))?.tally;
    return tally && !top.source.text.slice(top.start, top.end).includes("#?") ? tally : undefined;
  }

  /** The unit's drafts, with those that its runs left to the first platform. */
  draftsOf(unit: Unit, { drafts, agrees }: UnitResult): readonly Draft[] {
    const theirs = agrees ? (this.results.get(keyOf(unit))?.drafts ?? []) : [];
    const { source } = unit.placement.top;
    const shared = theirs.filter(
      ({ fromRuns, span }) => fromRuns && span.source.path === source.path,
    );
    return [...drafts, ...shared.map((draft) => ({ ...draft, span: { ...draft.span, source } }))];
  }
}

function keyOf({ placement, role, form }: Unit): string {
  const name = role.type === "def" ? role.name : role.type;
  return `${placement.top.start} ${form.start} ${form.end} ${name}`;
}
