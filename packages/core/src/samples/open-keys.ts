import type { Spec } from "../specs/spec.ts";
import { Kind } from "../values/kind.ts";
import type { MapValue, Openness } from "../values/map.ts";
import { Keyword } from "../values/names.ts";
import { run } from "../values/run.ts";
import { Unknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import type { KeyReads } from "./key-reads.ts";

/** An observer that has a say in reads of keys that a map's spec does not list. */
export interface KeyWatcher {
  /** Whether this run takes the key to be absent. */
  isAbsent(keys: OpenKeys, key: Keyword): boolean;
}

function watchesKeys(observer: object): observer is KeyWatcher {
  return "isAbsent" in observer;
}

/** The keys of a sample of an open map spec, beyond those that the sample holds. */
export class OpenKeys implements Openness {
  readonly complete = true;
  private readonly rest = new Unknown(Kind.map, { cause: "open", name: "an unlisted key" });

  constructor(
    readonly spec: Spec,
    /**
     * Keys named by the spec or by another branch of its `s/or`: absent unless the map has them.
     */
    readonly listed: readonly Value[],
    readonly reads?: KeyReads,
  ) {}

  unlisted(key: Value): Value | undefined {
    if (this.listed.includes(key)) return undefined;
    const { observer } = run;
    if (key instanceof Keyword && watchesKeys(observer) && observer.isAbsent(this, key)) {
      return undefined;
    }
    return this.rest.remember(this, [key], () => this.rest.derive(Kind.any, []));
  }
}

/** The keys that the spec lists, for each sample of a closed map. */
export const CLOSED_KEYS = new WeakMap<MapValue, OpenKeys>();
