export { type PolicyOptions, type PolicyResult, policy } from "./policy.ts";
