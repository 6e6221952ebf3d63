import { matchAttributes } from "../../network/attributes.ts";
import type { Network } from "../../network/network.ts";
import { nameCut } from "../../network/plan.ts";
import { possibleCuts } from "../../network/problem.ts";
import { parseTime } from "../../network/time.ts";
import { isObject } from "../../options/kinds.ts";
import { attributesOf } from "../../permit/join.ts";
import { FirebreakError, type Note, warning } from "../../support/messages.ts";
import { quoteCut } from "../options/planned-cuts.ts";

/** The requests, with the attributes that only the history has for their vertices. */
export function requestsOption(history: Network, requests: Network): Network {
  const refuse = (message: string): never => {
    throw new FirebreakError(message, { option: "requests" });
  };
  if (!isObject(requests) || !("graph" in requests)) {
    refuse("The requests must be a network. Give what createNetwork, or await readRequests, returns.");
  }
  if (requests.directed !== history.directed) {
    const kind = history.directed ? "directed" : "undirected";
    refuse(`The history is ${kind}, and the requests are not. Give both the same \`directed\`.`);
  }
  if (history.period && requests.period) {
    const last = parseTime(history.period.last, requests.timeKind);
    if (Number.isNaN(last))
      refuse("Of the history and the requests, only one has dates. Write their times the same way.");
    const { time, instants } = requests.graph;
    const early = time.findIndex((instant) => instants[instant] < last);
    if (early >= 0) {
      const cuts = possibleCuts(requests.graph, "contacts");
      refuse(
        `The request ${quoteCut(nameCut(requests, cuts, cuts.cutOf[early]))} is before the last time of the history, ${history.period.last}. A request cannot lie in the past: add it to the history, or give it a later time.`,
      );
    }
  }
  const table = attributesOf([history, requests]);
  return { ...requests, attributes: table && matchAttributes(table, requests.vertices, []) };
}

export function requestNotes(history: Network, requests: Network): Note[] {
  const isNew = ({ code, text }: Note): boolean =>
    code !== "attributes-matched" && !history.notes.some((note) => note.text === text);
  const notes = requests.notes.filter(isNew).map((note) => ({ ...note, text: `In the requests: ${note.text}` }));
  if (history.timeKind !== "date" || history.contacts === 0 || requests.timeKind !== "datetime") return notes;
  const text =
    "The requests have hours, and the history has none, so its contacts count as made at midnight and their outbreaks lapse up to a day early. Give both hours or neither, or lengthen `horizon` by a day.";
  return [...notes, warning("history-without-hours", text)];
}

/** A limit is only as good as the history, so one that seems to lack open outbreaks gets a warning. `opening` is the first request's time. */
export function historyNotes({ graph, period, timeKind }: Network, opening: number, horizon: number): Note[] {
  if (!period || horizon === Infinity) return [];
  const [first, last] = [period.first, period.last].map((time) => parseTime(time, timeKind));
  const times = graph.instants.filter((time) => time >= first && time <= last);
  const longestPause = times.reduce((longest, time, i) => Math.max(longest, time - (times[i - 1] ?? time)), 0);
  const notes: Note[] = [];
  if (opening - first < horizon) {
    const text = `The history starts at ${period.first}, less than the \`horizon\` before the requests. An outbreak that began earlier is not known, and can pass the limit.`;
    notes.push(warning("history-short", text));
  }
  if (opening - last > Math.max(horizon / 4, 2 * longestPause)) {
    const text = `The history ends at ${period.last}, long before the first request. If there have been contacts since, add them, or the limit may not hold.`;
    notes.push(warning("history-stale", text));
  }
  return notes;
}
