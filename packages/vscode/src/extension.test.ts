import { existsSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { built } from "../../cli/src/testing/gra.ts";
import { faulty, namespace, project } from "../../cli/src/testing/projects.ts";
import { COMMANDS } from "../../lsp/src/features/commands.ts";
import { settingsOf } from "../../lsp/src/settings.ts";
import { launch, rulesOf } from "../../lsp/src/testing/editor.ts";
import { contentsOf } from "../scripts/contents.mjs";

let folder = "";
let manifest = {};

beforeAll(() => {
  const contents = contentsOf(built(""));
  folder = join(project(contents), "extension");
  manifest = JSON.parse(contents["extension/package.json"]);
});

test("the gra inside the extension serves with no package installed", async () => {
  expect(existsSync(join(folder, manifest.main))).toBe(true);
  const root = project({ "deps.edn": "{}", "src/a.clj": namespace("a", faulty("f")) });
  const editor = await launch(root, undefined, join(folder, "server/gra.js")).editor.initialize();
  expect(rulesOf(await editor.open("src/a.clj"))).toEqual(["return-spec"]);
});

test("it claims no language, grammar or key, and needs no other extension", () => {
  expect(Object.keys(manifest.contributes)).toEqual(["commands", "configuration"]);
  expect(manifest).not.toHaveProperty("extensionDependencies");
});

test("its commands and settings are the server's, and by default only navigation differs", () => {
  const { commands, configuration } = manifest.contributes;
  for (const { command } of commands) expect([...COMMANDS, "gra.restart"]).toContain(command);
  const { path, ...defaults } = Object.fromEntries(
    Object.entries(configuration.properties).map(([key, each]) => [key.slice(4), each.default]),
  );
  expect(path).toBe("");
  expect(Object.keys(defaults).sort()).toEqual(Object.keys(settingsOf({})).sort());
  expect(settingsOf(defaults)).toEqual({ ...settingsOf({}), navigation: false });
});
