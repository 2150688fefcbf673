export {
  applyBaseline,
  type BaselineEntry,
  type BaselineScope,
  formatBaseline,
  prunedBaseline,
  readBaseline,
  uncheckedEntries,
} from "./baseline.ts";
export { mergeBase } from "./git.ts";
export { type NewSinceOptions, problemsNewSince } from "./new-since.ts";
export { type Shard, selectShard } from "./shard.ts";
