import { lstatSync } from "node:fs";
import { join, relative } from "node:path";
import { applyBaseline, LiveProject, readBaseline, UsageError } from "@gra/core";
import { writeBaseline } from "../baseline-file.ts";
import { defineCommand } from "../command.ts";
import { EXIT, log } from "../faults.ts";
import { text, toggle, type Values } from "../flags.ts";
import { writeWhole } from "../output.ts";
import { repositoryRoot } from "../repository.ts";
import { scan } from "../scan.ts";
import { reaches, thresholdOf } from "../severity.ts";
import { withProgress } from "../terminal/progress.ts";
import { counted } from "../wording.ts";
import { actionAddress, workflowText } from "../workflow.ts";

const BASELINE = "gra.baseline";
/** gra reads this one without being told, so a `gra.edn` that is there already need not change. */
const DEFAULT_BASELINE = ".gra-baseline";
const SETTINGS = `{:version  1
 ;; Accepted problems. \`gra check --no-baseline\` shows them.
 :baseline "${BASELINE}"}
`;

const flags = {
  github: toggle("Also write a workflow that checks pull requests"),
  repository: text("OWNER/NAME[@REF]", "Where on GitHub the workflow takes gra from"),
};

/** A link that leads nowhere is there too. */
function isThere(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

async function create(path: string, content: string): Promise<void> {
  if (isThere(path)) return log(`Kept ${path}, which was there already.`);
  await writeWhole(path, content);
  log(`Wrote ${path}.`);
}

/** Writes the settings and the baseline, and gives the step that the user should take next. */
async function adopt(root: string): Promise<string> {
  const here = (name: string) => relative(".", join(root, name));
  const { whole } = await withProgress((onProgress) =>
    scan({ options: { onProgress }, baseline: false }),
  );
  const threshold = thresholdOf(undefined, whole);
  const hasSettings = isThere(here("gra.edn"));
  const [baseline = here(hasSettings ? DEFAULT_BASELINE : BASELINE)] = whole.baselines ?? [];
  const isOld = isThere(baseline);
  if (isOld) log(`Kept ${baseline}, which was there already.`);
  else await writeBaseline(whole, baseline, { notes: threshold === "note" });
  await create(here("gra.edn"), SETTINGS);

  const open = isOld ? applyBaseline(whole, readBaseline(baseline)).problems : [];
  const failing = open.filter(({ severity }) => reaches(severity, threshold));
  if (failing.length > 0) {
    return `gra check still fails on ${counted(failing.length, "problem")}. To accept them:\n  gra check --write-baseline ${baseline}`;
  }
  return "Commit these files. gra check now fails only on new problems.";
}

async function run({ github, repository }: Values<typeof flags>): Promise<number> {
  if (repository !== undefined && !github) throw new UsageError("--repository needs --github.");
  // A missing address is refused before the long part, and before anything is written.
  const action = github ? actionAddress(repository) : undefined;
  const { root } = new LiveProject(".");
  const next = await adopt(root);
  if (action !== undefined) {
    const top = repositoryRoot(root);
    const path = join(top, ".github", "workflows", "gra.yml");
    await create(relative(".", path), workflowText(action, root, top));
  }
  log(next);
  return EXIT.clean;
}

export const command = defineCommand({
  summary: "Write gra.edn and a baseline of today's problems, overwriting nothing",
  flags,
  examples: [
    ["gra init", "Fail only on new problems"],
    ["gra init --github --repository OWNER/gra", "Also check pull requests"],
  ],
  run,
});
