import { cutJob } from "./cut.ts";
import { verifyJob } from "./verify.ts";

/** In the order of the page, by the name of the command that does the same. */
export const JOBS = {
  cut: cutJob,
  verify: verifyJob,
};

export type JobName = keyof typeof JOBS;
