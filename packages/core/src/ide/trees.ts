import type { Span } from "../base/source.ts";
import { childNodes, type Local, type Node } from "../expand/tree.ts";
import { Fn } from "../values/fn.ts";
import { describe } from "../values/print.ts";
import type { Tree } from "./model.ts";

/** Turns the checker's trees into plain data. */
export class TreeWriter {
  private readonly madeUp = new Map<string, string>();

  /** The locals that built-in macros make up are numbered anew in each tree. */
  private nameOf({ form: { name } }: Local): string {
    if (!name.includes(" ")) return name;
    if (!this.madeUp.has(name)) this.madeUp.set(name, `local__${this.madeUp.size + 1}`);
    return this.madeUp.get(name) ?? name;
  }

  private tree(
    op: Tree["op"],
    span: Span,
    nodes: readonly Node[],
    fields: Partial<Tree> = {},
  ): Tree {
    const children = fields.children ?? nodes.map((node) => this.write(node));
    return { op, ...span.source.locate(span.start), ...fields, children };
  }

  write(node: Node): Tree {
    const { span } = node;
    switch (node.op) {
      case "const": {
        const { value } = node;
        return this.tree("const", span, [], {
          value: value instanceof Fn ? `#object[${value.name}]` : describe(value, 10_000),
        });
      }
      case "local":
        return this.tree("local", span, [], { name: this.nameOf(node.local) });
      case "var":
      case "the-var":
        return this.tree(node.op, span, [], { name: node.variable.name });
      case "let":
      case "loop":
      case "letfn": {
        const bindings = node.bindings.map(({ local, init }) =>
          this.tree("binding", local.form, [init], { name: this.nameOf(local) }),
        );
        return this.tree(node.op, span, [], { children: [...bindings, this.write(node.body)] });
      }
      case "fn": {
        const children = node.arities.map(({ params, rest, body }) => {
          const names = [
            ...params.map((local) => this.nameOf(local)),
            ...(rest ? ["&", this.nameOf(rest)] : []),
          ];
          return this.tree("arity", body.span, [body], { params: names });
        });
        return this.tree("fn", span, [], {
          ...(node.self && { name: this.nameOf(node.self) }),
          children,
        });
      }
      case "try": {
        const catches = node.catches.map(({ className, local, body }) =>
          this.tree("catch", local.form, [body], { name: className, params: [this.nameOf(local)] }),
        );
        const cleanup = node.cleanup
          ? [this.tree("finally", node.cleanup.span, [node.cleanup])]
          : [];
        return this.tree("try", span, [], {
          children: [this.write(node.body), ...catches, ...cleanup],
        });
      }
      case "def":
      case "unknown":
        return this.tree(node.op, span, childNodes(node), { name: node.name });
      case "region":
        return this.write(node.body);
      default:
        return this.tree(node.op, span, childNodes(node));
    }
  }
}
