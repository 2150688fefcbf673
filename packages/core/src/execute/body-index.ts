import { encloses, type Span } from "../base/source.ts";
import {
  childNodes,
  type IfNode,
  isLeaf,
  type Node,
  nativeName,
  type Trust,
  walk,
} from "../expand/tree.ts";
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

type Surroundings = Pick<IndexedNode, "trust" | "within" | "catchesAssertions" | "mayBeThreaded">;

const OUTERMOST: Surroundings = {
  trust: undefined,
  within: [],
  catchesAssertions: false,
  mayBeThreaded: false,
};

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
  private bySpan: Map<Span, IndexedNode> | undefined = undefined;

  /** `top` is the form as written: a span inside it is the function's own. */
  constructor(
    root: Node,
    readonly top: Span,
  ) {
    this.add(root, OUTERMOST, undefined, undefined);
    this.isTest = this.nodes.some(({ node }) => nativeName(node) === "gra/assertion");
    // Any `catch` in a test may be there for a broken contract, which was not known on the way down.
    if (!this.isTest || !this.nodes.some(({ node }) => node.op === "try")) return;
    this.nodes.length = 0;
    this.add(root, OUTERMOST, undefined, undefined);
  }

  /** Adds a node that stands in `around`, and then those in it. */
  private add(
    first: Node,
    firstAround: Surroundings,
    firstEdge: BranchEdge | undefined,
    firstIsUnder: boolean | undefined,
  ): void {
    let node = first;
    let around = firstAround;
    let edge = firstEdge;
    let isUnderMacroTest = firstIsUnder;
    // A chain of clauses may be longer than the host's stack is deep.
    for (;;) {
      const { trust, within, catchesAssertions, mayBeThreaded } = around;
      this.nodes.push({
        node,
        edge,
        trust,
        within,
        catchesAssertions,
        mayBeThreaded,
        isUnderMacroTest,
      });
      if (isLeaf(node)) return;
      around = this.inside(node, around);
      if (node.op !== "if") break;
      const { branch } = node;
      const isBranch =
        branch && trust !== "expected" && !isFixed(node) && this.owns(branch.condition);
      const ways = isBranch ? this.edgesOf(branch, edge) : undefined;
      this.add(node.test, around, edge, ways ? undefined : isUnderMacroTest);
      isUnderMacroTest = ways ? undefined : true;
      this.add(node.consequent, around, ways?.[1] ?? edge, isUnderMacroTest);
      edge = ways?.[0] ?? edge;
      node = node.alternative;
    }
    if (node.op === "call") this.add(node.callee, around, edge, isUnderMacroTest);
    const children = node.op === "call" ? node.args : childNodes(node);
    for (let i = 0, child = children[0]; child; child = children[++i])
      this.add(child, around, edge, isUnderMacroTest);
  }

  /** What stands around the children of a node. */
  private inside(node: Node, around: Surroundings): Surroundings {
    const catchesAssertions =
      around.catchesAssertions ||
      (node.op === "try" &&
        node.catches.some(({ className }) => this.isTest || className === ASSERTION_ERROR));
    const inner = node.op === "region" ? node.trust : undefined;
    const outer = around.trust;
    const trust = inner ? LEAST_TRUSTED.find((one) => one === inner || one === outer) : outer;
    const absent = absentCallee(node);
    const within = absent === undefined ? around.within : [...around.within, absent];
    const isOwnCode = node.op === "call" || (node.op === "fn" && node.name !== within.at(-1));
    const mayBeThreaded = inner !== undefined || (around.mayBeThreaded && !isOwnCode);
    const isSame =
      trust === outer &&
      within === around.within &&
      catchesAssertions === around.catchesAssertions &&
      mayBeThreaded === around.mayBeThreaded;
    return isSame ? around : { trust, within, catchesAssertions, mayBeThreaded };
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
    if (!this.bySpan) {
      this.bySpan = new Map();
      for (const indexed of this.nodes) {
        // A region has the span of the form inside it.
        const outer = this.bySpan.get(indexed.node.span);
        if (!outer || outer.node.op === "region") this.bySpan.set(indexed.node.span, indexed);
      }
    }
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
