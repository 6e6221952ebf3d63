import type { Certificate } from "../../bound/certificate.ts";
import type { Network } from "../../network/network.ts";
import { type Cut, findCut, type Plan } from "../../network/plan.ts";
import { withDefaultWaits } from "../../network/waits.ts";
import { CALLS, RUN } from "../../options/calls.ts";
import { givenEntries, plainValue } from "../../options/given.ts";
import { expectValue, OBJECT, oneOf, PLAN } from "../../options/kinds.ts";
import { nameWithoutFolder, readingOf } from "../../saved/assumptions.ts";
import { listFingerprint, planFingerprint, type SavedList, summariseNetwork } from "../../saved/fingerprint.ts";
import { formatJson } from "../../support/json.ts";
import type { Note } from "../../support/messages.ts";
import { cutsOption } from "../options/model.ts";
import type { SavedQuestion, SavedWork } from "./types.ts";

export const COMMAND = oneOf("cut", "allocate", "sentinels");

/** A call that has returned. The result of `holdout` counts as one of `cut`. */
export interface Work {
  command: SavedWork["command"];
  /** As they were given to the function. */
  options: object;
  result: { plan: Plan; notes?: readonly Note[]; certificate?: Certificate; earlier?: Network };
  display?: Record<string, unknown>;
}

/** Puts a result together with all that it assumes, so that it can be reopened and checked again. */
export function saveWork(whole: Network, { command, options, result, display }: Work): SavedWork {
  expectValue("command", command, COMMAND);
  expectValue("options", options, OBJECT);
  expectValue("The result's plan", result?.plan, PLAN);
  const { plan, notes = [], certificate, earlier, ...figures } = result;
  const network = earlier ?? whole;
  const question = questionOf(network, earlier ? "holdout" : command, { ...options, cut: plan.kind });
  if (question.costs && plan.kind !== "vertices") {
    question.costs = partOf(network, question.costs, [...plan.cuts, ...contactsOf(certificate)]);
  }
  const { files, rows } = whole.reading ?? {};
  return {
    format: "firebreak",
    version: 1,
    command,
    question,
    reading: readingOf(whole),
    network: { ...summariseNetwork(network), files: files?.map(nameWithoutFolder), rows },
    figures,
    notes: [...notes],
    ...(display && { display }),
    plan,
    planFingerprint: planFingerprint(plan),
    ...(certificate && { certificate }),
  };
}

/** Saved work as the text of its file, in pieces. */
export const formatSaved = (saved: SavedWork): Iterable<string> => formatJson(saved);

function questionOf(network: Network, call: SavedWork["command"] | "holdout", options: SavedQuestion): SavedQuestion {
  const entries = givenEntries(withDefaultWaits(network, options)).filter(
    ([key, value]) => Object.hasOwn(CALLS[call], key) && !(key in RUN) && value !== Infinity,
  );
  const question: SavedQuestion = Object.fromEntries(entries.map(([key, value]) => [key, plainValue(value)]));
  // JSON has no number for a wait without a limit.
  const waits = question.waits?.map((row) => (row.maxWait === Infinity ? { ...row, maxWait: "Inf" } : row));
  return { ...question, ...(waits && { waits }), cut: options.cut };
}

function contactsOf(certificate: Certificate | undefined): Cut[] {
  return (certificate?.outbreaks ?? []).flatMap(({ source, steps }) =>
    steps.map(([after, target, time]) => ({ source: after < 0 ? source : steps[after][1], target, time })),
  );
}

/** A whole list of costs would give away every contact, also those that neither the plan nor the certificate names. */
function partOf<Row extends Cut>(network: Network, list: Plan<Row>, named: Cut[]): SavedList<Row> {
  const cuts = cutsOption(network, list.kind);
  const isNamed = new Uint8Array(cuts.count);
  for (const row of named) isNamed[findCut(network, cuts, row)] = 1;
  const rows = list.cuts.filter((row) => isNamed[findCut(network, cuts, row)]);
  return rows.length === list.cuts.length ? list : { kind: list.kind, partOf: listFingerprint(list), cuts: rows };
}
