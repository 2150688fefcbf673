// Writes the rule reference, from the rules' own help text, to the file that it is given.
import { writeFileSync } from "node:fs";
import { rules } from "../dist/index.js";
import { ruleReference } from "./rule-reference.mjs";

writeFileSync(process.argv[2], ruleReference(rules));
