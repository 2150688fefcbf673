import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { checkProject, LiveProject, Session } from "../../index.ts";
import { artifact, versioned } from "../../testing/maven.ts";
import { expectRepository, scratchHome, seeing } from "../../testing/repository.ts";
import { scratchFolder, writeFiles } from "../../testing/scratch-folder.ts";

const UNRESOLVED = ";! error unresolved-symbol";

describe("reader features", () => {
  const branches = (feature, its, other) => `(ns app)
    (defn f [] #?(${feature} (inc) ${its}
                  :default (dec))) ${other}
    #?(:cljs nil)`;
  const shadow = (text) => ({ "shadow-cljs.edn": `{:source-paths ["src"] ${text}}` });
  const NODE = "{:compiler-options {:reader-features #{:node}}}";

  it.each([
    [`:builds {:a ${NODE}}`, ";! error arity", ""],
    [`:build-defaults ${NODE} :builds {:a {}}`, ";! error arity", ""],
    [`:target-defaults {:t ${NODE}} :builds {:a {:target :t}}`, ";! error arity", ""],
    [`:builds {:a ${NODE} :b {}}`, ";! error arity", ";! error arity"],
    [":builds {:a {}}", "", ";! error arity"],
  ])("of shadow-cljs pick the branches: %s", (text, its, other) =>
    expectRepository({ ...shadow(text), "src/app.cljc": branches(":node", its, other) }),
  );

  it("of one build may define a name that shared code uses", () =>
    expectRepository({
      ...shadow(`:builds {:a ${NODE} :b {}}`),
      "src/disk.cljc": "(ns disk) #?(:node (def root 1)) #?(:cljs (def cache 2))",
      "src/app.cljs": `(ns app (:require disk))
        (defn f [] disk/root)
        (defn g [] disk/other) ${UNRESOLVED}`,
    }));

  it.each([
    [{ "bb.edn": '{:paths ["src"]}' }, ";! error arity", ""],
    [{ "deps.edn": "{}" }, "", ";! error arity"],
    [{ "deps.edn": "{}", "bb.edn": '{:paths ["src"]}' }, ";! error arity", ";! error arity"],
  ])("have :bb only in Babashka: %j", (build, its, other) =>
    expectRepository({
      ...build,
      "src/app.cljc": `(ns app)
        (defn f [] #?(:bb (inc) ${its}
                      :clj (dec))) ${other}`,
    }),
  );
});

describe("Babashka", () => {
  const script = (marker) => `(ns user)
    (println (str/upper-case "a")) ${marker}
    (println (inc)) ;! error arity`;

  it.each([
    ["src/task.bb", "", ""],
    ["src/task.clj", "#!/usr/bin/env bb\n", ""],
    ["src/user.clj", "", UNRESOLVED],
  ])("runs %s that starts with %j, with its own aliases", (path, start, marker) =>
    expectRepository({ "deps.edn": "{}", [path]: start + script(marker) }),
  );

  it("checks a script that lies outside the paths", () =>
    expectRepository({
      "bb.edn": '{:paths ["src"]}',
      "src/x/lib.clj": versioned("lib", "1"),
      "release.bb": seeing(1, "release"),
      "bin/task.bb": script(""),
    }));

  it("loads a .bb file before a .clj file, which the JVM loads", () =>
    expectRepository({
      "deps.edn": "{}",
      "bb.edn": '{:paths ["src" "script"]}',
      "src/x/lib.bb": versioned("lib", "2"),
      "src/x/lib.clj": versioned("lib", "1"),
      "src/app.clj": seeing(1),
      "script/task.clj": seeing(2, "task"),
    }));

  it.each([
    ['(pods/load-pod "./lib")', ""],
    ["", UNRESOLVED],
  ])("lets a pod supply what is required after `%s`", (loading, marker) =>
    expectRepository({
      "bb.edn": '{:paths ["src"]}',
      "src/x/lib.clj": "(ns x.lib)",
      "src/x/early.clj": "(ns x.early)",
      "src/task.clj": `(ns task (:require [babashka.pods :as pods] x.early))
        ${loading}
        (require '[x.lib :as lib])
        (defn f [] (lib/from-the-pod)) ${marker}
        (defn g [] (x.early/missing)) ${UNRESOLVED}`,
    }),
  );

  it.each([
    ["bb.edn", ""],
    ["deps.edn", UNRESOLVED],
  ])("takes a pod's namespace from the pod, and not from the pod's source: %s", (name, marker) =>
    expectRepository({
      [name]: '{:paths ["src"]}',
      "src/pod/acme/db.clj": "(ns pod.acme.db)",
      "src/task.clj": `(ns task (:require [pod.acme.db :as db])) (defn f [] (db/query)) ${marker}`,
    }),
  );
});

