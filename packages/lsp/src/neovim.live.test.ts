import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { built, run } from "../../cli/src/testing/gra.ts";
import { namespace, project, ROOT } from "../../cli/src/testing/projects.ts";
import { user } from "./testing/home.ts";

test("Neovim, set up as the manual says, shows, explains and fixes a problem", async () => {
  const manual = readFileSync(join(ROOT, "docs/editors.md"), "utf8");
  const { home, env, gra } = user(
    project({
      "init.lua": /```lua\n(.*?)```/s.exec(manual)[1],
      "bin/gra": `#!/bin/sh\nexec "${process.execPath}" "${built("gra.js")}" "$@"\n`,
    }),
  );
  chmodSync(join(home, "bin/gra"), 0o755);
  const cwd = project({
    "deps.edn": "{}",
    "src/specs.clj": namespace("specs", "(s/def :shop/size #{:small :large})"),
    "src/cart.clj": namespace(
      "cart",
      "(>defn f [size] [:shop/size => int?]",
      "  (when (= :large size) 1))",
    ),
  });
  const script = `luafile ${join(ROOT, "packages/lsp/src/testing/neovim.lua")}`;
  const args = ["--headless", "-n", "-i", "NONE", "-u", join(home, "init.lua"), "-c", script];
  const PATH = join(home, "bin") + delimiter + env.PATH;
  const { status, stdout, stderr } = run("nvim", args, { cwd, env: { HOME: home, PATH } });
  expect(status, stdout + stderr).toBe(0);
  expect(JSON.parse(stdout)).toEqual({
    opened: ["gra return-spec 2:2"],
    hover: expect.stringContaining(":small"),
    definition: pathToFileURL(join(cwd, "src/specs.clj")).href,
    text: ["(>defn f [kind] [:shop/size => (s/nilable int?)]", "  (when (= :large kind) 1))"],
    typed: ["gra arity 3:0"],
  });
  expect((await gra("daemon status")).status).toBe(0);
});
