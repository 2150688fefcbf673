import { encloses, type Span } from "../base/source.ts";
import { childNodes, type IfNode, isLeaf, type Node, type Trust, walk } from "../expand/tree.ts";
import { Native } from "../values/fn.ts";
import type { Branch } from "../values/observer.ts";
import { isUnknown } from "../values/unknown.ts";

export type CallNode = Node & { op: "call" };

/** One way out of a test that the user wrote. */
export interface BranchEdge {
  readonly condition: Span;
  readonly name: string;
  readonly clause?: Span | undefined;
  /** The edge that this test stands in. */
  readonly outer: BranchEdge | undefined;
}

/** A node, and what stands around it. */
export interface IndexedNode<T extends Node = Node> {
  readonly node: T;
  readonly edge: BranchEdge | undefined;
  readonly trust: Trust | undefined;
  /** The names from absent libraries whose calls stand around it. Any of them may be a macro. */
  readonly within: readonly string[];
  /** Inside a `try` that is there to catch a broken contract. */
  readonly catchesAssertions: boolean;
  /** On one side of a test that a macro wrote, which no run of the program need ever take. */
  readonly isUnderMacroTest?: boolean | undefined;
  /** What may be a macro could add an argument to it: it is no operand of another call. */
  readonly mayBeThreaded?: boolean | undefined;
}

/** A problem tells at most this many edges of its path: the last ones. */
export const MAX_PATH = 100;

export const ASSERTION_ERROR = "java.lang.AssertionError";

const LEAST_TRUSTED: readonly Trust[] = ["opaque", "expected", "body", "argument"];

/** A test that is a literal is no branch. The clauses of a `case` are marked by such tests. */
function isFixed({ test, branch }: IfNode): boolean {
  return test.op === "const" && !isUnknown(test.value) && branch?.whenTrue === "then";
}

function absentCallee(node: Node): string | undefined {
  if (node.op === "region" && node.trust === "body" && node.body.op === "unknown")
    return node.body.name;
  const head = node.op === "call" && node.callee.op === "var" ? node.callee.variable : undefined;
  return head?.home === "absent" ? head.name : undefined;
}

/** The branches, calls and regions of one top-level tree. */
export class BodyIndex {
  /** Whether it holds test assertions. */
  isTest = false;
  readonly edges: BranchEdge[] = [];
  readonly nodes: IndexedNode[] = [];
  private readonly ways = new Map<Branch, (BranchEdge | undefined)[]>();
  private readonly byPlace = new Map<string, BranchEdge>();
  private readonly bySpan = new Map<Span, IndexedNode>();

  /** `top` is the form as written: a span inside it is the function's own. */
  constructor(
    root: Node,
    readonly top: Span,
  ) {
    walk(root, (node) => {
      this.isTest ||=
        node.op === "const" && node.value instanceof Native && node.value.name === "gra/assertion";
      return !this.isTest;
    });
    const pending: IndexedNode[] = [
      { node: root, edge: undefined, trust: undefined, within: [], catchesAssertions: false },
    ];
    for (let next = pending.pop(); next; next = pending.pop()) {
      this.nodes.push(next);
      // A region has the span of the form inside it.
      const outer = this.bySpan.get(next.node.span);
      if (!outer || outer.node.op === "region") this.bySpan.set(next.node.span, next);
      if (isLeaf(next.node)) continue;
      for (const child of this.children(next).reverse()) pending.push(child);
    }
  }

  private children(parent: IndexedNode): IndexedNode[] {
    const { node, edge, trust: outer } = parent;
    const catchesAssertions =
      parent.catchesAssertions ||
      (node.op === "try" &&
        node.catches.some(({ className }) => this.isTest || className === ASSERTION_ERROR));
    const inner = node.op === "region" ? node.trust : undefined;
    const trust = inner ? LEAST_TRUSTED.find((one) => one === inner || one === outer) : outer;
    const absent = absentCallee(node);
    const within = absent === undefined ? parent.within : [...parent.within, absent];
    const isOwnCode = node.op === "call" || (node.op === "fn" && node.name !== within.at(-1));
    const mayBeThreaded = inner !== undefined || (parent.mayBeThreaded && !isOwnCode);
    const isBranch = node.op === "if" && trust !== "expected" && !isFixed(node);
    if (!isBranch || !node.branch || !this.owns(node.branch.condition)) {
      return childNodes(node).map((child) => ({
        node: child,
        edge,
        trust,
        within,
        catchesAssertions,
        mayBeThreaded,
        isUnderMacroTest: parent.isUnderMacroTest || (node.op === "if" && child !== node.test),
      }));
    }
    const [otherwise, then] = this.edgesOf(node.branch, edge);
    return [
      { node: node.test, edge, trust, within, catchesAssertions, mayBeThreaded },
      {
        node: node.consequent,
        edge: then ?? edge,
        trust,
        within,
        catchesAssertions,
        mayBeThreaded,
      },
      {
        node: node.alternative,
        edge: otherwise ?? edge,
        trust,
        within,
        catchesAssertions,
        mayBeThreaded,
      },
    ];
  }

  private edgesOf(branch: Branch, outer: BranchEdge | undefined): (BranchEdge | undefined)[] {
    const known = this.ways.get(branch);
    if (known) return known;
    const { condition, clause } = branch;
    const [then, otherwise] = [branch.whenTrue, branch.whenFalse].map((name) => {
      if (name === null) return undefined;
      // A macro may repeat a form, which is still one branch to its author.
      const key = `${condition.start} ${condition.end} ${name}`;
      const edge = this.byPlace.get(key) ?? { condition, name, clause, outer };
      if (!this.byPlace.has(key)) this.edges.push(edge);
      this.byPlace.set(key, edge);
      return edge;
    });
    this.ways.set(branch, [otherwise, then]);
    return [otherwise, then];
  }

  owns(span: Span | null): span is Span {
    return span !== null && encloses(this.top, span);
  }

  edge(branch: Branch, way: boolean): BranchEdge | undefined {
    return this.ways.get(branch)?.[way ? 1 : 0];
  }

  /** The edges in one part of the tree. */
  edgesIn(root: Node): BranchEdge[] {
    const found = new Set<BranchEdge | undefined>();
    walk(root, (node) => {
      const ways = node.op === "if" && node.branch ? this.ways.get(node.branch) : undefined;
      for (const edge of ways ?? []) found.add(edge);
      return true;
    });
    return this.edges.filter((edge) => found.has(edge));
  }

  /** The node that an evaluation named by its span. */
  at(span: Span): IndexedNode | undefined {
    return this.bySpan.get(span);
  }

  /** Whether the tree names a var anywhere but at the head of a call. */
  usesAsValue(name: string): boolean {
    const heads = new Set(this.nodes.map(({ node }) => node.op === "call" && node.callee));
    return this.nodes.some(
      ({ node }) => node.op === "var" && node.variable.name === name && !heads.has(node),
    );
  }

  callAt(span: Span): CallNode | undefined {
    const node = this.at(span)?.node;
    return node?.op === "call" ? node : undefined;
  }
}