describe("a .cljs file", () => {
  const npm = (...names) =>
    JSON.stringify({ devDependencies: Object.fromEntries(names.map((name) => [name, "1"])) });
  const script = (marker) => `(ns app (:require [clojure.string :as str]))
    (defn f [x] (own-builtin x)) ${marker}
    (defn g [x] (str/own-builtin x)) ${marker}
    (defn h [x] (if)) ;! error syntax`;

  it.each([
    { "squint.edn": "{}" },
    { "cherry.edn": "{}" },
    { "nbb.edn": '{:paths ["src"]}' },
    { "package.json": npm("nbb") },
    { "deps.edn": "{}", "package.json": npm("squint-cljs") },
    { "deps.edn": "{}", "src/package.json": npm("cherry-cljs") },
  ])("may use names that ClojureScript lacks, with %j", (build) =>
    expectRepository({ ...build, "src/app.cljs": script("") }),
  );

  it.each([
    { "deps.edn": "{}" },
    { "deps.edn": "{}", "package.json": npm("nbb", "shadow-cljs") },
    { "deps.edn": "{}", "package.json": "{ damaged" },
    { "deps.edn": "{}", "tools/package.json": npm("nbb") },
    { "deps.edn": "{:deps {org.clojure/clojurescript nil}}", "package.json": npm("nbb") },
    { "shadow-cljs.edn": '{:source-paths ["src"]}', "package.json": npm("nbb") },
  ])("is held to ClojureScript's names, with %j", (build) =>
    expectRepository({ ...build, "src/app.cljs": script(UNRESOLVED) }),
  );

  it("is nbb's if its first line says so", () =>
    expectRepository({ "deps.edn": "{}", "src/app.cljs": `#!/usr/bin/env nbb\n${script("")}` }));

  it.each([
    ["squint.edn", ""],
    ["cherry.edn", ";! error arity"],
  ])("is run only where its data are Clojure's: %s", (name, marker) =>
    expectRepository({ [name]: "{}", "src/app.cljs": `(ns app) (defn f [] (inc)) ${marker}` }),
  );
});

describe("a change to the builds is noticed", () => {
  const deps = (version) => `{:deps {org.x/lib {:mvn/version "${version}"}}}`;
  const drivers = {
    "the cache on disk": (cwd) => async () => (await checkProject({ cwd, workers: 1 })).problems,
    "a session": (cwd) => {
      const session = new Session();
      return async () => (await session.check({ cwd, cache: false, workers: 1 })).problems;
    },
    "a live project": (cwd) => {
      const project = new LiveProject(".", { cwd });
      return () => {
        project.refresh();
        return project.problems(join(cwd, "src/app.clj"));
      };
    },
  };

  it.each(Object.keys(drivers))("by %s", async (name) => {
    const home = scratchHome(artifact("lib", "1"));
    const cwd = scratchFolder({ "deps.edn": deps(1), "src/app.clj": seeing(null) });
    const problems = drivers[name](cwd);
    const refusing = async () => (await problems()).map(({ message }) => /v\d/.exec(message)[0]);
    expect(await refusing()).toEqual(["v1"]);
    writeFiles(cwd, { "deps.edn": deps(2) });
    expect(await refusing()).toEqual([]);
    writeFiles(home, artifact("lib", "2"));
    expect(await refusing()).toEqual(["v2"]);
  });
});
