import { type ContactColumns, findContactColumn } from "../../network/contact-columns.ts";
import type { Network } from "../../network/network.ts";
import { type Duration, durationOption, formatTime } from "../../network/time.ts";
import { settledNumbers, textAt } from "../../network/value-column.ts";
import type { Transmission } from "../../spread/transmission.ts";
import { sharedFloats } from "../../support/arrays.ts";
import { FirebreakError, type Note, quote, warning } from "../../support/messages.ts";

/** What the probability of transmission is for. Default: one contact. */
export interface ExposureOptions {
  /** A column of the contacts, such as the number of animals moved. The probability is then for one of them. */
  dose?: string;
  /** Where contacts last: the probability is for this much time together, whatever the step. */
  per?: Duration;
}

export interface TransmissionOptions extends ExposureOptions {
  /** The chance that a contact transmits, from 0 to 1. */
  probability: number;
}

export function transmissionOption(network: Network, options: TransmissionOptions, notes: Note[]): Transmission {
  const probability = chanceOption(options.probability, "probability");
  // A certain or impossible transmission is so at any step.
  const exposure = exposureOption(network, options, probability > 0 && probability < 1 ? notes : []);
  return { probability, exposure };
}

export function chanceOption(chance: number | undefined, option: string): number {
  if (typeof chance === "number" && chance >= 0 && chance <= 1) return chance;
  const given = chance === undefined ? "" : `, not ${quote(String(chance))}`;
  throw new FirebreakError(`\`${option}\` must be a number from 0 to 1${given}. For 30%, give 0.3.`, { option });
}

/** By contact: how many units of `dose` and `per` it stands for. Without either, nothing. */
export function exposureOption(
  network: Network,
  { dose, per }: ExposureOptions,
  notes: Note[],
): Float64Array | undefined {
  const share = stepShare(network, per ?? undefined, notes);
  if (dose === undefined || dose === null) return share === 1 ? undefined : sharedFloats(network.contacts).fill(share);
  const exposure = dosesOf(network, dose, notes);
  for (let contact = 0; contact < exposure.length; contact++) exposure[contact] *= share;
  return exposure;
}

/** One step, as a share of the time that the probability is for. */
function stepShare({ step, timeKind }: Network, per: Duration | undefined, notes: Note[]): number {
  const refuse = (message: string): never => {
    throw new FirebreakError(message, { option: "per" });
  };
  if (per === undefined) {
    const text =
      "`probability` counts anew at every `step`, so a shorter step gives larger outbreaks. Say with `per` how much time together it is for.";
    if (step !== undefined) notes.push(warning("probability-per-step", text));
    return 1;
  }
  if (step === undefined) {
    return refuse(
      "`per` needs contacts that last, and these have no durations. Name a column with `end` or `duration`, and give a `step`; or leave out `per`.",
    );
  }
  const length = durationOption(per, timeKind, "per");
  return length > 0 ? step / length : refuse("`per` cannot be 0: it is the time together that `probability` is for.");
}

/** By contact: the sum of a column over its rows. */
function dosesOf(network: Network, name: string, notes: Note[]): Float64Array {
  const column = findContactColumn(network, name);
  if (!column) {
    const fix = "Check its name, and give `dose` when the contacts are read";
    throw new FirebreakError(`\`dose\` names ${quote(name)}, but the contacts hold no such column. ${fix}.`, {
      option: "dose",
    });
  }
  const { rowStart } = network.contactColumns as ContactColumns;
  const numbers = settledNumbers(column, notes);
  const doses = sharedFloats(network.contacts);
  for (let contact = 0; contact < doses.length; contact++) {
    for (let row = rowStart[contact]; row < rowStart[contact + 1]; row++) {
      const dose = numbers[column.ids[row]];
      if (column.dates || !(dose >= 0)) throw badDose(network, column.name, contact, textAt(column, row));
      doses[contact] += dose;
    }
  }
  return doses;
}

function badDose({ graph, vertices, timeKind }: Network, name: string, contact: number, text: string): FirebreakError {
  const [source, target] = [graph.edgeSource, graph.edgeTarget].map((end) =>
    quote(vertices[end[graph.edgeOf[contact]]]),
  );
  const time = formatTime(graph.instants[graph.time[contact]], timeKind);
  const cause = text === "" ? "is missing" : `is ${quote(text)}`;
  return new FirebreakError(
    `The dose in ${quote(name)} ${cause} for the contact of ${source} and ${target} at ${time}. Give each row a number of at least 0.`,
    { option: "dose" },
  );
}
