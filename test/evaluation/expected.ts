import { movesOf, sizeOf, verticesOf, without } from "../support/reference.ts";

// Expected sizes read as plainly as possible, for small whole-number cases. It shares no code with the product.

/** Both moves of an undirected contact, and repeated rows, share one coin. */
export const coinOf = ({ source, target, time, arrival }, { directed }) =>
  JSON.stringify([directed ? [source, target] : [source, target].sort(), time, arrival]);

const waitsAt = (scenario, vertex) => ({ ...scenario, ...scenario.waitsOf?.[vertex] });

/** The times of infection that a source can be given, all equally likely. */
export function startsOf(scenario, source) {
  const leaving = movesOf(scenario).filter((move) => move.source === source);
  const times = [...new Map(leaving.map((move) => [coinOf(move, scenario), move.time])).values()];
  const { minWait, maxWait } = waitsAt(scenario, source);
  if ((maxWait ?? scenario.horizon) === undefined || times.length === 0) return [-100];
  return times.map((time) => time - (minWait ?? 0.5));
}

/** The moves that a run can use. Under a horizon, those from the time that `startsOf` drew. */
export function withinHorizon(scenario, source, start, moves) {
  const opening = start + (waitsAt(scenario, source).minWait ?? 0.5);
  return moves.filter(({ time }) => time <= opening + (scenario.horizon ?? Infinity));
}

/** The chance that a contact transmits. With `dose`, each of its rows has so many `units`. */
export function chanceOf(scenario, coin, probability) {
  if (!scenario.dose) return probability;
  const rows = scenario.contacts.filter((row) => coinOf({ arrival: row.time, ...row }, scenario) === coin);
  return 1 - (1 - probability) ** rows.reduce((sum, { units }) => sum + units, 0);
}

/** Every way in which some coins can fall: those that show heads, and the chance of that. */
export const fallsOf = (coins, chanceOfHeads) =>
  coins.reduce(
    (falls, coin) =>
      falls
        .flatMap(({ heads, chance }) => [
          { heads: [...heads, coin], chance: chance * chanceOfHeads(coin) },
          { heads, chance: chance * (1 - chanceOfHeads(coin)) },
        ])
        .filter(({ chance }) => chance > 0),
    [{ heads: [], chance: 1 }],
  );

/** By infected vertex: the time of its first infection. */
export function infectionTimes(scenario, source, start, moves) {
  const taken = new Set([{ target: source, arrival: start }]);
  for (const { target, arrival } of taken) {
    const { minWait, maxWait = Infinity } = waitsAt(scenario, target);
    const follows = (wait) => (minWait === undefined ? wait > 0 : wait >= minWait) && wait <= maxWait;
    for (const move of moves) if (move.source === target && follows(move.time - arrival)) taken.add(move);
  }
  const times = new Map();
  for (const { target, arrival } of taken) times.set(target, Math.min(arrival, times.get(target) ?? Infinity));
  return times.set(source, -Infinity);
}

/** Every possible run under some cuts, as its chance and its times of infection. */
export function allRuns(scenario, cuts = [], probability = 1) {
  const moves = movesOf(without(scenario, cuts));
  const coins = [...new Set(moves.map((move) => coinOf(move, scenario)))];
  const sources = scenario.sources ?? verticesOf(scenario);
  return fallsOf(coins, (coin) => chanceOf(scenario, coin, probability)).flatMap(({ heads, chance }) => {
    const open = moves.filter((move) => heads.includes(coinOf(move, scenario)));
    return sources.flatMap((source) =>
      startsOf(scenario, source).map((start, _, starts) => ({
        chance: chance / sources.length / starts.length,
        times: infectionTimes(scenario, source, start, withinHorizon(scenario, source, start, open)),
      })),
    );
  });
}

export const alarmOf = (times, sentinels) => Math.min(...sentinels.map((vertex) => times.get(vertex) ?? Infinity));

export function sizeAtDetection(scenario, times, sentinels) {
  const alarm = alarmOf(times, sentinels);
  return sizeOf(
    scenario,
    [...times.keys()].filter((vertex) => times.get(vertex) <= alarm),
  );
}

/** The mean of some runs' sizes at detection, which without sentinels are their whole sizes. */
export const meanOf = (scenario, runs, sentinels = []) =>
  runs.reduce((sum, { chance, times }) => sum + chance * sizeAtDetection(scenario, times, sentinels), 0);

/** Every set of the items that a budget buys. */
export function* purchases(items, priceOf, budget) {
  yield [];
  for (const [position, item] of items.entries()) {
    if (priceOf(item) > budget) continue;
    for (const rest of purchases(items.slice(position + 1), priceOf, budget - priceOf(item))) yield [item, ...rest];
  }
}
