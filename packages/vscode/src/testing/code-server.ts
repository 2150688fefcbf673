import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { delimiter, dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { chromium, type Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { built, run } from "../../../cli/src/testing/gra.ts";
import { project, ROOT } from "../../../cli/src/testing/projects.ts";
import { user } from "../../../lsp/src/testing/home.ts";

/** This only catches hangs, so it leaves room for a busy machine. */
const PATIENCE_MILLISECONDS = 120_000;

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
};

/** Starts code-server on a loopback port, with the .vsix installed, until the test ends. */
async function serve(password: string): Promise<string> {
  const program = process.env.CODE_SERVER ?? "code-server";
  const { home } = user(project({ "data/User/settings.json": JSON.stringify(SETTINGS) }));
  const env = {
    HOME: home,
    // conda-forge's launcher needs the Node that lies beside it.
    PATH: dirname(program) + delimiter + process.env.PATH,
    PASSWORD: password,
    EXTENSIONS_GALLERY: "{}",
  };
  const vsix = join(home, "gra.vsix");
  const script = join(ROOT, "packages/vscode/scripts/vsix.mjs");
  expect(run(process.execPath, [script, built(""), vsix], {})).toMatchObject({ status: 0 });
  const folders = ["--user-data-dir", join(home, "data"), "--extensions-dir", join(home, "added")];
  const installed = run(program, [...folders, "--install-extension", vsix], { env });
  expect(installed.stdout, installed.stderr).toContain("successfully installed");

  const flags = ["telemetry", "update-check", "workspace-trust", "proxy"].map(
    (it) => `--disable-${it}`,
  );
  const server = spawn(program, [...folders, ...flags, "--bind-addr", "127.0.0.1:0"], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const closed = once(server, "exit");
  onTestFinished(async () => {
    // The whole group: the launcher, the server and the extension host.
    if (server.pid && server.exitCode === null) process.kill(-server.pid, "SIGKILL");
    await closed;
  });
  for await (const line of createInterface(server.stdout)) {
    const address = /listening on (http:\S+)/.exec(line)?.[1];
    if (address) return address;
  }
  throw new Error("code-server did not start.");
}

/** Types in the quick input, where `>` stands for the command palette. */
async function ask(page: Page, text: string) {
  const widget = page.locator(".quick-input-widget");
  await page.keyboard.press("F1");
  await widget.locator("input[type=text]").fill(text);
  return widget;
}

/** Opens a file of a folder in VS Code, in Chromium. */
export async function openInCodeServer(folder: string, file: string) {
  const password = randomUUID();
  const address = await serve(password);
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  const page = await browser.newPage({ viewport: { width: 1200, height: 760 } });
  onTestFinished(async ({ task }) => {
    const path = process.env.SCREENSHOT;
    if (path && task.result?.state === "fail") await page.screenshot({ path });
    await browser.close();
  });
  page.setDefaultTimeout(PATIENCE_MILLISECONDS);
  await page.request.post(`${address}login`, { form: { password }, maxRedirects: 0 });
  await page.goto(`${address}?${new URLSearchParams({ folder })}`);
  for (const name of file.split("/")) {
    await page.locator(".explorer-folders-view").getByText(name, { exact: true }).click();
  }
  await page.locator(".view-line").first().waitFor();

  return {
    page,
    /** Runs the command of this title. */
    async run(title: string) {
      const widget = await ask(page, `>${title}`);
      await widget.locator(".monaco-list-row", { hasText: title }).first().click();
    },
    async goTo(line: number, column: number) {
      const widget = await ask(page, `:${line}:${column}`);
      await widget.locator(".monaco-list-row", { hasText: `line ${line}` }).waitFor();
      await page.keyboard.press("Enter");
    },
    /** The entries of the editor's context menu, which has one for each feature on offer. */
    async menu(): Promise<string[]> {
      await page.keyboard.press("Shift+F10");
      const labels = page.locator(".monaco-menu .action-label");
      await labels.filter({ hasText: "Paste" }).waitFor();
      const texts = await labels.allTextContents();
      await page.keyboard.press("Escape");
      return texts;
    },
  };
}
