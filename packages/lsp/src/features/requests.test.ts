import { expect, test } from "vitest";
import { namespace } from "../../../cli/src/testing/projects.ts";
import { editorIn, rulesOf } from "../testing/editor.ts";
import { LEGEND } from "./tokens.ts";

const [SPECS, CART] = ["src/specs.clj", "src/cart.clj"];
const FILES = {
  [SPECS]: namespace(
    "specs",
    "(s/def :shop/size #{:small :large})",
    "(s/def :shop/count (s/int-in 1 4))",
    "(s/def :shop/item (s/keys :req [:shop/size :shop/count]))",
    "(defmacro with-twice [[name value] & body] `(let [~name (* 2 ~value)] ~@body))",
  ),
  [CART]: namespace(
    "cart",
    "(require '[specs :refer [with-twice]])",
    "(>defn weight [{:shop/keys [size count]}] [:shop/item => int?]",
    "  (with-twice [double count]",
    "    (if (= size :large) (do size double) count)))",
    "(defn heavy? [item] (> (weight item) 4))",
  ),
};

async function cart(...forms) {
  const editor = await editorIn({
    ...FILES,
    ...(forms.length && { [CART]: namespace("cart", ...forms) }),
  });
  await editor.open(CART);
  return editor;
}

/** The lines of a hover's last block of code. */
function samplesOf(hover) {
  return hover.contents.value.split("```clojure\n").at(-1).split("\n").slice(0, -1).sort();
}

test("hover on a local shows the values that reach that place, through a macro too", async () => {
  const editor = await cart();
  const samples = async (marked) => samplesOf(await editor.ask("hover", CART, marked));
  expect(await samples("[si|ze count]")).toEqual([":large", ":small"]);
  expect(await samples("(do si|ze")).toEqual([":large"]);
  expect(await samples("[dou|ble count]")).toEqual(["2", "4", "6"]);
  expect(await samples("(weight it|em)")).toEqual([expect.stringContaining("#gra/unknown")]);
  expect(await editor.ask("hover", CART, "item) |4")).toBeNull();
});

test("hover on a function or a spec shows its contract and examples", async () => {
  const editor = await cart();
  for (const marked of ["(wei|ght item)", ">defn |weight"]) {
    const hover = await editor.ask("hover", CART, marked);
    expect(hover.contents.value).toContain("cart/weight\n[:shop/item => int?]");
    expect(samplesOf(hover)[0]).toMatch(/^\(weight \{.*:shop\/size.*\}\) ;=> \d$/);
  }
  await editor.open(SPECS);
  const hover = await editor.ask("hover", SPECS, "[:shop/si|ze");
  expect(hover.contents.value).toContain("#{:small :large}");
  expect(samplesOf(hover)).toEqual([":large", ":small"]);
});

test("goes to the definition of a local, a var, a macro and a spec", async () => {
  const editor = await cart();
  const target = async (marked) => {
    const [{ uri, range }] = await editor.ask("definition", CART, marked);
    const file = uri === editor.uri(CART) ? CART : SPECS;
    const line = editor.text(file).split("\n")[range.start.line];
    return `${file}:${range.start.line + 1} ${line.slice(range.start.character, range.end.character)}`;
  };
  expect(await target("size dou|ble)")).toBe("src/cart.clj:4 double");
  expect(await target("(do |size")).toBe("src/cart.clj:3 size");
  expect(await target("(weight| item)")).toBe("src/cart.clj:3 weight");
  expect(await target("(with-t|wice")).toBe("src/specs.clj:5 with-twice");
  expect(await target(":shop/it|em")).toBe("src/specs.clj:4 :shop/item");
  expect(await editor.ask("definition", CART, ":lar|ge")).toEqual([]);
});

test("renames a local through a macro, and keeps the key that a destructured name reads", async () => {
  const editor = await cart();
  const renamed = async (marked, newName) =>
    editor.applied(CART, await editor.ask("rename", CART, marked, { newName }));
  expect(await renamed("size dou|ble)", "both")).toBe(FILES[CART].replaceAll("double", "both"));
  const text = await renamed("(= si|ze", "z");
  expect(text).toContain("[{z :shop/size :shop/keys [count]}]");
  expect(text).toContain("(if (= z :large) (do z double) count)");
  await expect(renamed("[dou|ble", "size")).rejects.toThrow("already means something");
  await expect(renamed("[dou|ble", "a b")).rejects.toThrow("cannot be the name");
  await expect(renamed("(wei|ght item", "w")).rejects.toThrow("Only a local");
  expect(await editor.ask("prepareRename", CART, "(wei|ght item")).toBeNull();
  expect(await editor.ask("prepareRename", CART, "[it|em]")).toMatchObject({ start: { line: 5 } });
});

test("semantic tokens tell a local from the var that it hides", async () => {
  const editor = await cart("(defn f [count] (if count (inc 1) (String. count)))");
  const { data } = await editor.ask("semanticTokens/full", CART, "|");
  const tokens = [];
  for (let i = 0, [line, column] = [0, 0]; i < data.length; i += 5) {
    [line, column] = data[i] > 0 ? [line + data[i], data[i + 1]] : [line, column + data[i + 1]];
    const text = editor
      .text(CART)
      .split("\n")
      [line].substr(column, data[i + 2]);
    if (line === 1) tokens.push(`${text} ${LEGEND.tokenTypes[data[i + 3]]} ${data[i + 4]}`);
  }
  expect(tokens.join(", ")).toBe(
    "defn macro 2, f function 1, count variable 1, if keyword 0, count variable 0, " +
      "inc function 2, String. class 0, count variable 0",
  );
});

test.each([
  ["Change to :shop/size", "(>defn f [m] [:shop/item => any?] (:shop/si|se m))", "(:shop/size m)"],
  ["Change to :shop/item", "(>defn f [m] [:shop/it|me => any?] m)", "[:shop/item =>"],
  ["Make the return spec nilable", "(>defn f [n] [int? => int?] (|when (pos? n) n))", "int?)]"],
  [
    "Ignore this return-spec problem",
    "(>defn f [] [=> int?] :|no)",
    "#_{:gra/ignore [:return-spec]} :no",
  ],
])("the action %s removes its problem", async (title, marked, fixed) => {
  const editor = await cart(marked.replace("|", ""));
  expect(await editor.settled(CART)).toHaveLength(1);
  const context = { diagnostics: [] };
  expect(await editor.ask("codeAction", CART, "|(ns", { context })).toEqual([]);
  const actions = await editor.ask("codeAction", CART, marked, { context });
  const text = editor.applied(CART, actions.find((action) => action.title === title).edit);
  expect(text).toContain(fixed);
  expect(rulesOf(await editor.edit(CART, editor.text(CART), text))).toEqual([]);
});
