import type { Network } from "../../network/network.ts";
import { DAY } from "../../network/time.ts";

/** Delays are given in days where the times are dates. */
export const delayUnit = ({ timeKind }: Network): number => (timeKind === "number" ? 1 : DAY);
