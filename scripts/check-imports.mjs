// Fails if an import, of types too, points the wrong way or closes a circle that is not mutual
// recursion. Takes the repository's root, by default the working directory. Tests and their
// `testing/` folders may import anything.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { circleFaults } from "./import-circles.mjs";
import { readModule, resolved } from "./read-module.mjs";
import { sourceFiles } from "./source-files.mjs";

// In both lists, imports point only leftwards.
const PACKAGES = ["core", "sarif", "lsp", "cli", "action", "vscode"];
const LAYERS = `base query values regex reader expand eval specs library contracts samples search
  summaries project execute evidence rules check ide host index.ts`.split(/\s+/);

/** The only modules of Node that reach nothing outside the process. */
const PURE_MODULES = ["node:crypto", "node:buffer"];
const ENGINE = "packages/core/src/";

function inEngine(path) {
  return path.slice(ENGINE.length);
}

function layerFault(file, target) {
  const [from, to] = [file, target].map((path) => inEngine(path).split("/")[0]);
  const unknown = [from, to].find((layer) => !LAYERS.includes(layer));
  if (unknown) return `${unknown} is not a layer`;
  return LAYERS.indexOf(to) > LAYERS.indexOf(from) ? `${from} lies below ${to}` : undefined;
}

function fault(file, specifier) {
  const home = file.split("/")[1];
  if (specifier.startsWith("@gra/")) {
    const other = PACKAGES.indexOf(specifier.slice("@gra/".length));
    return other >= 0 && other < PACKAGES.indexOf(home) ? undefined : `${home} may not use it`;
  }
  if (specifier.startsWith("node:")) {
    const isPure = home === "core" && !file.startsWith(`${ENGINE}host/`);
    return isPure && !PURE_MODULES.includes(specifier) ? "only host/ touches the host" : undefined;
  }
  const target = resolved(file, specifier);
  if (target === undefined || target === "package.json") return undefined;
  if (!target.startsWith(`packages/${home}/`)) return "another package is imported by its name";
  return home === "core" ? layerFault(file, target) : undefined;
}

const root = process.argv[2] ?? ".";
const files = sourceFiles(root);

const modules = new Map(
  files.map((file) => [file, readModule(file, readFileSync(join(root, file), "utf8"))]),
);

const wrongWays = [...modules].flatMap(([file, { specifiers }]) =>
  specifiers.flatMap((specifier) => {
    const reason = fault(file, specifier);
    return reason ? [`${file} imports ${specifier}: ${reason}`] : [];
  }),
);
const faults = [...wrongWays, ...circleFaults(modules)];
console.log([...faults, `${faults.length} wrong imports in ${files.length} files`].join("\n"));
process.exitCode = faults.length === 0 ? 0 : 1;
