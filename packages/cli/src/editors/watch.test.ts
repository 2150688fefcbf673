import { spawn } from "node:child_process";
import { expect, onTestFinished, test, vi } from "vitest";
import { built, gra } from "../testing/gra.ts";
import { faulty, namespace, project, write } from "../testing/projects.ts";

test("--watch checks again what a change affects, and outlives a broken gra.edn", async () => {
  const cwd = project({
    "deps.edn": "{}",
    "src/specs.clj": namespace("specs", "(s/def :shop/price int?)"),
    "src/cart.clj": namespace("cart", "(>defn price [] [=> :shop/price] 1)"),
    "src/other.clj": namespace("other", "(defn f [])"),
  });
  const child = spawn(process.execPath, [built("gra.js"), "check", "--watch"], { cwd });
  onTestFinished(() => void child.kill());
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  const after = async (files, ...expected) => {
    output = "";
    write(cwd, files);
    const hasAll = () => [...expected, "Watching"].map((text) => expect(output).toContain(text));
    await vi.waitFor(hasAll, { timeout: 60_000 });
  };
  await after({});
  const specs = namespace("specs", "(s/def :shop/price string?)");
  await after({ "src/specs.clj": specs }, "Checked 2 files again.", "src/cart.clj:2");
  await after(
    { "src/new/one.clj": namespace("new.one", faulty("f")) },
    "Checked 1 file",
    "one.clj:2",
  );
  await after({ "gra.edn": "{" }, "gra.edn");
  await after({ "gra.edn": null }, "src/cart.clj:2");
});

test("--watch refuses what it cannot keep doing", () => {
  const cwd = project({ "deps.edn": "{}", "src/a.clj": "(ns a)" });
  expect(gra(cwd, "check", "--watch", "--shard", "1/2").stderr).toContain("cannot go with --shard");
  expect(gra(cwd, "check", "--watch", "absent.clj").status).toBe(2);
});
