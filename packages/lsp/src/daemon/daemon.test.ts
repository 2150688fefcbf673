import { once } from "node:events";
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { connect } from "node:net";
import { dirname, join } from "node:path";
import { expect, test, vi } from "vitest";
import { built } from "../../../cli/src/testing/gra.ts";
import { faulty, namespace, project } from "../../../cli/src/testing/projects.ts";
import { Editor, framed, launch, rulesOf } from "../testing/editor.ts";
import { user } from "../testing/home.ts";

const A = "src/a.clj";
const shop = (form = faulty("f")) => project({ "deps.edn": "{}", [A]: namespace("a", form) });
const pidOf = ({ stdout }) => Number(/pid (\d+)/.exec(stdout)?.[1]);
const logOf = (home) => readFileSync(join(home, ".guardrails/gra-daemon.log"), "utf8");
const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 50 });
const stopped = (home, pid) => eventually(() => expect(logOf(home)).toContain(`[${pid}] Stops`));

test("starts once, tells its status, and stops", async () => {
  const { home, gra } = user();
  expect(await gra("daemon status")).toMatchObject({
    status: 1,
    stdout: "The daemon is not running.\n",
  });
  expect(existsSync(join(home, ".guardrails"))).toBe(false);
  const pid = pidOf(await gra("daemon start"));
  expect(pid).toBeGreaterThan(0);
  expect(pidOf(await gra("daemon start"))).toBe(pid);
  expect(await gra("daemon status")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("0 editors"),
  });
  expect(existsSync(join(home, ".guardrails/lsp-server.port"))).toBe(false);
  expect(pidOf(await gra("daemon stop"))).toBe(pid);
  await stopped(home, pid);
  expect((await gra("daemon status")).status).toBe(1);
  expect((await gra("daemon stop")).status).toBe(0);
  expect((await gra("daemon strat")).stderr).toContain("start");
});

test("only its user can open the socket, even if the folder was open to all", async () => {
  const { home, gra } = user();
  mkdirSync(join(home, ".guardrails/gra"), { recursive: true, mode: 0o755 });
  await gra("daemon start");
  const modeOf = (path) => (statSync(join(home, ".guardrails", path)).mode & 0o777).toString(8);
  expect(["gra", "gra/daemon.sock", "gra-daemon.log"].map(modeOf)).toEqual(["700", "600", "600"]);
});

test("refuses a folder that is a link, and an editor is then served without it", async () => {
  const { home, gra } = user();
  mkdirSync(join(home, ".guardrails"));
  symlinkSync(project(), join(home, ".guardrails/gra"));
  expect(await gra("daemon start")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("not a folder"),
  });
  const editor = await launch(shop(), home).editor.initialize();
  expect(rulesOf(await editor.open(A))).toEqual(["return-spec"]);
});

test("runs in a home whose path is too long for a socket", async () => {
  const home = join(project(), "long".repeat(30));
  mkdirSync(home);
  vi.stubEnv("TMPDIR", project());
  const { gra } = user(home);
  vi.unstubAllEnvs();
  expect(pidOf(await gra("daemon start"))).toBe(pidOf(await gra("daemon status")));
  expect(logOf(home)).toMatch(/listens on .*\/gra-\w{16}\/daemon.sock/);
});

test("editors that start at once share one daemon, and keep their buffers apart", async () => {
  const { home, gra } = user();
  const root = shop();
  const launched = [launch(root, home), launch(root, home), launch(shop("(inc)"), home)];
  const [first, second, third] = await Promise.all(
    launched.map(({ editor }) => editor.initialize()),
  );
  expect(await first.open(A, namespace("a"))).toEqual([]);
  expect(rulesOf(await second.open(A))).toEqual(["return-spec"]);
  expect(rulesOf(await third.open(A))).toEqual(["arity"]);
  expect((await gra("daemon status")).stdout).toContain("3 editors");
  expect(logOf(home).match(/listens on/g)).toHaveLength(1);

  await first.leave();
  launched[1].child.stdin.end();
  expect([await launched[0].status, await launched[1].status]).toEqual([0, 1]);
  expect(await third.edit(A, "(inc)", "(inc 1)")).toEqual([]);
  await gra("daemon stop");
  expect(await launched[2].status).toBe(1);
});

