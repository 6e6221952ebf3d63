export type { Detection } from "../../spread/simulate-detection.ts";
export type { SizeSummary } from "../../spread/simulate-summary.ts";
export { type SimulateOptions, type SimulateResult, simulate } from "../simulate/simulate.ts";
export type { Strategy, StrategyResult } from "./compare.ts";
export { type HoldoutOptions, type HoldoutResult, holdout, type LaterPeriod } from "./holdout.ts";
