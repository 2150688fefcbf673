import type { Span } from "../base/source.ts";
import type { BranchEdge } from "./body-index.ts";
import type { Fault } from "./fault.ts";
import type { Trace } from "./trace.ts";

/** What the runs of one arity have shown: edges, results and faults, each by its place in the form. */
export class SearchSignature {
  private readonly marks = new Set<string>();
  private readonly expected: ReadonlySet<string> | undefined;
  private readonly edges = new Set<BranchEdge>();
  private differs = false;
  hasFaults = false;

  constructor(
    private readonly origin: number,
    expected: string | undefined,
  ) {
    if (expected !== undefined) this.expected = new Set(JSON.parse(expected));
  }

  /** Whether the runs have shown just what those on the first platform did. */
  get agrees(): boolean {
    return !this.differs && this.marks.size === this.expected?.size;
  }

  get text(): string {
    return JSON.stringify([...this.marks]);
  }

  private mark(what: string, place: Span | null): void {
    const mark = place ? `${what} ${place.start - this.origin}` : what;
    this.marks.add(mark);
    this.differs ||= !this.expected?.has(mark);
  }

  addRun({ edges, end, judged, returnSite }: Trace, hasContract: boolean): void {
    for (const edge of edges) {
      if (!this.edges.has(edge)) this.mark(edge.name, edge.condition);
      this.edges.add(edge);
    }
    if (!hasContract || end === "cut") return;
    this.mark("finished", null);
    if (end === "returned") this.mark(judged ? "judged" : "returned", returnSite);
  }

  addFault({ rule, span }: Fault): void {
    this.hasFaults = true;
    this.mark(rule, span);
  }
}

/**
 * What the runs of one form have shown. Shared code mostly does the same on both platforms, so on
 * the second its runs stop once they have shown all that the first's did, and nothing else.
 */
export class CoverageSignature {
  private readonly all: SearchSignature[] = [];

  constructor(
    private readonly top: Span,
    /** The `texts` of the form's signature on the first platform. */
    private readonly expected: readonly string[] = [],
  ) {}

  begin(): SearchSignature {
    const search = new SearchSignature(this.top.start, this.expected[this.all.length]);
    this.all.push(search);
    return search;
  }

  get texts(): string[] {
    return this.all.map(({ text }) => text);
  }

  /** If every search agrees, the form has the first platform's findings, and none is weighed again. */
  get agrees(): boolean {
    const { all } = this;
    return all.length > 0 && all.length === this.expected.length && all.every((one) => one.agrees);
  }

  /** Whether some faults were left to the first platform though the form does not agree with it. */
  get isMixed(): boolean {
    return !this.agrees && this.all.some(({ agrees, hasFaults }) => agrees && hasFaults);
  }
}
