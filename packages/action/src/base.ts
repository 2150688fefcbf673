import { readFileSync } from "node:fs";
import { runGit, tryGit } from "@gra/cli";

/** Most branches are short, so a shallow clone is deepened by steps. */
const DEPTHS = ["--depth=100", "--depth=2000", "--unshallow"];

interface Change {
  base?: string;
  head?: string;
}

function commitId(value: unknown): string | undefined {
  // A push that makes a branch has all zeros for what came before.
  const isId = typeof value === "string" && /^(?!0+$)[0-9a-f]{40,64}$/.test(value);
  return isId ? value : undefined;
}

function readChange(): Change {
  const path = process.env.GITHUB_EVENT_PATH;
  const event = path ? JSON.parse(readFileSync(path, "utf8")) : {};
  const { pull_request: request, merge_group: group, before } = event;
  return {
    base: commitId(request?.base?.sha ?? group?.base_sha ?? before),
    head: commitId(request?.head?.sha),
  };
}

function isShallow(): boolean {
  return tryGit("rev-parse", "--is-shallow-repository")?.trim() === "true";
}

/** What git said about the last fetch, if that failed. */
let fetchComplaint = "";

function fetchCommits(depth: string, ...commits: string[]): void {
  // A depth would cut the history of a full clone.
  const options = ["--no-tags", "--no-recurse-submodules", ...(isShallow() ? [depth] : [])];
  fetchComplaint = runGit("fetch", ...options, "origin", ...commits).complaint;
}

function obtain(commit: string): string | undefined {
  const isHere = () => tryGit("cat-file", "-e", `${commit}^{tree}`) !== undefined;
  if (!isHere()) fetchCommits("--depth=1", commit);
  return isHere() ? commit : undefined;
}

/**
 * By default a pull request is checked out merged into its base branch. The event's own base may be
 * older than that merge's, and would blame the request for what the branch has gained since.
 */
function baseOfTrialMerge({ head }: Change): string | undefined {
  // Unlike `HEAD^1`, the commit's text names its parents in a shallow clone too.
  const header = tryGit("cat-file", "commit", "HEAD")?.split("\n\n")[0] ?? "";
  const [first, second] = [...header.matchAll(/^parent (\w+)$/gm)].map((match) => match[1]);
  return head !== undefined && second === head ? first : undefined;
}

function fetchMergeBase(base: string): string | undefined {
  const head = tryGit("rev-parse", "HEAD")?.trim() ?? "HEAD";
  const mergeBase = () => tryGit("merge-base", base, head)?.trim();
  obtain(base);
  for (const depth of DEPTHS) {
    if (mergeBase() !== undefined || !isShallow()) break;
    fetchCommits(depth, base, head);
  }
  return mergeBase();
}

function sentence(complaint: string): string {
  return complaint.replace(/\s+/g, " ").replace(/\.?$/, ".");
}

/** The commit that the event's change was made against, fetched if need be, or why there is none. */
export function findBase(): { commit: string } | { failure: string } {
  const change = readChange();
  if (change.base === undefined) return { failure: "This event has no base commit." };
  const { output, complaint } = runGit("rev-parse", "--git-dir");
  // With no git in a container, actions/checkout downloads the files and makes no repository.
  if (output === undefined)
    return { failure: `git cannot read the checkout: ${sentence(complaint)}` };
  const merged = baseOfTrialMerge(change);
  const commit = merged === undefined ? fetchMergeBase(change.base) : obtain(merged);
  if (commit !== undefined) return { commit };
  const cause = fetchComplaint && ` git said: ${sentence(fetchComplaint)}`;
  const advice = isShallow() ? " Give actions/checkout fetch-depth: 0." : "";
  return {
    failure: `The base commit ${merged ?? change.base} could not be fetched.${cause}${advice}`,
  };
}
