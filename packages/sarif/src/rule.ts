import type { Rule } from "@gra/core";
import type { ReportingDescriptor } from "sarif";
import { literal } from "./message.ts";

/** GitHub's limit on a rule's descriptions. */
const DESCRIPTION_LIMIT = 1024;

function description(text: string): { text: string } {
  const whole = literal(text);
  if (whole.length <= DESCRIPTION_LIMIT) return { text: whole };
  return { text: `${whole.slice(0, whole.lastIndexOf(" ", DESCRIPTION_LIMIT - 1))}…` };
}

export function describeRule(rule: Rule): ReportingDescriptor {
  const help = (example: string) => literal([rule.description, example, rule.advice].join("\n\n"));
  const example = rule.example.trim();
  return {
    id: rule.name,
    // The standard forbids a name that differs from the id only in case.
    name: `${rule.name}-problem`.replace(/(?:^|-)(\w)/g, (_all, first: string) =>
      first.toUpperCase(),
    ),
    shortDescription: description(rule.summary),
    fullDescription: description(rule.description),
    help: { text: help(example), markdown: help(`\`\`\`clojure\n${example}\n\`\`\``) },
    defaultConfiguration: { level: rule.severity },
    properties: {
      tags: ["correctness", "clojure"],
      "problem.severity": rule.severity === "note" ? "recommendation" : rule.severity,
    },
  };
}
