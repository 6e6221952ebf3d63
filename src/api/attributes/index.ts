export { type Breakdown, breakDown, breakdownAttributes } from "./breakdown.ts";
export { type Kept, withAttributes } from "./keep.ts";
