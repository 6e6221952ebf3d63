import type { Network } from "../network/network.ts";
import { readCertificate } from "./read.ts";
import { sumOfInequalities } from "./sum.ts";
import { type Claim, Fault, type Question } from "./terms.ts";
import { realOutbreaks } from "./walks.ts";

/** The bound that a certificate from anywhere proves, or in a sentence the reason why it proves nothing. */
export function checkCertificate(
  network: Network,
  question: Question,
  json: unknown,
): { bound: number } | { fault: string } {
  try {
    const { limit, claims } = readCertificate(network, json);
    if (limit < question.limit) {
      throw new Fault(
        `The certificate is for the limit ${limit}, so it proves nothing for the limit ${question.limit}.`,
      );
    }
    return { bound: provenBound(network.vertices, { ...question, limit }, claims) };
  } catch (error) {
    if (error instanceof Fault) return { fault: error.message };
    throw error;
  }
}

/** The same for claims whose steps are known to be contacts. It throws a Fault if they are not outbreaks. */
export const provenBound = (names: readonly string[], question: Question, claims: Iterable<Claim>): number =>
  sumOfInequalities(question, realOutbreaks(question, names, claims));
