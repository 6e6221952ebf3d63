import { allowsNoWait, type WaitRule, type Waits, waitRule } from "../../network/model.ts";
import type { Network } from "../../network/network.ts";
import { type Duration, durationOption, isEndless, type WaitOptions, type WaitRow } from "../../network/time.ts";
import { waitsByVertex, withDefaultWaits } from "../../network/waits.ts";
import { FirebreakError, type Note, quote, warning } from "../../support/messages.ts";

/** The wait rule of a question: a vertex's own waits, or else the question's, or else the network's. */
export function ruleOption(network: Network, given: WaitOptions, notes: Note[]): WaitRule {
  const { graph, timeKind } = network;
  const [minWait, maxWait, waits] = [given.minWait ?? undefined, given.maxWait ?? undefined, given.waits ?? undefined];
  const options = withDefaultWaits(network, { minWait, maxWait, waits, horizon: given.horizon ?? undefined });
  const longest = options.maxWait ?? Infinity;
  const general = {
    minWait: options.minWait === undefined ? undefined : durationOption(options.minWait, timeKind, "minWait"),
    maxWait: longest === Infinity ? Infinity : durationOption(longest, timeKind, "maxWait"),
  };
  const horizon = horizonOption(network, options.horizon);
  const rule = waitRule(graph, options.waits ? ownWaits(network, options.waits, general, notes) : general, horizon);
  notes.push(...understatementNotes(network, rule));
  return rule;
}

function horizonOption(network: Network, horizon: Duration | undefined): number {
  if (horizon === undefined || horizon === null || isEndless(String(horizon))) return Infinity;
  if (!network.static) return durationOption(horizon, network.timeKind, "horizon");
  throw new FirebreakError("A static graph has no times, so it cannot have a `horizon`. Leave out one of them.", {
    option: "horizon",
  });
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
  const notes: Note[] = [];
  const unit =
    timeKind === "number" ? "Durations are in the unit of the times" : "The unit m is minutes, and d is days";
  if (rule.clocked && reading?.unusedArrival) {
    const text = `The column ${quote(reading.unusedArrival)} is not used, so waits count from departure, and under \`maxWait\` that can understate reach. Name it with \`arrival\`.`;
    notes.push(warning("waits-ignore-arrival", text, { column: reading.unusedArrival }));
  }
  const isNarrowed = rule.clocked || rule.waits.some(({ minWait }) => minWait);
  if (isNarrowed && graph.instants.length > 1 && !linksTwoTimes(rule)) {
    const text = `No two different times of the contacts lie an allowed wait apart, so reach may be far understated. Check \`minWait\` and \`maxWait\`. ${unit}.`;
    notes.push(warning("waits-link-nothing", text));
  }
  if (rule.windowed && rule.windowEnds.every((end, first) => end === first + 1)) {
    const text = `No two different times of the contacts lie within the \`horizon\`, so reach may be far understated. ${unit}.`;
    notes.push(warning("horizon-links-nothing", text));
  }
  return notes;
}

const linksTwoTimes = ({ tables: { firstAfter, endAfter }, instantCount }: WaitRule): boolean =>
  firstAfter.some((first, at) => Math.max(first, (at % instantCount) + 1) < endAfter[at]);
