import { expect, test } from "vitest";
import { built, run } from "../testing/gra.ts";
import { project } from "../testing/projects.ts";

const bash = (script, shell, ...args) => {
  const env = { ...process.env, SHELL: shell, NODE: process.execPath, GRA: built("gra.js") };
  const withGra = `gra() { "$NODE" "$GRA" "$@"; }; ${script}`;
  return run("bash", ["-c", withGra, "gra", ...args], { cwd: project(), env });
};

/** Does what bash does at Tab, with the function that the script registers. */
const PRESS_TAB = `
  eval "$(gra completion)"
  COMP_WORDS=(gra "$@") COMP_CWORD=$#
  $(complete -p gra | sed -E 's/.* -F ([^ ]+).*/\\1/')
  echo "\${COMPREPLY[*]}"`;

test.each([
  ["co", "coverage completion"],
  ["--", "--help --version"],
  ["check --no-", "--no-infer-purity --no-plain-code --no-cache --no-baseline"],
  ["check --ns a --o", "--output"],
  ["check --format g", "github gitlab"],
  ["explain a", "argument-spec arity assertion"],
  ["daemon sta", "start status"],
  // With no answer, bash offers files.
  ["check ", ""],
  ["check -o ", ""],
])("Tab after `gra %s` offers `%s`", (line, offered) => {
  const { stdout, stderr } = bash(PRESS_TAB, "/bin/bash", ...line.split(" "));
  expect({ stdout, stderr }).toEqual({ stdout: `${offered}\n`, stderr: "" });
});

test("zsh gets its own script, and a description of each word", () => {
  const { stdout } = bash("gra completion; gra --get-yargs-completions gra check --", "/bin/zsh");
  expect(stdout).toMatch(/^#compdef gra\n.*^--sarif:The same as --format sarif$/ms);
});
