export { compare } from "./compare.ts";
export { readDiseases, readMeasures } from "./read.ts";
export type { CompareOptions, CompareResult, ComparisonRow, Disease, Measure } from "./types.ts";