test("recovers from the socket, the lock and the port file of a killed daemon", async () => {
  const { home, gra } = user();
  const pid = pidOf(await gra("daemon start --tcp"));
  process.kill(pid, "SIGKILL");
  mkdirSync(join(home, ".guardrails/gra/daemon.sock.lock"));
  await eventually(async () => expect((await gra("daemon status")).status).toBe(1));
  expect(existsSync(join(home, ".guardrails/gra/daemon.sock"))).toBe(true);
  const starts = await Promise.all([gra("daemon start"), gra("daemon start")]);
  expect(starts.map(({ status }) => status)).toEqual([0, 0]);
  expect(pidOf(starts[0])).toBe(pidOf(starts[1]));
  expect(existsSync(join(home, ".guardrails/lsp-server.port"))).toBe(false);
});

test("makes way for another version, and serves its own editors until they leave", async () => {
  const { home, gra } = user();
  const editor = await launch(shop(), home).editor.initialize();
  const old = pidOf(await gra("daemon status"));
  const entry = join(project(), "gra.js");
  cpSync(dirname(built("gra.js")), dirname(entry), { recursive: true, verbatimSymlinks: true });
  expect(pidOf(await gra("daemon start", { entry }))).toBe(old);
  appendFileSync(entry, "\n// Another version.\n");
  const fresh = pidOf(await gra("daemon start", { entry }));
  expect(fresh).not.toBe(old);
  expect(rulesOf(await editor.open(A))).toEqual(["return-spec"]);
  await editor.leave();
  await stopped(home, old);
  expect(pidOf(await gra("daemon status"))).toBe(fresh);
});

test("exits when it is idle", async () => {
  const { home, gra } = user();
  await stopped(home, pidOf(await gra("daemon start --idle-timeout 2")));
  expect(existsSync(join(home, ".guardrails/gra/daemon.sock"))).toBe(false);
});

test("--tcp serves LSP on the port that it writes, and drops all else unanswered", async () => {
  const { home, gra } = user();
  await gra("daemon start");
  await gra("daemon start --tcp");
  const file = join(home, ".guardrails/lsp-server.port");
  const open = () => connect(Number(readFileSync(file, "utf8")), "127.0.0.1");
  const hello = '{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}';
  for (const text of [
    `POST / HTTP/1.1\r\n${framed(hello)}`,
    '{"type":"stop"}\n',
    framed("not JSON"),
    framed(hello.replace("initialize", "shutdown")),
    "Content-Length: 99999999999\r\n\r\n",
  ]) {
    const socket = open();
    socket.write(text);
    await once(socket.resume(), "close");
    expect(socket.bytesRead, text).toBe(0);
  }
  const socket = open();
  const editor = await new Editor(shop(), socket, socket).initialize();
  expect(rulesOf(await editor.open(A))).toEqual(["return-spec"]);
  await editor.leave();
  await once(socket, "close");
  await gra("daemon stop");
  expect(existsSync(file)).toBe(false);
});

test("check --push shows its results in the editors of that project, until the next edit", async () => {
  const { home, gra } = user();
  const cwd = shop("(>defn f [x] [any? => int?] x)");
  expect((await gra("check --push", { cwd })).stderr).toContain("Nothing was pushed");
  const editor = await launch(cwd, home).editor.initialize();
  const other = await launch(shop(), home).editor.initialize();
  const pushed = await gra("check --push --strict", { cwd });
  expect(pushed).toMatchObject({ status: 1, stderr: "Pushed the results to 1 editor.\n" });
  await editor.shows(A, "return-spec");
  expect(other.published).toEqual([]);
  await editor.open("src/b.clj", "(ns b)");
  await editor.shows(A);
});
