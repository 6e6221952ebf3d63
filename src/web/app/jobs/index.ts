import { allocateJob } from "./allocate.ts";
import { compareJob } from "./compare.ts";
import { cutJob } from "./cut.ts";
import { permitJob } from "./permit.ts";
import { policyJob } from "./policy.ts";
import { pseudonymiseJob } from "./pseudonymise.ts";
import { riskJob } from "./risk.ts";
import { sentinelsJob } from "./sentinels.ts";
import { traceJob } from "./trace.ts";
import { verifyJob } from "./verify.ts";

/** In the order of the page, by the name of the command that does the same. */
export const JOBS = {
  trace: traceJob,
  risk: riskJob,
  permit: permitJob,
  allocate: allocateJob,
  sentinels: sentinelsJob,
  cut: cutJob,
  policy: policyJob,
  compare: compareJob,
  verify: verifyJob,
  pseudonymise: pseudonymiseJob,
};

export type JobName = keyof typeof JOBS;
