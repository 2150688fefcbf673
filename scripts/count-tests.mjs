// Sums vitest's JSON reports into one line. A run that left no report counts as one failure, and so
// does a test file that failed outside its tests.
import { existsSync, readFileSync } from "node:fs";

function counts(path) {
  if (!existsSync(path)) return { passed: 0, failed: 1 };
  const { numPassedTests, numFailedTests, testResults } = JSON.parse(readFileSync(path, "utf8"));
  const hasFailed = ({ status }) => status === "failed";
  const broken = testResults.filter(
    (file) => hasFailed(file) && !file.assertionResults.some(hasFailed),
  );
  return { passed: numPassedTests, failed: numFailedTests + broken.length };
}

const runs = process.argv.slice(2).map(counts);
const total = (kind) => runs.reduce((sum, run) => sum + run[kind], 0);
console.log(`${total("passed")} passed, ${total("failed")} failed`);
process.exitCode = total("failed") === 0 && total("passed") > 0 ? 0 : 1;
