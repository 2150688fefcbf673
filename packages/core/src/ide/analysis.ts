import { rangeOf } from "../base/range.ts";
import type { Span } from "../base/source.ts";
import { Expander } from "../expand/expander.ts";
import { isRefusal } from "../expand/macro.ts";
import type { Module } from "../project/module.ts";
import type { TopLevel } from "../project/module-contents.ts";
import { type Form, isList, symbolText } from "../reader/form.ts";
import { Run, within } from "../values/run.ts";
import { textAt } from "./cursor.ts";
import type { Analysis, AnalyzedForm } from "./model.ts";
import { TreeWriter } from "./trees.ts";

function flattened(form: Form): Form[] {
  return isList(form) && symbolText(form.items[0]) === "do"
    ? form.items.slice(1).flatMap(flattened)
    : [form];
}

function written(span: Span, namespace: string): AnalyzedForm {
  return { text: textAt(span), ...rangeOf(span), namespace };
}

function analyzeInto(analysis: Analysis, { form: top, environment }: TopLevel): void {
  for (const form of flattened(top)) {
    const expander = new Expander(environment);
    const node = expander.expandTop(form);
    const mistake = expander.diagnostics.find(isRefusal);
    if (mistake) {
      analysis.failure = {
        phase: "analyze",
        message: mistake.message,
        form: written(form, environment.name),
      };
      return;
    }
    const tree = new TreeWriter().write(node);
    const isNs = isList(form) && symbolText(form.items[0]) === "ns";
    // `ns` has done its work by now, and what it holds is no code.
    analysis.trees.push(
      isNs ? { ...tree, op: "unknown", name: "clojure.core/ns", children: [] } : tree,
    );
    analysis.forms.push(written(form, environment.name));
  }
}

/** The forms of a file and their trees, as far as the first that Clojure would refuse. */
export function analysisOf(module: Module): Analysis {
  const namespace = module.current.name;
  const analysis: Analysis = {
    namespace,
    source: module.source.text,
    forms: [],
    trees: [],
    failure: null,
  };
  const [unread] = module.unread;
  within(new Run(module.project.view(true), Number.POSITIVE_INFINITY), () => {
    for (const top of module.forms) {
      if (analysis.failure || (unread && unread.span.start < top.form.end)) break;
      analyzeInto(analysis, top);
    }
  });
  if (unread)
    analysis.failure ??= {
      phase: "read",
      message: unread.message,
      form: written(unread.span, namespace),
    };
  return analysis;
}
