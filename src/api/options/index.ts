export type { CostOptions } from "./costs.ts";
export type { Limit, SpreadOptions } from "./model.ts";
