import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { settled } from "../../../lsp/src/testing/quiet.ts";
import { built, gra } from "../testing/gra.ts";
import { faulty, namespace, project, write } from "../testing/projects.ts";

/** Starts `gra check --watch`. Gives a function that writes files and waits for some output. */
function watching(cwd, ...flags) {
  const child = spawn(process.execPath, [built("gra.js"), "check", "--watch", ...flags], { cwd });
  onTestFinished(() => void child.kill());
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  return async (files, ...expected) => {
    output = "";
    write(cwd, files);
    const hasAll = () => [...expected, "Watching"].map((text) => expect(output).toContain(text));
    await vi.waitFor(hasAll, { timeout: 60_000 });
  };
}

test("--watch checks again what a change affects, and outlives a broken gra.edn", async () => {
  const cwd = project({
    "deps.edn": "{}",
    "src/specs.clj": namespace("specs", "(s/def :shop/price int?)"),
    "src/cart.clj": namespace("cart", "(>defn price [] [=> :shop/price] 1)"),
    "src/other.clj": namespace("other", "(defn f [])"),
  });
  const after = watching(cwd);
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

test.each([
  ["gra.edn", '{:baseline "known"}', []],
  ["--baseline", "{}", ["--baseline", "known"]],
])(
  "--watch notices build files, clj-kondo's and the baseline of %s",
  async (_, settings, flags) => {
    const cwd = project({
      "deps.edn": "{}",
      "gra.edn": settings,
      "src/a.clj": "(ns a) (defn f [] (inc absent))",
      "more/b.clj": "(ns b) (inc)",
    });
    gra(cwd, "check", "--write-baseline", "known");
    const known = readFileSync(join(cwd, "known"));
    write(cwd, { known: "gra-baseline 1\n" });
    const after = watching(cwd, ...flags);
    await after({}, "src/a.clj:1");
    await settled();
    await after({ known }, "Checked 0 files again.");
    await after({ "bb.edn": '{:paths ["more"]}' }, "more/b.clj:1");
    await settled();
    const kondo = "{:linters {:unresolved-symbol {:exclude [absent]}}}";
    await after({ ".clj-kondo/config.edn": kondo }, "Stale baseline entry");
  },
);

test("--watch refuses what it cannot keep doing", () => {
  const cwd = project({ "deps.edn": "{}", "src/a.clj": "(ns a)" });
  expect(gra(cwd, "check", "--watch", "--shard", "1/2").stderr).toContain("cannot go with --shard");
  expect(gra(cwd, "check", "--watch", "absent.clj").status).toBe(2);
});
