import type { Colors } from "../terminal/colors.ts";
import { visible } from "../terminal/visible.ts";
import { counted, describeFunctions } from "../wording.ts";
import {
  type Coverage,
  type CoveredFunction,
  type CoveredNamespace,
  describeTally,
  functionsOf,
  groupBy,
  type RankedBlocker,
} from "./summary.ts";

const STATUS_COLORS = { checked: "green", partial: "yellow", skipped: "red" } as const;
/** The other formats list them all. */
const LISTED_BLOCKERS = 20;
/** One long name should not push every other row to the right. */
const NAME_WIDTH_LIMIT = 40;

function unreachedArms({ arms, file }: CoveredFunction): string[] {
  return arms
    .filter((arm) => arm.state === "unreached")
    .map((arm) => `      not reached: ${arm.condition} -> ${arm.branch} (${file}:${arm.line})`)
    .map(visible);
}

function renderNamespace(namespace: CoveredNamespace, colors: Colors): string {
  const nameOf = (each: CoveredFunction) => visible(each.name.slice(namespace.name.length + 1));
  const longest = namespace.functions.reduce(
    (most, each) => Math.max(most, nameOf(each).length),
    0,
  );
  const rows = namespace.functions.flatMap((each) => {
    const cells = [
      colors[STATUS_COLORS[each.status]](each.status),
      nameOf(each).padEnd(Math.min(longest, NAME_WIDTH_LIMIT)),
      `${each.reached}/${each.branches}`.padStart(5),
      visible(each.reason ?? ""),
    ];
    return [`  ${cells.join("  ")}`.trimEnd(), ...unreachedArms(each).map(colors.dim)];
  });
  return [`${colors.bold(visible(namespace.name))}: ${describeTally(namespace)}`, ...rows].join(
    "\n",
  );
}

function renderBlockers(blockers: RankedBlocker[], colors: Colors): string[] {
  if (blockers.length === 0) return [];
  const listed = blockers.slice(0, LISTED_BLOCKERS);
  const rows = listed.map(
    ({ kind, name, functions }) =>
      `  ${counted(functions.length, "function").padStart(13)}  ${kind.padEnd(8)}  ${visible(name)}`,
  );
  const rest = blockers.length - listed.length;
  if (rest > 0) rows.push(`  and ${rest} more, which --format json and html list`);
  const advice = [...groupBy(listed, (each) => each.kind)].map(
    ([kind, [first]]) => `  For a ${kind}: ${first?.advice}`,
  );
  return [
    [colors.bold("What blocked the most"), ...rows].join("\n"),
    [colors.bold("What would help"), ...advice].join("\n"),
  ];
}

export function renderText(coverage: Coverage, colors: Colors, plainFunctions = 0): string {
  const blocks = [
    ...coverage.namespaces.map((namespace) => renderNamespace(namespace, colors)),
    ...renderBlockers(coverage.blockers, colors),
    colors.bold(`${describeFunctions(functionsOf(coverage))}; ${describeTally(coverage)}.`),
    ...(plainFunctions > 0
      ? [`${counted(plainFunctions, "function")} with no contract searched for crashes.`]
      : []),
  ];
  return `${blocks.join("\n\n")}\n`;
}
