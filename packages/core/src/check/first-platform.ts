import type { Finding } from "../evidence/finding.ts";
import type { Unit } from "../project/unit.ts";
import { hasReaderConditional } from "../reader/form.ts";
import type { UnitResult } from "./unit-result.ts";

/** The JVM's results for a `.cljc` file. Its ClojureScript check stops early if its runs agree. */
export class FirstPlatform {
  private readonly results = new Map<string, UnitResult>();

  /** Call it for each unit of the file, in order, the JVM's first. */
  note(unit: Unit, result: UnitResult): void {
    if (unit.placement.environment.platform !== "clj" || !result.signature?.length) return;
    this.results.set(keyOf(unit), result);
  }

  /** What the unit's runs are expected to show. Nothing, where its own text differs by platform. */
  expectedOf(unit: Unit): readonly string[] | undefined {
    const { environment, top } = unit.placement;
    if (environment.platform === "clj") return undefined;
    const signature = this.results.get(keyOf(unit))?.signature;
    return signature && !hasReaderConditional(top) ? signature : undefined;
  }

  /** The unit's findings and, if its runs agreed with the JVM's, the faults found on the JVM. */
  findingsOf(unit: Unit, { findings, agrees }: UnitResult): readonly Finding[] {
    const onJvm = agrees ? (this.results.get(keyOf(unit))?.findings ?? []) : [];
    const { source } = unit.placement.top;
    const shared = onJvm.filter(
      ({ fromRuns, span }) => fromRuns && span.source.path === source.path,
    );
    return [
      ...findings,
      ...shared.map((finding) => ({ ...finding, span: { ...finding.span, source } })),
    ];
  }
}

function keyOf({ placement, role, form }: Unit): string {
  const name = role.type === "def" ? role.name : role.type;
  return `${placement.top.start} ${form.start} ${form.end} ${name}`;
}
