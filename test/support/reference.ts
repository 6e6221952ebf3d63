// The model read as plainly as possible, for small whole-number cases. It shares no code with the product.

const allows = (wait, { minWait, maxWait = Infinity }) =>
  (minWait === undefined ? wait > 0 : wait >= minWait) && wait <= maxWait;

export const verticesOf = ({ contacts }) => [...new Set(contacts.flatMap((c) => [c.source, c.target]))];

/** A scenario may have `sizes` and `waitsOf`: objects by vertex, with a size, and with waits of its own. */
const waitsAt = ({ minWait, maxWait, waitsOf }, vertex) => ({
  minWait: waitsOf?.[vertex]?.minWait ?? minWait,
  maxWait: waitsOf?.[vertex]?.maxWait ?? maxWait,
});

export const sizeOf = ({ sizes }, vertices) => [...vertices].reduce((sum, vertex) => sum + (sizes?.[vertex] ?? 1), 0);

const inWindow = ({ time }, { from = -Infinity, until = Infinity }) => time >= from && time <= until;

export function movesOf(scenario) {
  return scenario.contacts
    .filter((c) => c.source !== c.target && inWindow(c, scenario))
    .map((c) => ({ ...c, arrival: c.arrival ?? c.time }))
    .flatMap((c) => (scenario.directed ? [c] : [c, { ...c, source: c.target, target: c.source }]));
}

/** The vertices infected if `source` is infected at `start`. A horizon runs from the outbreak's first contact. */
export function outbreakAt(scenario, source, start, all = movesOf(scenario)) {
  const firsts = all.filter((move) => move.source === source && allows(move.time - start, waitsAt(scenario, source)));
  const opening = Math.min(...firsts.map((move) => move.time));
  const moves = all.filter((move) => move.time <= opening + (scenario.horizon ?? Infinity));
  const taken = new Set([{ target: source, arrival: start }]);
  for (const last of taken) {
    for (const move of moves)
      if (move.source === last.target && allows(move.time - last.arrival, waitsAt(scenario, last.target)))
        taken.add(move);
  }
  return new Set([...taken].map((move) => move.target));
}

/** Every outbreak from a vertex. Times are whole, so starts at every half are enough. */
function outbreaksFrom(scenario, source, moves) {
  const times = moves.filter((move) => move.source === source).map((move) => move.time);
  const { minWait: wait = 0.5, maxWait } = waitsAt(scenario, source);
  const opensOnce = maxWait === undefined && scenario.horizon === undefined;
  const starts = opensOnce ? [Math.min(0, ...times) - wait] : times.map((time) => time - wait);
  return [new Set([source]), ...[...new Set(starts)].map((start) => outbreakAt(scenario, source, start, moves))];
}

/** Every vertex's reach, whether or not it is a listed source. */
export function reachOf(scenario) {
  const moves = movesOf(scenario);
  const largest = (vertex) =>
    Math.max(...outbreaksFrom(scenario, vertex, moves).map((outbreak) => sizeOf(scenario, outbreak)));
  return new Map(verticesOf(scenario).map((vertex) => [vertex, largest(vertex)]));
}

/** For every vertex, the listed sources from which some outbreak comes to it. */
export function originsOf(scenario) {
  const moves = movesOf(scenario);
  const origins = new Map(verticesOf(scenario).map((vertex) => [vertex, new Set()]));
  for (const source of scenario.sources ?? verticesOf(scenario)) {
    for (const outbreak of outbreaksFrom(scenario, source, moves))
      for (const vertex of outbreak) origins.get(vertex).add(source);
  }
  return origins;
}

export function maxReachOf(scenario) {
  return Math.max(
    0,
    ...[...reachOf(scenario)].filter(([v]) => scenario.sources?.includes(v) ?? true).map(([, size]) => size),
  );
}

/** A cut as text, the same for both spellings of an undirected one. */
export function keyOf({ source, target, time, vertex }, { directed, cut = "edges" }) {
  if (cut === "vertices") return vertex;
  const pair = directed || source < target ? [source, target] : [target, source];
  return JSON.stringify(cut === "edges" ? pair : [...pair, time]);
}

export function cutsOf(scenario) {
  if (scenario.cut === "vertices") return verticesOf(scenario).map((vertex) => ({ vertex }));
  const rows = movesOf(scenario).map(({ source, target, time }) =>
    scenario.cut === "contacts" ? { source, target, time } : { source, target },
  );
  return [...new Map(rows.map((row) => [keyOf(row, scenario), row])).values()];
}

/** The scenario after some cuts. A removed contact becomes two self-contacts, so that its vertices stay. */
export function without(scenario, cuts) {
  const keys = new Set(cuts.map((cut) => keyOf(cut, scenario)));
  const isCut = (c) =>
    scenario.cut === "vertices" ? keys.has(c.source) || keys.has(c.target) : keys.has(keyOf(c, scenario));
  const contacts = scenario.contacts.flatMap((c) =>
    isCut(c)
      ? [
          { ...c, target: c.source },
          { ...c, source: c.target },
        ]
      : [c],
  );
  return { ...scenario, contacts };
}

export function priceOf(scenario, cut) {
  const same = (row) => keyOf(row, scenario) === keyOf(cut, scenario);
  return scenario.protect?.cuts.some(same) ? Infinity : (scenario.costs?.cuts.find(same).cost ?? 1);
}

/** The least cost of a plan that holds, by exhaustion, or Infinity if there is none. */
export function optimumOf(scenario) {
  const cuts = cutsOf(scenario).filter((cut) => priceOf(scenario, cut) < Infinity);
  const holds = (plan) => maxReachOf(without(scenario, plan)) <= scenario.maxReach;
  let best = Infinity;
  const decide = (next, plan, cost) => {
    if (cost >= best || !holds([...plan, ...cuts.slice(next)])) return;
    if (holds(plan)) best = cost;
    else {
      decide(next + 1, plan, cost);
      decide(next + 1, [...plan, cuts[next]], cost + priceOf(scenario, cuts[next]));
    }
  };
  decide(0, [], 0);
  return best;
}

/** Whether one move can pass on what another brought. */
export const follows = (scenario, earlier, later) =>
  earlier.target === later.source && allows(later.time - earlier.arrival, waitsAt(scenario, later.source));
