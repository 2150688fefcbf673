import { Source, type Span } from "../base/source.ts";
import { buildWithId } from "../project/build.ts";
import { type Module, ModuleSource } from "../project/module.ts";
import type { Unit } from "../project/unit.ts";
import type { Workspace } from "../project/workspace.ts";
import type { UnitResult } from "./unit-result.ts";

// What checking a unit gave is saved as JSON, with every place measured from the start of its item.
// So it holds on to no module, and still fits when the code has moved.

/** A span: its build, file and item, and its offsets. With no item they count from the file's start. */
type Anchor = [build: string, path: string, item: string | null, start: number, end: number];

const NOWHERE: Span = { source: new Source("", ""), start: 0, end: 0 };

function isSpan(value: unknown): value is Span {
  return value instanceof Object && "source" in value && value.source instanceof Source;
}

function anchorOf({ source, start, end }: Span): Anchor | null {
  if (!(source instanceof ModuleSource)) return null;
  const { project, items, reader } = source.module;
  const item = items.around({ start, end });
  if (item === undefined) source.wholeText();
  else reader.use(` ${item}`);
  const origin = item === undefined ? 0 : (items.originOf(item) ?? 0);
  return [project.build.id, source.path, item ?? null, start - origin, end - origin];
}

function spanAt(workspace: Workspace, [build, path, item, start, end]: Anchor): Span {
  const { source, items } = workspace.project(buildWithId(build)).module(path);
  // Its line and column change with any edit of that file.
  source.wholeText();
  const origin = item === null ? 0 : items.originOf(item);
  return origin === undefined ? NOWHERE : { source, start: origin + start, end: origin + end };
}

/** Moves the lines and columns of a function's coverage, from or to the start of its form. */
function moved(result: UnitResult, { placement: { top } }: Unit, sign: 1 | -1): UnitResult {
  if (!result.functions?.length) return result;
  const origin = top.source.locate(top.start);
  const first = sign > 0 ? 0 : origin.line;
  const lineOf = (line: number) => line + sign * origin.line;
  const columnOf = (line: number, column: number) =>
    line === first ? column + sign * origin.column : column;
  const functions = result.functions.map(({ result: summary, coverage }) => {
    const branches = coverage.branches.map((branch) => ({
      ...branch,
      line: lineOf(branch.line),
      column: columnOf(branch.line, branch.column),
      endLine: lineOf(branch.endLine),
      endColumn: columnOf(branch.endLine, branch.endColumn),
    }));
    const placed = { ...summary, line: lineOf(summary.line) };
    return { result: placed, coverage: { ...coverage, branches } };
  });
  return { ...result, functions };
}

/** The id of each unit's entry in the database: its item, and its position among the item's units. */
export function entryIdsOf({ units, items, project, source }: Module): string[] {
  let position = 0;
  return units.map(({ placement: { top } }, i) => {
    position = units[i - 1]?.placement.top === top ? position + 1 : 0;
    return `findings ${project.build.id} ${source.path} ${items.around(top)} ${position}`;
  });
}

/** Call it where the check's reads are recorded: the result depends on the items that it names. */
export function toSaved(unit: Unit, result: UnitResult): string {
  anchorOf(unit.placement.top);
  if (result.findings.length === 0) return JSON.stringify(moved(result, unit, -1));
  return JSON.stringify(moved(result, unit, -1), (key, value) => {
    // Each edge of a path would repeat those around it.
    if (key === "outer") return undefined;
    return isSpan(value) ? { $span: anchorOf(value) } : value;
  });
}

/** The result with its places where they now stand. If it is stale, some may be gone. */
export function fromSaved(workspace: Workspace, unit: Unit, json: string): UnitResult {
  const revive = (_: string, value: { $span?: Anchor | null } | null) => {
    if (value?.$span === undefined) return value;
    return value.$span ? spanAt(workspace, value.$span) : NOWHERE;
  };
  return moved(JSON.parse(json, json.includes('"$span"') ? revive : undefined), unit, 1);
}
