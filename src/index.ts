// Each question's folder lists its own public names.
export * from "./api/allocate/index.ts";
export * from "./api/attributes/index.ts";
export * from "./api/compare/index.ts";
export * from "./api/cut/index.ts";
export * from "./api/evaluate/index.ts";
export * from "./api/files/index.ts";
export * from "./api/generate/index.ts";
export * from "./api/options/index.ts";
export * from "./api/permit/index.ts";
export * from "./api/policy/index.ts";
export * from "./api/reach/index.ts";
export * from "./api/risk/index.ts";
export * from "./api/saved/index.ts";
export * from "./api/study/index.ts";
export * from "./api/trace/index.ts";
export * from "./api/verify/index.ts";
export { FirebreakError, type Note } from "./support/messages.ts";
export type { Progress, RunOptions } from "./support/progress.ts";
