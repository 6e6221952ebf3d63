import type {
  AllocateOptions,
  AllocateResult,
  CompareOptions,
  CompareResult,
  CurveOptions,
  CurveResult,
  CutOptions,
  CutResult,
  HoldoutResult,
  Note,
  PermitOptions,
  PermitResult,
  PolicyOptions,
  PolicyResult,
  RiskOptions,
  RiskResult,
  SentinelOptions,
  SentinelResult,
  TraceRootsOptions,
  TraceRootsResult,
  VerifyOptions,
  VerifyResult,
} from "../../index.ts";
import type { Reopening } from "../../internal.ts";

/** One call of the library: the options that it was given, and what it returned. */
export type Run = Call & {
  /** What reading the contacts and the lists noticed. Default: the notes of the network. */
  notes?: Note[];
};

type Call =
  | { kind: "cut"; options: CutOptions; result: CutResult & Partial<HoldoutResult> }
  | { kind: "verify"; options: VerifyOptions | Reopening<VerifyOptions>; result: VerifyResult }
  | { kind: "compare"; options: CompareOptions; result: CompareResult }
  | { kind: "curve"; options: CurveOptions; result: CurveResult }
  | { kind: "trace"; options: TraceRootsOptions; result: TraceRootsResult }
  | { kind: "permit"; options: PermitOptions; result: PermitResult }
  | { kind: "risk"; options: RiskOptions; result: RiskResult }
  | { kind: "policy"; options: PolicyOptions; result: PolicyResult }
  | { kind: "allocate"; options: AllocateOptions; result: AllocateResult }
  | { kind: "sentinels"; options: SentinelOptions; result: SentinelResult };
