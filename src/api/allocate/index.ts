export { sentinels } from "../sentinels/sentinels.ts";
export { allocate } from "./allocate.ts";
export type {
  AllocatedCut,
  AllocateOptions,
  AllocateResult,
  SentinelOptions,
  SentinelResult,
  StrategyMean,
} from "./types.ts";
