// The rows about the editor: 1,000 edits of a copy of fulcro, through `gra lsp` and its daemon.
import { execFileSync, spawn } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync } from "node:fs";
import { basename, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { GRA, gra } from "./measure.mjs";

const EDITS = 1000;
/** Memory is compared between the second fifth of the edits and the last. */
const WINDOW = EDITS / 5;
/** After the edits of one function. It is long enough for the other files' checks to begin. */
const PAUSE_MILLISECONDS = 300;

const START = { line: 0, character: 0 };
const NOWHERE = { range: { start: START, end: START }, context: { diagnostics: [] } };

/** Four edits at the end of a function: a bracket left open, two new results, and the old text. */
function editsOf(text, line, serial) {
  const start = text.split("\n", line - 1).join("\n").length + 1;
  const next = text.indexOf("\n(", start);
  const end = text.lastIndexOf(")", next < 0 ? text.length : next);
  const typed = [" (str", ` (str :typed-key-${serial})`, ` (count [${serial}])`, ""];
  return typed.map((more) => text.slice(0, end) + more + text.slice(end));
}

async function connect(root, env) {
  const stdio = ["pipe", "pipe", "inherit"];
  const { stdin, stdout } = spawn(process.execPath, [GRA, "lsp", "--stdio"], { env, stdio });
  const [reader, writer] = [new StreamMessageReader(stdout), new StreamMessageWriter(stdin)];
  const connection = createMessageConnection(reader, writer);
  let awaited;
  connection.onNotification("textDocument/publishDiagnostics", ({ version }) => {
    if (version === awaited?.version) awaited?.resolve();
  });
  connection.onClose(() => awaited?.reject(new Error("The server has gone.")));
  connection.listen();
  const rootUri = pathToFileURL(root).href;
  await connection.sendRequest("initialize", { processId: null, rootUri, capabilities: {} });
  await connection.sendRequest("workspace/executeCommand", { command: "gra.checkProject" });
  let version = 0;
  /** Gives the milliseconds until the first diagnostics of that version, and until the last. */
  const send = async (method, uri, text) => {
    const textDocument = { uri, version: ++version, languageId: "clojure" };
    const params =
      method === "didOpen"
        ? { textDocument: { ...textDocument, text } }
        : { textDocument, contentChanges: [{ text }] };
    const started = performance.now();
    await new Promise((resolve, reject) => {
      awaited = { version, resolve, reject };
      connection.sendNotification(`textDocument/${method}`, params);
    });
    const first = performance.now() - started;
    // This is answered once the whole file has been checked.
    await connection.sendRequest("textDocument/codeAction", { textDocument, ...NOWHERE });
    return { first, last: performance.now() - started };
  };
  return { send, close: () => stdin.end() };
}

function quantile(numbers, share) {
  return numbers.toSorted((a, b) => a - b)[Math.ceil(share * numbers.length) - 1];
}

async function edit(root, env) {
  const { functions } = JSON.parse(gra(root, "--format", "json", "--no-cache").stdout);
  const editor = await connect(root, env);
  const status = execFileSync(process.execPath, [GRA, "daemon", "status"], { env });
  const resident = ["-o", "rss=", "-p", /pid (\d+)/.exec(String(status))[1]];
  const [times, memory, open] = [[], [], new Set()];
  for (let serial = 0; times.length < EDITS; serial++) {
    // A prime stride visits every function, and changes file often.
    const { file, line } = functions[(serial * 7919) % functions.length];
    const uri = pathToFileURL(join(root, file)).href;
    const text = readFileSync(join(root, file), "utf8");
    if (!open.has(uri)) await editor.send("didOpen", uri, text);
    open.add(uri);
    for (const edited of editsOf(text, line, serial)) {
      times.push(await editor.send("didChange", uri, edited));
    }
    await setTimeout(PAUSE_MILLISECONDS);
    memory.push({ edits: times.length, mebibytes: Number(execFileSync("ps", resident)) / 1024 });
  }
  editor.close();
  return { times, memory };
}

export async function* editingRows({ scratch, checkouts }) {
  if (!checkouts || !existsSync(join(checkouts, "fulcro"))) {
    yield { work: "editing fulcro", measured: "not measured: no checkout", target: "100 ms" };
    return;
  }
  const [root, home] = ["edited", "home"].map((name) => join(realpathSync(scratch), name));
  const filter = (path) => ![".gra", "node_modules", "objects"].includes(basename(path));
  cpSync(join(checkouts, "fulcro"), root, { recursive: true, verbatimSymlinks: true, filter });
  mkdirSync(home);
  const env = { ...process.env, HOME: home };
  const stop = () => execFileSync(process.execPath, [GRA, "daemon", "stop"], { env });
  const { times, memory } = await edit(root, env).finally(stop);

  for (const [name, share, target] of [
    ["median", 0.5, 100],
    ["95th percentile", 0.95, 300],
  ]) {
    const [time, whole] = ["first", "last"].map((key) =>
      quantile(
        times.map((each) => each[key]),
        share,
      ),
    );
    const work = `fulcro, edit to diagnostics, ${name}`;
    yield { work, measured: `${time.toFixed(0)} ms`, target: `${target} ms`, met: time <= target };
    yield {
      work: "… until its callers in the file are done too",
      measured: `${whole.toFixed(0)} ms`,
      target: "",
    };
  }
  const [early, late] = [2 * WINDOW, EDITS].map((last) => {
    const inside = memory.filter(({ edits }) => last - WINDOW < edits && edits <= last);
    return quantile(
      inside.map(({ mebibytes }) => mebibytes),
      0.5,
    );
  });
  yield {
    work: "fulcro, the daemon's memory over 1,000 edits",
    measured: `${(late / early).toFixed(2)}x (${early.toFixed(0)} to ${late.toFixed(0)} MiB)`,
    target: "1.1x",
    met: late <= 1.1 * early,
  };
}
