// `CODE_SERVER` names the code-server to try the extension in. `SCREENSHOT` names a file for a picture.
import { chmodSync, existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { built } from "../../cli/src/testing/gra.ts";
import { namespace, project, write } from "../../cli/src/testing/projects.ts";
import { openInCodeServer } from "./testing/code-server.ts";

const CART = namespace(
  "cart",
  "",
  "(>defn price [size]",
  "  [:shop/size => int?]",
  "  (when (= :large size)",
  "    12))",
);

test.skipIf(!process.env.CODE_SERVER)("VS Code shows, explains and fixes a problem", async () => {
  const root = project({
    "deps.edn": "{}",
    "src/specs.clj": namespace("specs", "(s/def :shop/size #{:small :large})"),
    "src/cart.clj": CART,
    "scripts/task.bb": "(inc)",
    "bin/gra": `#!/bin/sh\necho > started\nexec "${process.execPath}" "${built("gra.js")}" "$@"\n`,
  });
  const { page, run, goTo, menu } = await openInCodeServer(root, "src/cart.clj");
  const shown = (selector, hasText) => page.locator(selector, { hasText }).first();
  const problem = (rule) => shown(".markers-panel .monaco-list-row", rule);

  await page.locator(".squiggly-error").first().waitFor();
  await run("View: Focus Problems");
  await problem("return-spec").waitFor();
  await problem("arity").waitFor();

  await run("View: Focus Active Editor Group");
  await goTo(5, 20);
  await run("Show or Focus Hover");
  await shown(".monaco-hover", "Sample values that reach it").waitFor();
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
  await page.keyboard.press("Escape");

  // Calva has these.
  expect((await menu()).join()).not.toMatch(/Rename Symbol|Go to Definition/);

  await run("gra: Check File");
  await shown(".notification-toast", "gra found 1 error and 0 warnings.").waitFor();

  await goTo(5, 4);
  await run("Quick Fix...");
  await shown(".action-widget .monaco-list-row", "Ignore this return-spec").waitFor();
  await page.keyboard.press("Enter");
  await problem("return-spec").waitFor({ state: "detached" });

  chmodSync(join(root, "bin/gra"), 0o755);
  const settings = { "gra.navigation": true, "gra.path": "bin/gra" };
  write(root, { ".vscode/settings.json": JSON.stringify(settings) });
  await expect.poll(menu, { timeout: 120_000, interval: 1000 }).toContain("Rename Symbol");
  expect(existsSync(join(root, "started"))).toBe(true);
  await problem("arity").waitFor();
});
