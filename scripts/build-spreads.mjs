import { readFile } from "node:fs/promises";
import { transform } from "esbuild";

/**
 * Compiles the engine's `{ ...form, meta }` to `Object.assign({}, form, { meta })`. Node 20 gives
 * each object that a spread has added to a hidden class of its own. Making one takes ten times as
 * long, and slows every function that later reads it.
 */
export const plainSpreads = {
  name: "plain-spreads",
  setup(build) {
    build.onLoad({ filter: /packages.core.src.*\.ts$/ }, async ({ path }) => {
      const text = await readFile(path, "utf8");
      if (!text.includes("...")) return undefined;
      const { code } = await transform(text, {
        loader: "ts",
        sourcefile: path,
        sourcemap: "inline",
        supported: { "object-rest-spread": false },
        tsconfigRaw: {
          compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true },
        },
      });
      return {
        contents: code.replace(/__spread(?:Values|Props)\(/g, "Object.assign("),
        loader: "js",
      };
    });
  },
};
