export { applyBaseline, type BaselineEntry, formatBaseline, readBaseline } from "./baseline.ts";
export { mergeBase } from "./git.ts";
export { problemsNewSince } from "./new-since.ts";
export { type Shard, selectShard } from "./shard.ts";
