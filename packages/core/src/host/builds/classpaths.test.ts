import { describe, it } from "vitest";
import { artifact, at, needs, versioned } from "../../testing/maven.ts";
import { expectRepository, seeing } from "../../testing/repository.ts";

/** `near` asks for version 1 of `lib`, and `far` for version 2 by way of `middle`. */
const home = {
  ...artifact("lib", "1"),
  ...artifact("lib", "2"),
  ...artifact("lib", "3"),
  ...artifact("near", "1", needs(["lib", at(1)])),
  ...artifact("middle", "1", needs(["lib", at(2)])),
  ...artifact("far", "1", needs(["middle", at(1)])),
  ...artifact("ahead", "1", needs(["lib", at(9)])),
  ".gitlibs/libs/org.x/lib/abc123/deps.edn": "{}",
  ".gitlibs/libs/org.x/lib/abc123/src/x/lib.clj": versioned("lib", "3"),
};

const check = (files) => expectRepository(files, { home });
const dep = (name, version = 1, more = "") => `org.x/${name} {:mvn/version "${version}" ${more}}`;
const lib = (version) => dep("lib", version);
const lein = (text) => `(defproject app "1" ${text})`;

describe("Leiningen", () => {
  it.each([
    [':dependencies [[org.x/far "1"] [org.x/near "1"]]', 1],
    [':dependencies [[org.x/near "1"] [org.x/ahead "1"]]', 1],
    [':dependencies [[org.x/ahead "1"] [org.x/near "1"]]', null],
    [':dependencies [[org.x/far "1"] [org.x/near "1" :exclusions [org.x/lib]]]', 2],
    [':dependencies [[org.x/far "1"]] :exclusions [org.x/lib]', null],
    [':dependencies [[org.x/lib "3"]] :exclusions [org.x/lib]', 3],
    [':dependencies [[org.x/lib]] :managed-dependencies [[org.x/lib "3"]]', 3],
    [':dependencies [[org.x/lib :scope "provided"]] :managed-dependencies [[org.x/lib "3"]]', 3],
    [':dependencies [[org.x/lib nil]] :managed-dependencies [[org.x/lib "3"]]', 3],
    [':dependencies [[org.x/far "1"]] :managed-dependencies [[org.x/lib "1"]]', 1],
    [':dependencies [[org.x/lib "2"]] :managed-dependencies [[org.x/lib "1"]]', 2],
    [':managed-dependencies [[org.x/lib "1"]]', null],
    [':dependencies [[org.x/lib "[1,3)"]]', null],
    [':dependencies [[org.x/lib ~computed]] :managed-dependencies [[org.x/lib "1"]]', null],
    [':plugins [[org.x/lib "1"]]', null],
    [':profiles {:provided {:dependencies [[org.x/lib "2"]]}}', 2],
  ])("with %s gets version %s", (text, version) =>
    check({ "project.clj": lein(text), "src/app.clj": seeing(version) }),
  );

  it("inherits managed versions from a parent project", () =>
    check({
      "project.clj": lein(':managed-dependencies [[org.x/lib "2"]]'),
      "m/project.clj": lein(':parent-project {:path "../project.clj"} :dependencies [[org.x/lib]]'),
      "m/src/app.clj": seeing(2),
    }));

  it("gives a profile's version to the profile's paths alone", () =>
    check({
      "project.clj": lein(`:dependencies [[org.x/lib "1"]]
        :profiles {:dev {:dependencies [[org.x/lib "2"]]}
                   :bench {:source-paths ["bench"] :dependencies [[org.x/lib "3"]]}}`),
      "src/app.clj": seeing(1),
      "test/app_test.clj": seeing(2, "app-test"),
      "bench/timing.clj": seeing(3, "timing"),
    }));

  it("drops the project's dependencies in a profile that says ^:replace", () =>
    check({
      "project.clj": lein(`:dependencies [[org.x/near "1"]]
        :profiles {:tool {:source-paths ["tool"] :dependencies ^:replace [[org.x/far "1"]]}}`),
      "src/app.clj": seeing(1),
      "tool/run.clj": seeing(2, "run"),
    }));
});

describe("tools.deps", () => {
  it.each([
    [`${dep("near")} ${dep("far")}`, 2],
    [`${dep("far")} ${lib(1)}`, 1],
    [`${dep("near")} ${dep("ahead")}`, null],
    [`${dep("near")} ${dep("far", 1, ":exclusions [org.x/lib]")}`, 1],
    [dep("far", 1, ":exclusions [org.x/middle]"), null],
    [`${dep("far")} org.x/lib {:git/tag "v3" :git/sha "abc1"}`, 3],
    [lib("RELEASE"), null],
  ])("with %s gets version %s", (deps, version) =>
    check({ "deps.edn": `{:deps {${deps}}}`, "src/app.clj": seeing(version) }),
  );

  it.each([
    ["", 2],
    [`:extra-deps {${dep("near")}}`, 2],
    [`:extra-deps {${lib(3)}}`, 3],
    [`:override-deps {${lib(1)}}`, 1],
    [`:extra-deps {org.x/lib nil} :default-deps {${lib(3)}}`, 3],
    [`:deps {${dep("near")}}`, 1],
    [`:replace-deps {${dep("near")}}`, 1],
    [":replace-deps {}", null],
  ])("gives an alias with `%s` version %s, and leaves the project's", (alias, version) =>
    check({
      "deps.edn": `{:deps {${dep("far")}} :aliases {:tool {:extra-paths ["tool"] ${alias}}}}`,
      "src/app.clj": seeing(2),
      "tool/run.clj": seeing(version, "run"),
    }),
  );

  it.each([
    [`:a {:extra-deps {${lib(1)}}}`, 1],
    [`:a {:extra-deps {${lib(1)}}} :b {:extra-deps {${lib(2)}}}`, null],
    [`:a {:replace-deps {${lib(1)}}}`, null],
    [`:a {:deps {${lib(1)}}}`, null],
  ])("lends the project what only the aliases %s have: version %s", (aliases, version) =>
    check({ "deps.edn": `{:aliases {${aliases}}}`, "src/app.clj": seeing(version) }),
  );

  it.each([
    [":extra-paths", 1],
    [":replace-paths", null],
  ])("shows the project's source to an alias with %s: version %s", (key, version) =>
    check({
      "deps.edn": `{:aliases {:tool {${key} ["tool"]}}}`,
      "src/x/lib.clj": versioned("lib", "1"),
      "tool/run.clj": seeing(version, "run"),
    }),
  );

  it("keeps apart two aliases that each have a file for one namespace", () =>
    check({
      "deps.edn": '{:aliases {:dev {:extra-paths ["a" "b"]} :prod {:extra-paths ["c" "d"]}}}',
      "a/x/lib.clj": versioned("lib", "1"),
      "b/dev.clj": seeing(1, "dev"),
      "c/x/lib.clj": versioned("lib", "2"),
      "d/prod.clj": seeing(2, "prod"),
    }));
});

