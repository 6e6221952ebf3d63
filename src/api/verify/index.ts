export { type VerifyOptions, type VerifyResult, verify } from "./verify.ts";
