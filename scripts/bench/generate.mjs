// Writes a large project: many areas, each with specs, a model and a service that use other areas'.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Areas use a neighbour in their own team, and one of a few that everybody shares. */
const TEAM = 25;
const SHARED = 10;

export function template(name) {
  return readFileSync(new URL(`templates/${name}`, import.meta.url), "utf8");
}

/** Gives the number of lines written, which is at least `lines`. */
export function generateProject(folder, lines) {
  const templates = ["specs.clj", "model.cljc", "service.clj"].map((name) => [
    name,
    template(name),
  ]);
  const linesInArea = templates.reduce((sum, [, text]) => sum + text.split("\n").length - 1, 0);
  const areas = Math.max(2, Math.ceil(lines / linesInArea));
  const nameOf = (area) => `team${Math.floor(area / TEAM)}.area${area}`;
  for (let area = 0; area < areas; area++) {
    const neighbour = area === 0 ? 1 : area - 1 - ((area * 7) % Math.max(1, area % TEAM));
    const names = {
      THIS: nameOf(area),
      NEIGHBOUR: nameOf(neighbour),
      COMMON: nameOf(area % Math.min(SHARED, areas)),
    };
    const home = join(folder, "src", "app", ...names.THIS.split("."));
    mkdirSync(home, { recursive: true });
    for (const [name, text] of templates) {
      writeFileSync(
        join(home, name),
        text.replace(/THIS|NEIGHBOUR|COMMON/g, (word) => names[word]),
      );
    }
  }
  writeFileSync(join(folder, "deps.edn"), '{:paths ["src"]}\n');
  return areas * linesInArea;
}
