import type { Build } from "./build.ts";
import type { Namespace } from "./namespace.ts";

/** What Babashka sets up in `user`, where a script with no `ns` form runs. */
const BABASHKA_ALIASES = {
  async: "clojure.core.async",
  bencode: "bencode.core",
  csv: "clojure.data.csv",
  curl: "babashka.curl",
  deps: "babashka.deps",
  edn: "clojure.edn",
  fs: "babashka.fs",
  io: "clojure.java.io",
  json: "cheshire.core",
  set: "clojure.set",
  shell: "clojure.java.shell",
  signal: "babashka.signal",
  str: "clojure.string",
  "tools.cli": "clojure.tools.cli",
  transit: "cognitect.transit",
  wait: "babashka.wait",
  xml: "clojure.data.xml",
  yaml: "clj-yaml.core",
};

/**
 * True for nbb, Cherry and Squint. Their standard namespaces have names that ClojureScript's lack,
 * and their macros need no JVM.
 */
export function hasOwnLibrary({ platform, dialect }: Build): boolean {
  return platform === "cljs" && dialect !== "clojurescript";
}

/** Squint's keywords are strings and its maps are objects, so the evaluator would mislead. */
export function hasClojureData({ dialect }: Build): boolean {
  return dialect !== "squint";
}

/** Gives a new namespace the names that its dialect supplies beyond Clojure's. */
export function addDialectNames(namespace: Namespace, build: Build): void {
  if (hasOwnLibrary(build)) {
    namespace.wildcards.push({ namespace: `${build.dialect}.builtins`, except: new Set() });
  }
  if (build.dialect !== "babashka") return;
  namespace.imports.set("File", "java.io.File");
  if (namespace.name !== "user") return;
  for (const [alias, name] of Object.entries(BABASHKA_ALIASES)) namespace.aliases.set(alias, name);
  namespace.unstable.add("*input*");
}
