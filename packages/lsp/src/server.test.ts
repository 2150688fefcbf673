import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { faulty, namespace, project, write } from "../../cli/src/testing/projects.ts";
import { editorIn, launch, rulesOf } from "./testing/editor.ts";

const [SPECS, CART] = ["src/specs.clj", "src/cart.clj"];
const SHOP = {
  [SPECS]: namespace("specs", "(s/def :shop/price int?)"),
  [CART]: namespace("cart", "(>defn price [n] [int? => :shop/price]", "  (if (pos? n) n :free))"),
};

function range(line, from, to) {
  return { start: { line, character: from }, end: { line, character: to } };
}

test("a diagnostic has the rule as its code, and the path and the spec as related places", async () => {
  const editor = await editorIn(SHOP);
  const [diagnostic, ...others] = await editor.open(CART);
  expect(others).toEqual([]);
  expect(diagnostic).toMatchObject({ code: "return-spec", source: "gra", severity: 1 });
  expect(diagnostic.range).toEqual(range(2, 17, 22));
  expect(diagnostic.message).toContain("(cart/price 0)");
  expect(diagnostic.relatedInformation[0]).toEqual({
    location: { uri: editor.uri(CART), range: range(2, 6, 14) },
    message: "(pos? n) -> else",
  });
  expect(diagnostic.relatedInformation.map(({ location }) => location.uri)).toContain(
    editor.uri(SPECS),
  );
});

test("follows the unsaved buffer, and the disk again once it is closed", async () => {
  const editor = await editorIn(SHOP);
  await editor.open(CART);
  const [moved] = await editor.edit(CART, "  (if", '  "𝒳"\r\n "𝒳" (if');
  expect(moved.range).toEqual(range(3, 21, 26));
  expect(await editor.edit(CART, ":free", "0")).toEqual([]);
  editor.close(CART);
  await editor.shows(CART, "return-spec");
});

test("checks a file that is not on disk yet, and sends its problems again on save", async () => {
  const editor = await editorIn(SHOP);
  const found = await editor.open("src/new.clj", namespace("new", faulty("f")));
  expect(rulesOf(found)).toEqual(["return-spec"]);
  const count = () => editor.published.filter(({ uri }) => uri.endsWith("new.clj")).length;
  editor.notify("textDocument/didSave", "src/new.clj");
  await editor.until(() => count() === 2);
  editor.close("src/new.clj");
  await editor.shows("src/new.clj");
});

test("an edit of a spec is answered first, then in the files that use it, open or not", async () => {
  const editor = await editorIn(SHOP);
  await editor.open(SPECS);
  await editor.shows(CART, "return-spec");
  editor.published.length = 0;
  await editor.edit(SPECS, "int?", "any?");
  await editor.shows(CART);
  expect(editor.published.map(({ uri }) => uri)).toEqual([editor.uri(SPECS), editor.uri(CART)]);
});

test("an edit of a callee's body reaches its caller", async () => {
  const editor = await editorIn({
    "src/a.clj": namespace("a", "(defn rate [] 1)"),
    "src/b.clj": namespace("b", "(require 'a)", "(>defn f [] [=> int?] (a/rate))"),
  });
  expect(await editor.open("src/b.clj")).toEqual([]);
  await editor.open("src/a.clj");
  await editor.edit("src/a.clj", "1)", '"1")');
  await editor.shows("src/b.clj", "return-spec");
});

test("notices files that are changed, added and removed on disk, and gra.edn", async () => {
  const editor = await editorIn(SHOP);
  await editor.open(CART);
  write(editor.root, { [SPECS]: namespace("specs", "(s/def :shop/price any?)") });
  await editor.shows(CART);
  write(editor.root, { "src/deep/new.clj": namespace("deep.new", faulty("f")) });
  await editor.shows("src/deep/new.clj", "return-spec");
  write(editor.root, { "src/deep/new.clj": null, [SPECS]: SHOP[SPECS] });
  await editor.shows("src/deep/new.clj");
  await editor.shows(CART, "return-spec");
  write(editor.root, { "gra.edn": "{:exclude" });
  await editor.until(() => editor.messages.some((message) => message.includes("gra.edn")));
  write(editor.root, { "gra.edn": '{:exclude ["src/cart.clj"]}' });
  await editor.shows(CART);
});

