import { checkCertificate } from "../../checker/check.ts";
import type { Costs } from "../../network/costs.ts";
import type { Network } from "../../network/network.ts";
import type { Plan } from "../../network/plan.ts";
import type { Problem } from "../../network/problem.ts";
import { isObject } from "../../options/kinds.ts";
import { assumptionsOf } from "../../saved/assumptions.ts";
import { type Difference, findDifferences } from "../../saved/differences.ts";
import { type Note, warning } from "../../support/messages.ts";
import type { CostOptions } from "../options/costs.ts";
import type { SpreadOptions } from "../options/model.ts";
import type { SavedWork } from "../saved/types.ts";

interface Asked extends SpreadOptions, CostOptions {
  plan: Plan;
  certificate?: unknown;
  saved?: SavedWork;
}

/** The keys of `verify`'s result that are about the certificate. */
interface Judgement {
  certifiedBound?: number;
  certificateFault?: string;
  certificateAside?: true;
  differences?: string[];
}

/**
 * Checks the certificate that was given, or else the saved one. `savedDifferences` are those between the saved work and
 * this question. A certificate that fails on another question than its own is not false.
 */
export function judgeCertificate(
  network: Network,
  problem: Problem & Costs,
  options: Asked,
  savedDifferences: Difference[],
  notes: Note[],
): Judgement {
  const isSaved = options.certificate === undefined;
  const certificate = isSaved ? options.saved?.certificate : options.certificate;
  const differences = isSaved ? savedDifferences : ownDifferences(network, options, notes);
  const names = [...new Set([...savedDifferences, ...differences].map(({ option }) => option))];
  const known = names.length > 0 ? { differences: names } : {};
  if (certificate === undefined) return known;
  if (isSaved && names.includes("network")) return { ...known, certificateAside: true };
  const check = checkCertificate(network, { ...problem, cost: problem.given }, certificate);
  if ("bound" in check) return { ...known, certifiedBound: check.bound };
  if (differences.length === 0) return { ...known, certificateFault: check.fault };
  // A caller who asked for this very certificate to be checked must hear that it failed.
  const fault = `${differences.map(({ text }) => text).join(" ")} ${check.fault}`;
  return { ...known, certificateAside: true, ...(!isSaved && { certificateFault: fault }) };
}

function ownDifferences(network: Network, options: Asked, notes: Note[]): Difference[] {
  const { certificate, plan } = options;
  if (!isObject(certificate) || !isObject(certificate.question)) return [];
  const present = assumptionsOf(network, { ...options, cut: plan.kind });
  const differences = findDifferences("The certificate", certificate.question, present, network);
  notes.push(...differences.map(({ option, text }) => warning("certificate-differs", text, { option })));
  return differences;
}