describe("bb.edn", () => {
  it.each([
    [lib(2), 2],
    ["", null],
    ['me/app {:local/root "."}', 1],
  ])("with `%s` gives its scripts version %s, and the JVM its own", (deps, version) =>
    check({
      "deps.edn": `{:deps {${lib(1)}}}`,
      "bb.edn": `{:paths ["script"] :deps {${deps}}}`,
      "src/app.clj": seeing(1),
      "script/task.clj": seeing(version, "task"),
    }),
  );

  it("lends the JVM nothing", () =>
    check({
      "deps.edn": "{}",
      "bb.edn": `{:deps {${lib(2)}}}`,
      "src/app.clj": seeing(null),
      "src/task.bb": seeing(2, "task"),
    }));
});

it("shadow-cljs has its own dependencies, unless it borrows those of deps.edn", async () => {
  const files = (more, version) => ({
    "deps.edn": `{:deps {${lib(1)}}}`,
    "shadow-cljs.edn": `{:source-paths ["src"] :dependencies [[org.x/lib "2"]] ${more}}`,
    "src/app.cljs": seeing(version),
    "src/server.clj": seeing(1, "server"),
  });
  await check(files("", 2));
  await check(files(":deps true", 1));
});

describe("projects in one repository", () => {
  it("do not share a classpath", () =>
    check({
      "deps.edn": `{:deps {${lib(1)}}}`,
      "src/app.clj": seeing(1),
      "tools/a/project.clj": lein(':dependencies [[org.x/lib "2"]]'),
      "tools/a/src/app.clj": seeing(2),
      "tools/b/deps.edn": "{}",
      "tools/b/src/app.clj": seeing(null),
    }));

  it.each([
    ['m/m {:local/root "../app-old"}', 1],
    ['m/m {:local/root "../vendor/new"}', 2],
    ['m/m {:local/root "../bridge"}', 2],
    ["", null],
  ])("get the twin namespace that `%s` leads to: version %s", (deps, version) =>
    check({
      "app-old/deps.edn": "{}",
      "app-old/src/x/lib.clj": versioned("lib", "1"),
      "vendor/new/deps.edn": "{}",
      "vendor/new/src/x/lib.clj": versioned("lib", "2"),
      "bridge/deps.edn": '{:deps {n/n {:local/root "../vendor/new"}}}',
      "app/deps.edn": `{:deps {${deps}}}`,
      "app/src/app.clj": seeing(version),
    }),
  );

  it.each([
    [lib(1), 1],
    [lib(8), null],
    ['org.x/lib {:local/root "../.."}', 3],
  ])("an example with %s gets version %s", (deps, version) =>
    check({
      "deps.edn": "{}",
      "src/x/lib.clj": versioned("lib", "3"),
      "examples/demo/deps.edn": `{:deps {${deps}}}`,
      "examples/demo/src/app.clj": seeing(version),
    }),
  );

  it.each([
    ['"3-SNAPSHOT"', 3],
    ["~version", 3],
    ['"1"', 1],
    ['"8"', null],
  ])("a Leiningen module that asks its sibling for %s gets version %s", (asked, version) =>
    check({
      "lib/project.clj": '(defproject org.x/lib "3-SNAPSHOT")',
      "lib/src/x/lib.clj": versioned("lib", "3"),
      "app/project.clj": lein(`:dependencies [[org.x/lib ${asked}]]`),
      "app/src/app.clj": seeing(version),
    }),
  );

  it.each([
    ["workspace.edn", 1],
    ["other.edn", null],
  ])("a Polylith brick beside %s sees another: version %s", (name, version) =>
    check({
      [name]: "{}",
      "components/lib/deps.edn": "{}",
      "components/lib/src/x/lib.clj": versioned("lib", "1"),
      "bases/app/deps.edn": "{}",
      "bases/app/src/app.clj": seeing(version),
    }),
  );

  it("do not share specs", () => {
    const fdef = "(clojure.spec.alpha/fdef far/away :args (clojure.spec.alpha/cat :n int?))";
    const call = (name) => `(ns ${name} (:require far)) (defn f [] (far/away :k))`;
    return check({
      "a/deps.edn": "{}",
      "a/src/specs.clj": `(ns specs (:require clojure.spec.alpha far)) ${fdef}`,
      "a/src/one.clj": `${call("one")} ;! error argument-spec`,
      "b/deps.edn": "{}",
      "b/src/two.clj": call("two"),
    });
  });
});
