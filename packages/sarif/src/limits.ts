import { gzipSync } from "node:zlib";
import type { Result } from "sarif";
import { type SarifLog, severityOf } from "./log.ts";

/**
 * GitHub takes 25,000 results but keeps 5,000, and refuses more than 10 MB gzipped. The margin is
 * for the fingerprints that its upload step adds.
 */
const GITHUB_LIMITS = { results: 5000, gzippedBytes: 9_000_000 };
const RANKS = { error: 0, warning: 1, note: 2 };

function keeping(log: SarifLog, kept: Set<Result>): SarifLog {
  const [run] = log.runs;
  const dropped = run.results.length - kept.size;
  if (dropped === 0) return log;
  const text = `The ${dropped} least severe of ${run.results.length} results were left out to fit GitHub's limits.`;
  return {
    ...log,
    runs: [
      {
        ...run,
        results: run.results.filter((result) => kept.has(result)),
        invocations: [
          {
            ...run.invocations[0],
            toolExecutionNotifications: [{ level: "warning", message: { text } }],
          },
        ],
      },
    ],
  };
}

/** Drops the least severe results until GitHub would take the log, which then says so itself. */
export function limitForGitHub(
  log: SarifLog,
  limits = GITHUB_LIMITS,
): { log: SarifLog; dropped: number } {
  const ranked = log.runs[0].results.toSorted(
    (a, b) => RANKS[severityOf(a)] - RANKS[severityOf(b)],
  );
  let count = Math.min(ranked.length, limits.results);
  for (;;) {
    const limited = keeping(log, new Set(ranked.slice(0, count)));
    const size = gzipSync(JSON.stringify(limited)).length;
    if (size <= limits.gzippedBytes || count === 0)
      return { log: limited, dropped: ranked.length - count };
    count = Math.min(count - 1, Math.floor((count * limits.gzippedBytes) / size));
  }
}
