import type { Reopening } from "../../api/saved/types.ts";
import type {
  CurveOptions,
  CurveResult,
  CutOptions,
  CutResult,
  HoldoutResult,
  PolicyOptions,
  PolicyResult,
  TraceRootsOptions,
  TraceRootsResult,
  VerifyOptions,
  VerifyResult,
} from "../../index.ts";

/** One call of the library: the options that it was given, and what it returned. */
export type Run =
  | { kind: "plan"; options: CutOptions; result: CutResult & Partial<HoldoutResult> }
  | { kind: "check"; options: VerifyOptions | Reopening<VerifyOptions>; result: VerifyResult }
  | { kind: "curve"; options: CurveOptions; result: CurveResult }
  | { kind: "trace"; options: TraceRootsOptions; result: TraceRootsResult }
  | { kind: "policy"; options: PolicyOptions; result: PolicyResult };
