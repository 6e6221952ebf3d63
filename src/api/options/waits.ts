import { allowsNoWait, type WaitRule, type Waits, waitRule } from "../../network/model.ts";
import type { Network } from "../../network/network.ts";
import { durationOption, type WaitOptions, type WaitRow } from "../../network/time.ts";
import { waitsByVertex, withDefaultWaits } from "../../network/waits.ts";
import { FirebreakError, type Note, quote } from "../../support/messages.ts";

/** The wait rule of a question: a vertex's own waits, or else the question's, or else the network's. */
export function ruleOption(network: Network, given: WaitOptions, notes: Note[]): WaitRule {
  const { graph, timeKind } = network;
  const [minWait, maxWait, waits] = [given.minWait ?? undefined, given.maxWait ?? undefined, given.waits ?? undefined];
  const options = withDefaultWaits(network, { minWait, maxWait, waits });
  const longest = options.maxWait ?? Infinity;
  const general = {
    minWait: options.minWait === undefined ? undefined : durationOption(options.minWait, timeKind, "minWait"),
    maxWait: longest === Infinity ? Infinity : durationOption(longest, timeKind, "maxWait"),
  };
  const rule = waitRule(graph, options.waits ? ownWaits(network, options.waits, general, notes) : general);
  notes.push(...understatementNotes(network, rule));
  return rule;
}

function ownWaits(
  network: Network,
  rows: readonly WaitRow[],
  general: Waits,
  notes: Note[],
): (vertex: number) => Waits {
  const own = waitsByVertex(network, rows, notes);
  return (vertex) => {
    const minWait = Number.isNaN(own.minWait[vertex]) ? general.minWait : own.minWait[vertex];
    const maxWait = Number.isNaN(own.maxWait[vertex]) ? general.maxWait : own.maxWait[vertex];
    if (!allowsNoWait({ minWait, maxWait })) return { minWait, maxWait };
    const cause =
      minWait === undefined
        ? 'its longest wait is 0, but a wait must be above 0. Give it a "minWait" of 0 too'
        : "its shortest wait is above its longest. Keep it at or below; an empty cell means `minWait` or `maxWait`";
    throw new FirebreakError(`With \`waits\`, no chain can pass ${quote(network.vertices[vertex])}: ${cause}.`, {
      option: "waits",
    });
  };
}

function understatementNotes({ graph, timeKind, reading }: Network, rule: WaitRule): Note[] {
  const texts: string[] = [];
  if (rule.clocked && reading?.unusedArrival) {
    texts.push(
      `The column ${quote(reading.unusedArrival)} is not used, so waits count from departure, and under \`maxWait\` that can understate reach. Name it with \`arrival\`.`,
    );
  }
  const isNarrowed = rule.clocked || rule.waits.some(({ minWait }) => minWait);
  if (isNarrowed && graph.instants.length > 1 && !linksTwoTimes(rule)) {
    const unit = timeKind === "number" ? "Waits are in the unit of the times" : "The unit m is minutes, and d is days";
    texts.push(
      `No two different times of the contacts lie an allowed wait apart, so reach may be far understated. Check \`minWait\` and \`maxWait\`. ${unit}.`,
    );
  }
  return texts.map((text) => ({ level: "warning", text }));
}

const linksTwoTimes = ({ tables: { firstAfter, endAfter }, instantCount }: WaitRule): boolean =>
  firstAfter.some((first, at) => Math.max(first, (at % instantCount) + 1) < endAfter[at]);
