import type { Span } from "../base/source.ts";
import type { Compared } from "../samples/comparisons.ts";
import { Keyword } from "../values/names.ts";
import type { Value } from "../values/value.ts";

/** The most constants of one `case` that get a point each; the rest share the last. */
const MAX_LINKS = 60;

interface PointSite {
  readonly number: number;
  /** What the site's first comparison had on the right; undefined once that has varied. */
  opening: Value | undefined;
}

/**
 * Names the comparisons in some code, alike in every run. A `case` compares one value with many
 * constants at one site, and each of those is a comparison of its own; a loop's passes are not.
 */
export class Points {
  private readonly sites = new Map<Span | null, PointSite>();
  private last: Compared | undefined;
  private link = 0;

  startRun(): void {
    this.last = undefined;
  }

  /** To be called for each comparison of a run, in order. */
  nameOf(compared: Compared, readsField: boolean): string {
    const { how, left, right } = compared;
    const { last } = this;
    const site = this.sites.get(compared.site) ?? { number: this.sites.size, opening: right };
    this.sites.set(compared.site, site);
    const isHere = last?.site === compared.site;
    const follows = isHere && last.left === left && last.right !== right;
    if (!follows && site.opening !== right) site.opening = undefined;
    if (follows && site.opening !== undefined) this.link = Math.min(this.link + 1, MAX_LINKS);
    // The second half of `(< low x high)`.
    else this.link = Number(isHere && how === "order" && last.right === left && this.link === 0);
    this.last = compared;
    // One destructuring form or `get-in` reads many keys at one site.
    return `${site.number}${how}${readsField && left instanceof Keyword ? left.full : this.link}`;
  }
}
