export { limitForGitHub } from "./limits.ts";
export { isComplete, type SarifLog, type ShardStamp, severitiesOf, toSarif } from "./log.ts";
export { mergeShards } from "./merge.ts";
