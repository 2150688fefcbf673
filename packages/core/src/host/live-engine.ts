import { LiveChecker } from "../check/live/live-checker.ts";
import { rehearse } from "../check/live/rehearsal.ts";
import type { Module } from "../project/module.ts";
import { cursorsAt } from "../symbols/cursor.ts";
import { definitionsAt } from "../symbols/definitions.ts";
import { descriptionAt } from "../symbols/descriptions.ts";
import type { Description, Place, Renaming, SymbolInfo } from "../symbols/model.ts";
import { renameAt } from "../symbols/rename.ts";
import { symbolsOf } from "../symbols/symbols.ts";
import { Dependencies } from "./dependencies/dependencies.ts";
import { type Probe, stillHolds } from "./dependencies/probes.ts";
import { sourcesOf } from "./engine.ts";
import type { Content, Setup } from "./project.ts";

function isSame(a: Content | undefined, b: Content | undefined): boolean {
  if (a === b || !a || !b) return a === b;
  if ("failure" in a) return "failure" in b && a.failure === b.failure;
  return !("failure" in b) && Buffer.compare(a, b) === 0;
}

/** The live checker, given a project's bytes as they change. Importing it loads the whole checker. */
export class LiveEngine {
  readonly checker: LiveChecker;
  private readonly contents = new Map<string, Content>();
  private readonly files: string[] = [];
  private readonly dependencies: Dependencies;
  private probes: Probe[] = [];

  constructor(private readonly setup: Setup) {
    this.dependencies = new Dependencies(setup.plan.classpaths, []);
    const sources = sourcesOf(setup, this.contents, this.dependencies);
    this.checker = new LiveChecker({ ...sources, files: this.files }, setup.settings);
  }

  /** False if the settings or the dependencies are no longer those that it was made for. */
  suits(setup: Setup): boolean {
    this.probes = this.probes.concat(this.dependencies.takeFindings().probes);
    return JSON.stringify(setup) === JSON.stringify(this.setup) && this.probes.every(stillHolds);
  }

  advance(contents: ReadonlyMap<string, Content>): void {
    const paths = [...this.contents.keys(), ...contents.keys()];
    const changed = new Set(
      paths.filter((path) => !isSame(this.contents.get(path), contents.get(path))),
    );
    const change = () => {
      this.contents.clear();
      this.files.length = 0;
      for (const [path, content] of contents) {
        this.contents.set(path, content);
        this.files.push(path);
      }
    };
    if (changed.size > 0) this.checker.advance(changed, change);
    else change();
  }

  symbols(file: string): SymbolInfo[] {
    return symbolsOf(this.bothSides(file));
  }

  describe(file: string, offset: number): Description | null {
    const { settings } = this.setup;
    const cursors = cursorsAt(this.bothSides(file), offset);
    return descriptionAt(cursors, settings, (unit, node) => rehearse(unit, node, settings));
  }

  definitions(file: string, offset: number): Place[] {
    return definitionsAt(cursorsAt(this.bothSides(file), offset));
  }

  rename(file: string, offset: number, name: string): Renaming {
    return renameAt(this.bothSides(file), offset, name);
  }

  namespacesOf(file: string): string[] {
    return this.bothSides(file).flatMap((module) => [...module.namespaces.keys()]);
  }

  private bothSides(file: string): Module[] {
    return this.checker.keeper.workspace.sidesOf(file);
  }
}
