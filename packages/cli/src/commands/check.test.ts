import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { built, findings, gra, run } from "../testing/gra.ts";
import { commit, exampleProject, faulty, namespace, project, ROOT } from "../testing/projects.ts";

const shop = (files = {}) =>
  project({ "src/shop.clj": namespace("shop", faulty("total")), ...files });

test("the example project has its four faults, and nothing else", () => {
  expect(findings(exampleProject())).toEqual([
    "argument-spec inn.desk/weekly-offer",
    "return-spec inn.pricing/cleaning-fee",
    "return-spec inn.pricing/refund",
    "throws inn.reviews/average-stars",
  ]);
});

test("the text report marks the span, and gives the path and a call to paste", () => {
  const { status, stdout } = gra(shop(), "check");
  expect(status).toBe(1);
  expect(stdout).toBe(
    [
      "error[return-spec]: the result is `:none`, which fails `int?`",
      " --> src/shop.clj:2:48",
      "  |",
      "2 | (>defn total [n] [int? => int?] (if (pos? n) n :none))",
      "  |                  -------------- the contract",
      "  |                                     -------- when false",
      "  |                                                ^^^^^",
      "  = try: (shop/total 0)",
      "",
      "1 error and 0 warnings in 1 file.",
      "1 function checked, 0 partly checked, 0 skipped.",
      "",
      "Next: read what the rule means, and what to do about it:",
      "  gra explain return-spec",
      "",
    ].join("\n"),
  );
});

test("the README's example gives the report that it shows", () => {
  const readme = readFileSync(join(ROOT, "README.md"), "utf8");
  const [, code, report] = /```clojure\n(.*?)```\s*```text\n(.*?)```/s.exec(readme);
  expect(gra(project({ "src/shop.clj": code }), "check").stdout).toContain(report);
});

test("--fail-on decides the exit status, and overrides gra.edn", () => {
  expect(gra(shop(), "check", "--fail-on", "never").status).toBe(0);
  const misread = "(>defn f [m] [(s/keys :req [:a/name]) => any?] (:a/nmae m))";
  const strict = project({
    "src/a.clj": namespace("a", "(s/def :a/name string?)", misread),
    "gra.edn": "{:fail-on :warning}",
  });
  expect(gra(strict, "check").status).toBe(1);
  expect(gra(strict, "check", "--fail-on", "error").status).toBe(0);
});

test("--output takes the report off stdout", () => {
  const cwd = shop();
  const { status, stdout } = gra(cwd, "check", "--sarif", "-o", "out/gra.sarif");
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(readFileSync(join(cwd, "out/gra.sarif"), "utf8")).toBe(
    gra(cwd, "check", "--sarif").stdout,
  );
});

test("gra reads its own EDN report back", () => {
  const cwd = shop();
  const { stdout } = gra(cwd, "check", "--format", "edn");
  const form = `((juxt :rule :severity :line :end-column :witness) (first ${stdout}))`;
  expect(gra(cwd, "eval", form).stdout).toBe('[:return-spec :error 2 53 "(shop/total 0)"]\n');
});

test("formats for code hosts give paths from the repository's root", () => {
  const root = project();
  commit(root, {
    "apps/a,b/deps.edn": "{}",
    "apps/a,b/src/shop.clj": namespace("shop", faulty("total")),
  });
  const report = (format) => gra(join(root, "apps/a,b"), "check", "--format", format).stdout;
  expect(report("github")).toMatch(
    /^::error file=apps\/a%2Cb\/src\/shop.clj,line=2,endLine=2,col=48,endColumn=53,title=gra%3A return-spec::.*%0Atry: /,
  );
  expect(JSON.parse(report("gitlab"))).toMatchObject([
    {
      check_name: "return-spec",
      severity: "major",
      location: { path: "apps/a,b/src/shop.clj", lines: { begin: 2 } },
    },
  ]);
  expect(report("sarif")).toContain('"uri": "apps/a%2Cb/src/shop.clj"');
  expect(JSON.parse(report("json")).problems[0].file).toBe("src/shop.clj");
});

test.each([
  "check --notes",
  "check --format json",
  "check --format edn",
  "check --format sarif",
  "check --format github",
  "check --format gitlab",
  "coverage",
  "coverage --format html",
  'eval "\u001b[2J\u009b"',
])("gra %s lets no control character or workflow command through", (line) => {
  const text = '"\u001b[2J\u009b\u0007\u202e ##[error]\\n::stop-commands::x"';
  const cwd = project({
    "src/\u001b[31m\n::error::.clj": namespace("shop", `(>defn f\u001b [] [=> int?] ${text})`),
  });
  const env = { ...process.env, CI: "true" };
  const { stdout, stderr } = run(process.execPath, [built("gra.js"), ...line.split(" ")], {
    cwd,
    env,
  });
  expect(stdout).toContain("\\u001b");
  expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]|##\[/u);
  expect(stdout + stderr).not.toMatch(/^\s*::(error::|stop)/m);
});

test("gra.edn sets levels by path, and may never fail", () => {
  const cwd = project({
    "gra.edn": `{:fail-on :never :rules {:arity :warning}
      :overrides [{:paths ["old/"] :rules {:arity :off}} {:paths ["kept.clj"] :rules {:arity :error}}]}`,
    "a.clj": "(inc)",
    "old/b.clj": "(inc)",
    "old/kept.clj": "(inc)",
  });
  const { status, stdout } = gra(cwd, "check", "--format", "short");
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /^a.clj:1:1: warning: .* \[arity\]\nold\/kept.clj:1:1: error: .* \[arity\]\n$/,
  );
  expect(gra(cwd, "check", "--fail-on", "error").status).toBe(1);
});

test("--rule narrows the report and the exit status", () => {
  const cwd = shop({ "src/other.clj": "(ns other) (defn f [] (inc))" });
  expect(findings(cwd, "--rule", "arity")).toEqual(["arity other/f"]);
  expect(gra(cwd, "check", "--rule", "throws", "--rule", "syntax").status).toBe(0);
  expect(gra(cwd, "check", "--rule", "airty").stderr).toContain("Did you mean arity?");
});

test.each([
  [{ FORCE_COLOR: "1" }, [], true],
  [{ FORCE_COLOR: "0" }, [], false],
  [{ FORCE_COLOR: "1" }, ["--color", "never"], false],
  [{ NO_COLOR: "1" }, ["--color", "src"], true],
])("colour in a pipe under %j and %j is %s", (env, args, isColored) => {
  const options = { cwd: shop(), env: { ...process.env, ...env } };
  const { stdout, status } = run(process.execPath, [built("gra.js"), "check", ...args], options);
  expect([status, stdout.includes("\u001b[")]).toEqual([1, isColored]);
});

test("only a command that fails on problems says so in its help", () => {
  expect(gra(project(), "check", "--help").stdout).toContain("Exit status: 1 for a problem");
  expect(gra(project(), "coverage", "--help").stdout).toContain("Exit status: 2 if");
});
