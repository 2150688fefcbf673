import { entryOf, type Form, itemsOf, keywordOf, pairsOf } from "../../reader/form.ts";
import { type Manifest, stringsIn } from "./manifest.ts";
import { listedCoordinates, nestedEntries } from "./project-clj.ts";

/** `:entries [app.main]` and `:init-fn app.main/start` both name a namespace. */
function namespacesIn(form: Form): string[] {
  return form.type === "symbol" ? [form.ns ?? form.name] : itemsOf(form).flatMap(namespacesIn);
}

function featuresIn(form: Form | undefined): string[] {
  const sets = form ? nestedEntries(form, "reader-features") : [];
  return sets.flatMap(itemsOf).flatMap((feature) => keywordOf(feature)?.full ?? []);
}

export function fromShadowCljs(map: Form | undefined): Manifest {
  const builds = pairsOf(itemsOf(entryOf(map, "builds"))).map(([, build]) => build);
  const isOn = (form: Form | undefined) => form && !(form.type === "literal" && !form.value);
  const featuresOf = (build: Form) => {
    const target = keywordOf(entryOf(build, "target"))?.full ?? "";
    const ofTarget = entryOf(entryOf(map, "target-defaults"), target);
    return [entryOf(map, "build-defaults"), ofTarget, build].flatMap(featuresIn);
  };
  return {
    tool: "shadow",
    paths: stringsIn(entryOf(map, "source-paths")),
    dependencies: listedCoordinates(entryOf(map, "dependencies")),
    aliases: [],
    compilesClojureScript: true,
    borrowsClasspath: ["deps", "lein"].some((key) => isOn(entryOf(map, key))),
    featureSets: builds.map(featuresOf),
    entries: builds.flatMap(namespacesIn),
  };
}
