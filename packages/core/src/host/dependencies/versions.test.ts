import { describe, expect, it } from "vitest";
import { NO_VERSION } from "../builds/manifest.ts";
import { selectVersions } from "./versions.ts";

/** `"a 1 b c"` asks for version 1 of `a`, without `b` and `c`. `"a ?"` names no version. */
function coordinate(text) {
  const [name, version, ...excluded] = text.split(" ");
  const exclusions = excluded.map((each) => (each.includes("/") ? each : `g/${each}`));
  const origin = { "?": NO_VERSION, range: { type: "unknown" } }[version] ?? {
    type: "maven",
    version,
  };
  return { library: `g/${name}`, exclusions, ...origin };
}

const short = ({ library, type, version }) =>
  `${library.slice(2)} ${type === "maven" ? version : "?"}`;

function select(policy, wanted, graph, more = {}) {
  const inputs = { paths: [], dependencies: wanted.map(coordinate), ...more };
  const dependenciesOf = (each) => (graph[short(each)] ?? []).map(coordinate);
  return selectVersions(inputs, policy, dependenciesOf).map(short).sort().join(", ");
}

describe("of two versions", () => {
  const graph = {
    "a 1": ["b 1"],
    "b 1": ["z 2"],
    "c 1": ["z 1"],
    "z 1": ["old 1"],
    "z 2": ["new 1"],
  };

  it("Maven takes the nearest and tools.deps the newest, each with its own dependencies", () => {
    expect(select("nearest", ["a 1", "c 1"], graph)).toBe("a 1, b 1, c 1, old 1, z 1");
    expect(select("newest", ["a 1", "c 1"], graph)).toBe("a 1, b 1, c 1, new 1, z 2");
  });

  it("Maven takes the first at the same depth", () => {
    expect(select("nearest", ["b 1", "c 1"], graph)).toBe("b 1, c 1, new 1, z 2");
    expect(select("nearest", ["c 1", "b 1"], graph)).toBe("b 1, c 1, old 1, z 1");
  });

  it.each(["nearest", "newest"])("the project's own is the %s", (policy) => {
    expect(select(policy, ["b 1", "z 1"], graph)).toBe("b 1, old 1, z 1");
  });

  it("neither is the newest if one is a range", () => {
    expect(select("newest", ["a 1", "b 1"], { "a 1": ["z 1"], "b 1": ["z range"] })).toContain(
      "z ?",
    );
  });

  it.each([
    ["1.9", "1.10"],
    ["1.0-alpha9", "1.0-alpha10"],
    ["1.0-alpha2", "1.0-beta1"],
    ["1.0-RC1", "1.0-SNAPSHOT"],
    ["1.0.0-SNAPSHOT", "1.0"],
    ["1.0", "1.0-2"],
    ["1.0.1", "1.0-2"],
    ["1.0.Final", "1.0.1"],
  ])("%s is older than %s", (older, newer) => {
    const both = { "a 1": [`z ${older}`], "b 1": [`z ${newer}`] };
    expect(select("newest", ["a 1", "b 1"], both)).toBe(`a 1, b 1, z ${newer}`);
    expect(select("newest", ["b 1", "a 1"], both)).toBe(`a 1, b 1, z ${newer}`);
  });
});

describe.each(["nearest", "newest"])("where the %s wins", (policy) => {
  const graph = { "a 1": ["b 1"], "b 1": ["z 1"], "c 1": ["z 1"] };

  it("an exclusion holds at any depth below its dependency, and nowhere else", () => {
    expect(select(policy, ["a 1 z"], graph)).toBe("a 1, b 1");
    expect(select(policy, ["a 1 g/*"], graph)).toBe("a 1");
    expect(select(policy, ["a 1 z", "c 1"], graph)).toBe("a 1, b 1, c 1, z 1");
  });

  it("a cycle ends", () => {
    expect(select(policy, ["a 1"], { "a 1": ["b 1"], "b 1": ["a 2"] })).toBe("a 1, b 1");
  });
});

it("tools.deps keeps what one of two ways to a library does not exclude, and Maven does not", () => {
  const graph = { "a 1": ["m 1"], "b 1": ["m 1"], "m 1": ["z 1"] };
  expect(select("newest", ["a 1 z", "b 1"], graph)).toBe("a 1, b 1, m 1, z 1");
  expect(select("nearest", ["a 1 z", "b 1"], graph)).toBe("a 1, b 1, m 1");
});

it.each([
  ["managed", "z 1", "z 1"],
  ["managed", "z ?", "z 3"],
  ["managed", "z range", "z ?"],
  ["managed", "a 1", "a 1, z 3"],
  ["overrides", "z 1", "z 3"],
  ["overrides", "a 1", "a 1, z 3"],
  ["overrides", "b 1", "b 1"],
  ["defaults", "z ?", "z 3"],
  ["defaults", "a 1", "a 1, z 2"],
])("with z 3 among the %s, asking for %s gives %s", (key, wanted, expected) => {
  const more = { [key]: [coordinate("z 3")] };
  expect(select("nearest", [wanted], { "a 1": ["z 2"] }, more)).toBe(expected);
});
