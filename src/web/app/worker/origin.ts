import { type Answered, commandWords, loadQuestion } from "../../../internal.ts";
import { flagOf } from "../../../support/messages.ts";
import type { Origin, Simulation } from "../../findings/findings.ts";
import { stateOf } from "../files.ts";
import type { Data } from "../question.ts";
import { chosenFiles } from "./chosen-files.ts";
import type { Offer } from "./offers.ts";

/** The files behind a result, and the command that repeats it and writes the `offers`. */
export async function originOf({ kind, question, display }: Answered, data: Data, offers: Offer[]): Promise<Origin> {
  const inputs = [];
  for (const file of [...data.files, ...Object.values<unknown>({ ...data.options, secret: undefined })]) {
    if (file instanceof File) inputs.push({ name: file.name, sha256: await checksum(file) });
  }
  const { files, options } = chosenFiles(data);
  const writing = offers.flatMap(({ name, fileName }) => [flagOf(name), fileName]);
  const reporting = question.reports ? ["--report", "report.html"] : [];
  return { ...display, inputs, args: [kind, ...commandWords(question, files, options), ...writing, ...reporting] };
}

/** The command that simulates a result's plan, once the result's own command has written it. */
export async function simulationArguments(
  { question, result }: Answered,
  data: Data,
  simulation: Simulation,
): Promise<string[]> {
  const { files, options } = chosenFiles(data);
  const { probability, effectiveness, runs, comparison } = simulation;
  const plan = options.saved ? undefined : (options.plan ?? { name: question.outputs.out.fileName });
  const asked = {
    ...options,
    plan,
    probability,
    effectiveness,
    runs,
    compare: comparison !== undefined,
    until: result.earlier?.period?.last ?? options.until,
  };
  return ["simulate", ...commandWords(await loadQuestion("simulate"), files, asked)];
}

const checksums = new Map<string, string>();

/** Browsers take none on a page served without HTTPS from another computer, nor of a file too large to hold. */
async function checksum(file: File): Promise<string | undefined> {
  const state = stateOf(file);
  try {
    if (!checksums.has(state)) {
      const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", await file.arrayBuffer()));
      checksums.set(state, Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join(""));
    }
    return checksums.get(state);
  } catch {
    return undefined;
  }
}
