// The exact risks of a tiny incursion with whole-number times and waits, by a sum over all coins and introductions.
// It shares no code with the source.

/** By vertex: when an introduction first infects it, if just the `open` contacts transmit. */
function infectionTimes(open, { vertex, time, isEarly }, { directed, waitsOf }) {
  const steps = directed ? open : open.flatMap((c) => [c, { ...c, source: c.target, target: c.source }]);
  const events = [{ target: vertex, arrival: time, isEarly }];
  const follows = (event, step) => {
    const { minWait, maxWait = Infinity } = waitsOf(event.target);
    const wait = step.time - event.arrival;
    // One that came before the first time is infectious from then on, for as long as any other.
    if (event.isEarly) return minWait === undefined ? wait < maxWait : wait <= maxWait - minWait;
    return (minWait === undefined ? wait > 0 : wait >= minWait) && wait <= maxWait;
  };
  for (const event of events) {
    for (const step of steps)
      if (step.source === event.target && !events.includes(step) && follows(event, step)) events.push(step);
  }
  const times = new Map();
  for (const event of events) {
    times.set(event.target, Math.min(times.get(event.target) ?? Infinity, event.isEarly ? -Infinity : event.arrival));
  }
  return times;
}

/** The chance of each union of the introductions' bit sets. */
function unions(introductions, start = 0) {
  let chances = new Map([[start, 1]]);
  for (const { bits, chance } of introductions) {
    const next = new Map();
    for (const [set, weight] of chances) {
      next.set(set, (next.get(set) ?? 0) + weight * (1 - chance));
      next.set(set | bits, (next.get(set | bits) ?? 0) + weight * chance);
    }
    chances = next;
  }
  return chances;
}

/** `contacts` are distinct. `evidence` is the chance of the tests. */
export function exactRisks(contacts, options) {
  const { tests, probability, sensitivity = 1, specificity = 1, introductions = 1, horizon, waits = [] } = options;
  const names = [...new Set([...contacts.flatMap((c) => [c.source, c.target]), ...tests.map((test) => test.vertex)])];
  const timed = contacts.map((contact) => ({ arrival: contact.time, ...contact }));
  const times = [...timed.flatMap((c) => [c.time, c.arrival]), ...tests.map((test) => test.time)];
  const [first, last] = [Math.min(...times), Math.max(...times)];
  const opening = Math.min(...tests.filter((test) => test.result === "positive").map((test) => test.time)) - horizon;
  const [start, early] = opening > first ? [opening, 0] : [first, 0.5];
  const rate = introductions / names.length;
  const cells = names.flatMap((vertex) => [
    { vertex, time: first, isEarly: true, chance: 1 - Math.exp(-rate * early) },
    ...Array.from({ length: last - start }, (_, i) => ({
      ...{ vertex, time: start + i + 0.5 },
      chance: 1 - Math.exp((-rate * (1 - early)) / (last - start)),
    })),
  ]);
  const waitsOf = (vertex) => ({ ...options, ...waits.find((row) => row.vertex === vertex) });
  const likelihood = (set) =>
    tests.reduce((product, { result }, i) => {
      const positive = (set >> i) & 1 ? sensitivity : 1 - specificity;
      return product * (result === "positive" ? positive : 1 - positive);
    }, 1);

  const sums = new Map(names.map((name) => [name, { risk: 0, origin: 0 }]));
  let evidence = 0;
  for (let coins = 0; coins < 2 ** timed.length; coins++) {
    const prior = timed.reduce((product, { dose = 1 }, i) => {
      const closed = (1 - probability) ** dose;
      return product * ((coins >> i) & 1 ? 1 - closed : closed);
    }, 1);
    if (prior === 0) continue;
    const open = timed.filter((_, i) => (coins >> i) & 1);
    const outcomes = cells.map((cell) => {
      const reached = infectionTimes(open, cell, { ...options, waitsOf });
      const flags = [
        ...tests.map(({ vertex, time }) => reached.get(vertex) <= time),
        ...names.map((name) => reached.has(name)),
      ];
      return { ...cell, reached, bits: flags.reduce((bits, flag, i) => bits | (flag << i), 0) };
    });
    for (const [set, chance] of unions(outcomes)) {
      const weight = prior * chance * likelihood(set);
      evidence += weight;
      for (const [i, name] of names.entries()) if ((set >> (tests.length + i)) & 1) sums.get(name).risk += weight;
    }
    // An introduction is a vertex's origin if none of those happen that would infect the vertex sooner.
    const testBits = 2 ** tests.length - 1;
    for (const own of outcomes) {
      const isSooner = (other) => other.reached.get(own.vertex) < (own.isEarly ? -Infinity : own.time);
      const none = outcomes.filter(isSooner).reduce((product, { chance }) => product * (1 - chance), 1);
      const rest = outcomes.filter((other) => other !== own && !isSooner(other) && other.bits & testBits);
      for (const [set, chance] of unions(
        rest.map((other) => ({ ...other, bits: other.bits & testBits })),
        own.bits & testBits,
      )) {
        sums.get(own.vertex).origin += prior * own.chance * none * chance * likelihood(set);
      }
    }
  }
  return {
    evidence,
    vertices: names.map((vertex) => ({
      vertex,
      risk: sums.get(vertex).risk / evidence,
      origin: sums.get(vertex).origin / evidence,
    })),
  };
}
