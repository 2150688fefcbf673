// npm's `prepare` script: builds dist/, also in the clone that an install from a git address makes.
import { execFileSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = realpathSync(fileURLToPath(new URL("..", import.meta.url)));
const { env } = process;

// To prepare a clone, npm runs `npm install` in it. Under `--global` that inherits the flag, so it
// installs no dependencies, and links the clone into the global folder instead.

function installDependencies() {
  const local = ["--global=false", "--location=project", `--prefix=${root}`];
  const quiet = ["--ignore-scripts", "--no-audit", "--no-fund"];
  execFileSync(process.execPath, [env.npm_execpath, "ci", "--include=dev", ...local, ...quiet], {
    cwd: root,
    stdio: "inherit",
  });
}

/** npm would unpack gra through that link, and then delete the clone with it. */
function undoLinkToClone() {
  const library = process.platform === "win32" ? "" : "lib";
  const link = join(env.npm_config_global_prefix ?? "", library, "node_modules", "gra");
  const isLink = lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || !existsSync(link) || realpathSync(link) !== root) return;
  unlinkSync(link);
  mkdirSync(link);
}

if (env.npm_execpath && !existsSync(join(root, "node_modules/esbuild"))) installDependencies();
// npm sets this while it prepares a clone. The link that `npm link` makes is meant, and stays.
if (env._PACOTE_NO_PREPARE_) undoLinkToClone();
await import("./build.mjs");
