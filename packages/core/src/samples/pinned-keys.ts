import type { Spec } from "../specs/spec.ts";
import { Kind } from "../values/kind.ts";
import { OpenMap } from "../values/map.ts";
import type { Keyword } from "../values/names.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { membersOf, Recorder } from "./comparisons.ts";
import type { Drawing } from "./drawing.ts";
import { examine } from "./examine.ts";
import { type KeyWatcher, OpenKeys } from "./open-keys.ts";
import { unknownOfKind } from "./open-values.ts";
import { drawScalar } from "./scalars.ts";
import { verdictOn } from "./verdict.ts";

const MAX_PINNED = 4;
const TRUTHY: Spec = { type: "any", text: "a key that a predicate reads" };

/** Notes the keys that a predicate reads from one map, beyond those that the map's spec lists. */
class UnlistedReads extends Recorder implements KeyWatcher {
  readonly keys: Keyword[] = [];

  constructor(private readonly map: OpenMap) {
    super();
  }

  isAbsent(keys: OpenKeys, key: Keyword): boolean {
    if (keys === this.map.openness) this.keys.push(key);
    return false;
  }

  /** The known values that an Unknown was compared with. */
  get constants(): Value[] {
    const isKnown = (value: Value) => !isUnknown(value);
    return this.comparisons.flatMap(({ how, left, right }) => {
      if (isKnown(left) === isKnown(right)) return [];
      return how === "member" ? membersOf(right) : [left, right].filter(isKnown);
    });
  }
}

/** Adds the unlisted keys that a predicate such as `#(= :a (:type %))` needs in order to pass. */
export function withPinnedKeys(
  drawing: Drawing,
  spec: Spec,
  map: OpenMap,
  pinned = 0,
): OpenMap | undefined {
  const reads = new UnlistedReads(map);
  examine(spec, map, reads);
  const [key] = reads.keys;
  if (!key || pinned >= MAX_PINNED || !(map.openness instanceof OpenKeys)) return undefined;
  const typed = [Kind.string, Kind.long, Kind.keyword].map(
    (kind) => drawScalar(drawing, kind) ?? null,
  );
  const values = [
    unknownOfKind(TRUTHY, Kind.truthy),
    ...drawing.dice.shuffled(reads.constants),
    ...typed,
    ...[Kind.map, Kind.vector, Kind.fn].map((kind) => unknownOfKind(TRUTHY, kind)),
    true,
  ];
  const without = new OpenKeys(map.openness.spec, [...map.openness.listed, key]);
  const options = [
    ...values.map((value) => new OpenMap(map.known.assoc(key, value), map.openness)),
    new OpenMap(map.known, without),
  ];
  const verdicts = options.map((option) => verdictOn(spec, option));
  const found = options[verdicts.indexOf("valid")];
  if (found) return found;
  // If the predicate goes on to read another key, this key was accepted: pin the next one.
  for (const [i, option] of options.entries()) {
    const deeper = verdicts[i] === "maybe" && withPinnedKeys(drawing, spec, option, pinned + 1);
    if (deeper) return deeper;
  }
  return undefined;
}