test("half-typed code leaves the other forms checked", async () => {
  const editor = await editorIn({ "src/a.clj": namespace("a", faulty("f"), "", faulty("g")) });
  await editor.open("src/a.clj");
  const found = await editor.edit("src/a.clj", "\n\n", "\n(defn h [x] (let [y (inc\n");
  expect(rulesOf(found)).toEqual(["return-spec", "syntax", "return-spec"]);
});

test("of a burst of edits, the stale ones are not checked", async () => {
  const editor = await editorIn(SHOP);
  await editor.open(CART);
  for (let i = 0; i < 200; i++) editor.type(CART, "(if", " (if");
  const [last] = await editor.settled(CART);
  expect(last.range).toEqual(range(2, 217, 222));
  expect(editor.published.length).toBeLessThan(100);
});

test("the commands check a file, a namespace or the project", async () => {
  const more = {
    "src/a.clj": namespace("a", faulty("f")),
    "src/b.clj": namespace("b", faulty("g")),
  };
  const editor = await editorIn({ ...SHOP, ...more }, { scope: "open" });
  const run = (command, ...args) =>
    editor.connection.sendRequest("workspace/executeCommand", { command, arguments: args });
  const functions = async (...args) => (await run(...args)).map((problem) => problem.function);
  expect(await functions("gra.checkFile", editor.uri("src/a.clj"))).toEqual(["a/f"]);
  await editor.shows("src/a.clj", "return-spec");
  expect(await functions("gra.checkNamespace", "b")).toEqual(["b/g"]);
  await editor.shows("src/b.clj", "return-spec");
  expect(editor.latest(CART)).toBeUndefined();
  expect(await functions("gra.checkProject")).toEqual(["a/f", "b/g", "cart/price"]);
  await editor.shows(CART, "return-spec");
  expect(editor.messages.at(-1)).toBe("gra found 3 errors and 0 warnings.");
  await expect(run("gra.checkNamespace", "carts")).rejects.toThrow("Did you mean cart?");
});

test("with the scope of open files, closing one clears it; notes are shown on request", async () => {
  const source = namespace("a", "(s/def ::m (s/keys :req [::absent]))");
  const editor = await editorIn({ "src/a.clj": source }, { scope: "open", notes: true });
  expect(await editor.open("src/a.clj")).toMatchObject([{ code: "unknown-spec", severity: 3 }]);
  editor.close("src/a.clj");
  await editor.shows("src/a.clj");
  expect(await (await editorIn({ "src/a.clj": source })).open("src/a.clj")).toEqual([]);
});

test("of a project outside the editor's folder, only the open files are shown", async () => {
  const editor = await editorIn(SHOP);
  const library = project({ "deps.edn": "{}", "a.clj": "(inc)", "b.clj": "(dec)" });
  const [a, b] = ["a.clj", "b.clj"].map((file) => relative(editor.root, join(library, file)));
  expect(rulesOf(await editor.open(a))).toEqual(["arity"]);
  await editor.open(SPECS);
  await editor.shows(CART, "return-spec");
  expect(editor.latest(b)).toBeUndefined();
});

test("names files as the editor does, through a link and with spaces", async () => {
  const link = join(project(), "my shop");
  symlinkSync(project({ "deps.edn": "{}", ...SHOP }), link);
  const editor = await launch(link).editor.initialize(null);
  await editor.open(SPECS);
  await editor.shows(CART, "return-spec");
});

test("exits with 0 after shutdown, and with 1 when the editor just goes", async () => {
  const [orderly, abrupt] = [launch(project()), launch(project())];
  await (await orderly.editor.initialize()).leave();
  await abrupt.editor.initialize();
  abrupt.child.stdin.end();
  expect([await orderly.status, await abrupt.status]).toEqual([0, 1]);
});

test("without navigation, it offers nothing that clojure-lsp has but hover and quick fixes", async () => {
  const offers = async (initializationOptions) => {
    const params = { capabilities: {}, initializationOptions };
    const answer = await launch(project()).editor.connection.sendRequest("initialize", params);
    return Object.keys(answer.capabilities).filter((name) => name.endsWith("Provider"));
  };
  const own = ["hoverProvider", "codeActionProvider", "executeCommandProvider"];
  expect(await offers({ navigation: false })).toEqual(own);
  expect((await offers({})).filter((name) => !own.includes(name))).toEqual([
    "definitionProvider",
    "renameProvider",
    "semanticTokensProvider",
  ]);
});
