export { type ReachOptions, type ReachResult, reach } from "./reach.ts";
