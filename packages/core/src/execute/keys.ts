import type { Span } from "../base/source.ts";
import { isAnotherWord, nearest } from "../base/spelling.ts";
import { CLOSED_KEYS, type OpenKeys } from "../samples/open-keys.ts";
import { explain } from "../specs/explain.ts";
import { definitionsOf } from "../specs/registry.ts";
import type { Spec } from "../specs/spec.ts";
import { validate } from "../specs/validate.ts";
import { MapValue, OpenMap } from "../values/map.ts";
import { Keyword } from "../values/names.ts";
import { run } from "../values/run.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { asOverhead, type MayLack } from "./breach.ts";
import { here } from "./call-frame.ts";
import type { Execution } from "./execution.ts";
import type { Occurrence } from "./trace.ts";

/** The spec that a qualified key has of its own, in either registry. */
export function specOfKey(key: Keyword): Spec | undefined {
  if (key.ns === null) return undefined;
  const name = key.text();
  for (const flavour of ["spec", "malli"] as const) {
    if (definitionsOf(flavour, name).length > 0) return { type: "ref", flavour, name, text: name };
  }
  return undefined;
}

function nearMiss(key: Keyword, { listed }: OpenKeys): Keyword | undefined {
  if (specOfKey(key)) return undefined;
  const keys = listed.filter((other) => other instanceof Keyword);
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

function holds(value: Value, key: Keyword, held: Value, depth = 0): boolean {
  if (!(value instanceof MapValue) || depth > 3) return false;
  if (value.entry(key)?.value === held) return true;
  return value.entries().some((entry) => holds(entry.value, key, held, depth + 1));
}

/** What one run does with the keys of maps. */
export class KeyUses {
  private readonly answers = new Map<OpenKeys, Map<Value, boolean>>();
  private readonly suspects: Occurrence[] = [];

  constructor(private readonly execution: Execution) {}

  private isPromise(keys: OpenKeys): boolean {
    return keys.listed.length > 0 && this.execution.isSampled(keys);
  }

  readonly mayLack: MayLack = (keys, key) =>
    this.isPromise(keys) && this.answers.get(keys)?.get(key) === undefined;

  isAbsent(keys: OpenKeys, key: Keyword, inOwnBody: boolean): boolean {
    const known = this.answers.get(keys) ?? new Map<Value, boolean>();
    this.answers.set(keys, known);
    const answer = known.get(key) ?? (inOwnBody && this.decide(keys, key));
    known.set(key, answer);
    return answer;
  }

  private decide(keys: OpenKeys, key: Keyword): boolean {
    const { execution } = this;
    const { site } = run;
    if (keys.listed.length === 0 || !execution.subject.bodyIndex.owns(site)) return false;
    const meant = asOverhead(() => nearMiss(key, keys));
    if (meant) {
      const place = here(site);
      execution.report({ rule: "missing-key", key, spec: keys.spec, cause: meant }, place);
      return false;
    }
    if (!this.isPromise(keys) || !asOverhead(() => specOfKey(key))) return false;
    const way = execution.choices.choose(key, false);
    execution.assume({ type: "absent", key, keys, site, way });
    return way;
  }

  /** In a closed map the key is simply absent, so a near miss counts only if nothing breaks. */
  lookedUp(key: Keyword, map: MapValue): void {
    const { execution } = this;
    const { site } = run;
    const keys = CLOSED_KEYS.get(map);
    if (!keys || keys.listed.includes(key) || !execution.subject.bodyIndex.owns(site)) return;
    const cause = asOverhead(() => nearMiss(key, keys));
    if (!cause) return;
    this.suspects.push(
      execution.occurrence({ rule: "missing-key", key, spec: keys.spec, cause }, here(site)),
    );
  }

  assigned(key: Keyword, given: Value, site: Span): void {
    const { execution } = this;
    if (execution.subject.clauses.length === 0 || !execution.subject.bodyIndex.owns(site)) return;
    const value = isUnknown(given) ? given.settled : given;
    const spec = asOverhead(() => specOfKey(key));
    if (!spec || asOverhead(() => validate(spec, value)) !== "invalid") return;
    const failures = asOverhead(() => explain(spec, value));
    const place = here(site);
    this.suspects.push(
      execution.occurrence({ rule: "key-spec", key, value, spec, failures }, place),
    );
  }

  /** The bad values that keys were given, in a run that had no other fault. */
  occurrences(args: readonly Value[], result: Value): Occurrence[] {
    return this.suspects.map((occurrence) => {
      const { detail, site } = occurrence.fault;
      if (detail.rule !== "key-spec") return occurrence;
      const isUpdate =
        this.execution.subject.bodyIndex.callAt(site) !== undefined &&
        site !== occurrence.fault.span;
      const hasSpec =
        isUpdate && args.some((arg) => arg instanceof OpenMap && arg.entry(detail.key));
      return { ...occurrence, incidental: !hasSpec && !holds(result, detail.key, detail.value) };
    });
  }
}
