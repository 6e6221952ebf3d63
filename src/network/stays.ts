import { type Groups, groupBy } from "../support/arrays.ts";
import { FirebreakError } from "../support/messages.ts";
import { compareText } from "./network.ts";
import type { Stays } from "./rows.ts";

/** `moves` links the places of each individual in turn. `meetings` links the individuals who share a place. */
export type StayKind = "moves" | "meetings";

/** Refuses the options that contradict a kind of stays. */
export function checkStayOptions(options: {
  stays?: StayKind;
  directed?: boolean;
  static?: boolean;
  maxGap?: unknown;
}): void {
  const { stays, directed } = options;
  if (options.maxGap !== undefined && stays !== "moves") {
    const message =
      '`maxGap` is the longest time between two stays that still makes a move. Give it with `stays: "moves"`, or leave it out.';
    throw new FirebreakError(message, { option: "maxGap" });
  }
  if (stays === undefined) return;
  const refuse = (option: string, value: string, reason: string): never => {
    throw new FirebreakError(`\`${option}${value}\` does not go with \`stays: "${stays}"\`: ${reason}. Leave it out.`, {
      option,
    });
  };
  if (options.static) refuse("static", ": true", "stays need their times");
  if (directed !== undefined && directed !== (stays === "moves")) {
    refuse("directed", `: ${directed}`, stays === "moves" ? "a move goes one way" : "a meeting works both ways");
  }
  if (stays !== "moves") return;
  for (const [option, value] of Object.entries(options)) {
    if ((option === "step" || option === "endExcluded") && value) refuse(option, "", "a move does not last");
  }
}

/** Up to this many stays are sorted by insertion. */
const SHORT_GROUP = 16;

/** Some stays by key, each group in order of time, end and the name of its vertex, whatever the order of the rows. */
export function sortedGroups(
  { time, end, names }: Stays,
  keys: Int32Array,
  vertexOf: Int32Array,
  rows: Int32Array,
): Groups {
  let keyCount = 0;
  for (let row = 0; row < keys.length; row++) keyCount = Math.max(keyCount, keys[row] + 1);
  const { start, items } = groupBy(keys, keyCount, rows);
  const compare = (a: number, b: number): number =>
    time[a] - time[b] || end[a] - end[b] || compareText(names[vertexOf[a]], names[vertexOf[b]]);
  for (let key = 0; key < keyCount; key++) {
    if (start[key + 1] - start[key] > SHORT_GROUP) {
      items.subarray(start[key], start[key + 1]).sort(compare);
      continue;
    }
    for (let next = start[key] + 1; next < start[key + 1]; next++) {
      const row = items[next];
      let at = next;
      for (; at > start[key] && compare(items[at - 1], row) > 0; at--) items[at] = items[at - 1];
      items[at] = row;
    }
  }
  return { start, items };
}
