// Fails if a severity is made anywhere but `severityOf`. Takes the repository's root, by default
// the working directory. Elsewhere, code may name a rule's ceiling, compare a severity, or copy one.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { sourceFiles } from "./source-files.mjs";

const ENGINE = "packages/core/src/";
const MAKER = `${ENGINE}base/premises.ts`;
/** These spell severities out: the type itself, and the levels that a user may write. */
const SPELLERS = [`${ENGINE}base/problem.ts`, `${ENGINE}host/config.ts`];

const GIVEN = /\bseverity\s*(?::|=(?![=>]))\s*(?!\s|Severity\b|severityOf\(|\w+\.severity\b)/;
const GIVEN_A_LITERAL = /\bseverity\s*(?::|=(?![=>]))[^,;]*["'`](?:error|warning|note)["'`]/;
/** "error" is also the name of an event, a key and a kind, so it counts only where it is a result. */
const LITERAL = /(?<![=!]== |ceiling: )"(?:warning|note)"|(?:return|=>|[^=!]=|\?) "error"/;

function makesOne(file, line) {
  if (file === MAKER || /^\s*(?:\/\/|\/?\*)/.test(line)) return false;
  if (!file.startsWith(ENGINE)) return GIVEN_A_LITERAL.test(line);
  return GIVEN.test(line) || (!SPELLERS.includes(file) && LITERAL.test(line));
}

const root = process.argv[2] ?? ".";
const files = sourceFiles(root);
const faults = files.flatMap((file) =>
  readFileSync(join(root, file), "utf8")
    .split("\n")
    .flatMap((line, i) => (makesOne(file, line) ? [`${file}:${i + 1}: ${line.trim()}`] : [])),
);
const count = `${faults.length} severities made outside severityOf in ${files.length} files`;
console.log([...faults, count].join("\n"));
process.exitCode = faults.length === 0 ? 0 : 1;
