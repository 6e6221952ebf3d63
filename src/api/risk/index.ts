export { readTests, type TestResult } from "../../read/test-results.ts";
export { risk } from "./risk.ts";
export type { RiskOptions, RiskResult, VertexRisk, Visit } from "./types.ts";
