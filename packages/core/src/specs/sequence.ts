import { perWorld } from "../values/run.ts";
import { definitionsOf, resolved } from "./registry.ts";
import type { Pattern, Spec } from "./spec.ts";

/** The most patterns opened in one walk, which ends `(s/def ::a (s/cat :x ::a))`. */
const MAX_VISITS = 500;

/** What a spec matches inside a pattern: a regex spec, named or not, is spliced. */
export function patternOf(spec: Spec): Pattern {
  return splicedPattern(spec) ?? { op: "item", spec };
}

export function splicedPattern(spec: Spec): Pattern | undefined {
  const target = resolved(spec);
  if (target.type === "sequence") return target.pattern;
  if (target.type !== "ref") return undefined;
  const definitions = definitionsOf(target.flavour, target.name);
  if (!definitions.some((definition) => definition.type === "sequence")) return undefined;
  const parts = definitions.map((definition) => ({
    tag: undefined,
    pattern: { op: "item", spec: definition } as const,
  }));
  return { op: "alt", parts };
}

/** The spec of each item of a list of this length, where the spec leaves only one way to match. */
export function positional(spec: Spec, count: number): readonly Spec[] | undefined {
  const known = layoutsOf(spec);
  if (!known.has(count)) known.set(count, onlyLayout(spec, count));
  return known.get(count);
}

const layoutsOf = perWorld((_: Spec) => new Map<number, readonly Spec[] | undefined>());

function onlyLayout(spec: Spec, count: number): readonly Spec[] | undefined {
  let target = resolved(spec);
  for (let hops = 0; hops < MAX_VISITS; hops++) {
    const inner = target.type === "and" ? target.parts[0] : target.type === "nested" && target.spec;
    if (!inner) break;
    target = resolved(inner);
  }
  if (target.type === "tuple") return target.items.length === count ? target.items : undefined;
  if (target.type !== "sequence") return undefined;
  const ways = new Layouts(count).of(target.pattern)?.filter((way) => way.length === count);
  return ways?.length === 1 ? ways[0] : undefined;
}

type ItemSpecs = Spec[];

/** The ways in which a pattern lays specs over at most `count` items. Undefined if too many. */
class Layouts {
  private visits = 0;

  constructor(private readonly count: number) {}

  of(pattern: Pattern): ItemSpecs[] | undefined {
    if (this.visits++ > MAX_VISITS) return undefined;
    switch (pattern.op) {
      case "item": {
        const spliced = splicedPattern(pattern.spec);
        return spliced ? this.of(spliced) : [[pattern.spec]];
      }
      case "cat":
        return pattern.parts.reduce<ItemSpecs[] | undefined>(
          (ways, part) => this.joined(ways, this.of(part.pattern)),
          [[]],
        );
      case "alt": {
        const ways = pattern.parts.map((part) => this.of(part.pattern));
        return ways.every((way) => way !== undefined) ? ways.flat() : undefined;
      }
      case "repeat":
        return this.repeated(pattern);
      case "constrained":
        return this.of(pattern.pattern);
      case "keys":
        return undefined;
    }
  }

  private repeated({ pattern, min, max }: Pattern & { op: "repeat" }): ItemSpecs[] | undefined {
    const once = this.of(pattern);
    const all: ItemSpecs[] = [];
    let ways: ItemSpecs[] | undefined = [[]];
    for (let times = 0; times <= max && ways.length > 0; times++) {
      if (times >= min) all.push(...ways);
      ways = this.joined(ways, once);
      if (!ways) return undefined;
    }
    return all;
  }

  private joined(
    left: ItemSpecs[] | undefined,
    right: ItemSpecs[] | undefined,
  ): ItemSpecs[] | undefined {
    if (!left || !right) return undefined;
    this.visits += left.length * right.length;
    if (this.visits > MAX_VISITS) return undefined;
    const ways = left.flatMap((first) => right.map((second) => [...first, ...second]));
    return ways.filter((way) => way.length <= this.count);
  }
}
