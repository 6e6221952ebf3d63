import { keyOf, movesOf, outbreakAt, sizeOf, verticesOf } from "../support/reference.ts";

// The promise of a desk, read as plainly as possible. A scenario gives the options, and the contacts come apart.

export const requestKey = (scenario, row) => keyOf(row, { ...scenario, cut: "contacts" });

/** Every outbreak that opens with a departure among `openers`, as it is on `contacts`. */
function outbreaksOf(scenario, contacts, openers) {
  const moves = movesOf({ ...scenario, contacts });
  const sources = scenario.sources ?? verticesOf(scenario);
  return movesOf({ ...scenario, contacts: openers })
    .filter(({ source }) => sources.includes(source))
    .map(({ source, time }) => {
      const wait = scenario.waitsOf?.[source]?.minWait ?? scenario.minWait ?? 0.5;
      const inWindow = moves.filter((move) => move.time >= time && move.time <= time + (scenario.horizon ?? Infinity));
      return outbreakAt(scenario, source, time - wait, inWindow);
    });
}

/** Whether some contacts, beside those made, add a vertex to an outbreak that is above the limit with it. */
export function breaksLimit(scenario, made, added) {
  const all = [...made, ...added];
  const before = outbreaksOf(scenario, made, all);
  return outbreaksOf(scenario, all, all).some(
    (outbreak, i) => outbreak.size > before[i].size && sizeOf(scenario, outbreak) > scenario.maxReach,
  );
}

/** The first later time at which some contacts would not break the limit, if there is one before `end`. */
export function firstFreeTime(scenario, made, request, end) {
  for (let delay = 1; request[0].time + delay < end; delay++) {
    const later = request.map(({ source, target, time }) => ({ source, target, time: time + delay }));
    if (!breaksLimit(scenario, made, later)) return later[0].time;
  }
  return undefined;
}
