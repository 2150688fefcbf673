import type { Span } from "../base/source.ts";
import { isAnotherWord, nearest } from "../base/spelling.ts";
import type { BodyIndex, CallNode } from "../execute/body-index.ts";
import { asOverhead } from "../execute/breach.ts";
import { type BodyPlace, here } from "../execute/call-frame.ts";
import type { FaultReport } from "../execute/detector.ts";
import type { Brief, Detail, Fault, Wording } from "../execute/fault.ts";
import { registeredSpecOf } from "../execute/keys.ts";
import { walk } from "../expand/tree.ts";
import { CLOSED_KEYS, type OpenKeys } from "../samples/open-keys.ts";
import { MapValue } from "../values/map.ts";
import { Keyword } from "../values/names.ts";
import { run } from "../values/run.ts";
import { respelling } from "./phrases.ts";
import type { RuleDefinition } from "./rule.ts";
import { keysWithoutSpec } from "./unspecced-key.ts";

export const missingKeyRule: RuleDefinition<"missing-key"> = {
  name: "missing-key",
  ceiling: "warning",
  isAboutContracts: true,
  summary: "A key is read from a map whose spec does not list it.",
  description:
    "Maps are open, so this is reported in two cases only: the key is a near miss for a listed " +
    "one or for one with a spec, or it has a spec of its own and its absence breaks something.",
  example: `(s/def :customer/name string?)

(>defn greeting [customer]
  [(s/keys :req [:customer/name]) => string?]
  (str "Dear " (:customer/nmae customer)))`,
  advice: "Correct the key, or list it in the map's spec.",
  needs: "own-contract",
  on: {
    readUnlisted: ({ key, keys, at }) => misspelt(key, keys, at),
    lookedUp({ key, collection, depth }, { subject }) {
      const keys = depth === 0 && collection instanceof MapValue && CLOSED_KEYS.get(collection);
      const { site } = run;
      if (!keys || !(key instanceof Keyword) || keys.listed.includes(key)) return undefined;
      const report = subject.bodyIndex.owns(site) ? misspelt(key, keys, here(site)) : undefined;
      // In a closed map the key is simply absent, so a near miss counts only if nothing breaks.
      return report && { ...report, isSecondary: true };
    },
  },
  // A fault that rests on a key's absence is about the read of that key.
  claim(cause) {
    const absence = cause.assumptions.findLast((one) => one.type === "absent" && one.way);
    if (absence?.type !== "absent") return undefined;
    const { key, keys, site } = absence;
    const detail = unlisted(key, keys, (fault, bodyIndex) => {
      const { message, brief } = cause.word({ ...cause, path: fault.path }, bodyIndex);
      const facts = [{ label: "without it", text: brief?.headline ?? message }];
      return { message: `Without that key: ${message}`, facts };
    });
    return { detail, site };
  },
  // A slip for a key with a spec is one whatever map it is read from.
  inspect: (form) => keysWithoutSpec(form, "misspelt"),
};

function nearMiss(key: Keyword, { listed }: OpenKeys): Keyword | undefined {
  if (registeredSpecOf(key)) return undefined;
  const keys = listed.filter((other) => other instanceof Keyword);
  // `{:keys [_title]}` only shows which keys the map has: the underscore marks the name as unused.
  if (key.name.startsWith("_")) return undefined;
  const siblings = keys.filter(
    (other) => other.ns === key.ns && !isAnotherWord(key.name, other.name),
  );
  const name = nearest(
    key.name,
    siblings.map((other) => other.name),
    key.name.length > 9 ? 2 : 1,
  );
  if (name !== undefined) return siblings.find((other) => other.name === name);
  const namesakes = keys.filter((other) => other.name === key.name);
  const isSlip = (ns: string | null) =>
    ns === null || key.ns === null || nearest(key.ns, [ns], 1) !== undefined;
  return namesakes.find((other) => isSlip(other.ns));
}

function keyIn(call: CallNode, key: Keyword): Span | undefined {
  let found: Span | undefined;
  walk(call, (node) => {
    if (node.op === "const" && node.value === key) found ??= node.span;
    return node === call || node.op === "vector";
  });
  return found;
}

/** Words what follows the opening sentence, and the headline. */
type Sequel = (
  fault: Fault,
  bodyIndex: BodyIndex,
) => Pick<Wording, "message" | "fixes"> & Pick<Brief, "facts">;

function unlisted(key: Keyword, { spec }: OpenKeys, more: Sequel): Detail {
  const opening = `The map's spec \`${spec.text}\` does not list \`${key.text()}\`.`;
  const { span } = spec;
  const related = span ? [{ span, role: "spec", message: "The map's spec" } as const] : [];
  return {
    pointAt: (call) => keyIn(call, key),
    word(fault, bodyIndex) {
      const { message, fixes, facts } = more(fault, bodyIndex);
      const brief = { headline: `the key \`${key.text()}\` is not in the map's spec`, facts };
      const cause = `unlisted ${key.text()} ${spec.text}`;
      return { message: `${opening} ${message}`, brief, cause, spec: spec.text, related, fixes };
    },
  };
}

function misspelt(key: Keyword, keys: OpenKeys, at: BodyPlace): FaultReport | undefined {
  const meant = asOverhead(() => nearMiss(key, keys));
  if (!meant) return undefined;
  const message = `Did you mean \`${meant.text()}\`?`;
  const detail = unlisted(key, keys, ({ span }) => ({
    message,
    facts: [{ label: "help", text: `did you mean \`${meant.text()}\`?` }],
    fixes: respelling(span, key, meant),
  }));
  // A misspelt key is one on whatever path it is read.
  return { ...detail, at, restsOn: "nothing" };
}
