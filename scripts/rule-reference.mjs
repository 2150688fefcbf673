function section({ name, summary, description, example, advice }) {
  const code = ["```clojure", example.trim(), "```"].join("\n");
  return [`## ${name}`, summary, description, code, `**What to do.** ${advice}`];
}

/** The text of docs/rules.md. */
export function ruleReference(rules) {
  const rows = rules.map(
    ({ name, severity, summary }) =>
      `| [\`${name}\`](#${name}) | ${severity} | ${summary.replaceAll("|", "\\|")} |`,
  );
  const blocks = [
    "# Rules",
    "<!-- Made from packages/core/src/rules by `npm run docs:rules`. Edit the rule, not this page. -->",
    [
      "`gra explain RULE` prints the same text. `#_{:gra/ignore [:rule]}` before a form silences a rule",
      "there, and `#_:gra/ignore` silences them all. [The command line](cli.md#severities) says what each",
      "severity claims.",
    ].join("\n"),
    ["| Rule | At most | Finds |", "|---|---|---|", ...rows].join("\n"),
    ...rules.flatMap(section),
  ];
  return `${blocks.join("\n\n")}\n`;
}
