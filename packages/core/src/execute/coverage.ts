import type { Blocker } from "../base/problem.ts";
import type { Span } from "../base/source.ts";
import { isUnknown } from "../values/unknown.ts";
import type { UnknownOrigin } from "../values/value.ts";
import type { BranchEdge } from "./body-index.ts";
import { deepParts } from "./parts.ts";
import type { Trace } from "./trace.ts";

/** How far the runs of one function have got. */
export class Coverage {
  readonly edges = new Set<BranchEdge>();
  runs = 0;
  /** The runs that got to the end of the body, one way or another. */
  finished = 0;
  limit: string | undefined;
  /** For each place that gave a result: null once one was judged, else why none could be. */
  private readonly returns = new Map<Span | null, UnknownOrigin | null>();
  private readonly unknowns = new Map<string, UnknownOrigin>();

  /** Gives true if the run took an edge that none before it had. */
  add(trace: Trace): boolean {
    const before = this.edges.size;
    for (const edge of trace.edges) this.edges.add(edge);
    this.runs++;
    if (trace.end !== "cut") this.finished++;
    this.limit ??= trace.limit;
    if (trace.end === "returned") this.addReturn(trace);
    for (const { origin } of trace.unknownCalls) {
      if (origin.cause === "macro") this.unknowns.set(origin.name, origin);
    }
    return this.edges.size > before;
  }

  private addReturn({ judged, returnSite, result }: Trace): void {
    if (judged) this.returns.set(returnSite, null);
    else if (!this.returns.has(returnSite)) {
      const origins = [...deepParts([result])].filter(isUnknown).map(({ origin }) => origin);
      const origin = origins.find(({ cause }) => cause !== "open") ?? origins[0];
      this.returns.set(returnSite, origin ?? { cause: "spec", name: "the return spec" });
    }
  }

  /** What kept results from being held against the return spec. */
  get unjudged(): UnknownOrigin[] {
    return [...this.returns.values()].filter((origin) => origin !== null);
  }

  blockers(hasUnreached: boolean): Blocker[] {
    const origins = [...this.unjudged, ...(hasUnreached ? this.unknowns.values() : [])];
    if (this.limit !== undefined && (hasUnreached || this.finished === 0)) {
      origins.push({ cause: "limit", name: this.limit });
    }
    const found = new Map<string, Blocker>();
    for (const { cause, name } of origins) {
      if (cause !== "open" && cause !== "state") found.set(name, { kind: cause, name });
    }
    return [...found.values()];
  }
}
