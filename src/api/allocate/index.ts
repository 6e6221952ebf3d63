export { allocate, sentinels } from "./allocate.ts";
export type {
  AllocatedCut,
  AllocateOptions,
  AllocateResult,
  SentinelOptions,
  SentinelResult,
  StrategyMean,
} from "./types.ts";
