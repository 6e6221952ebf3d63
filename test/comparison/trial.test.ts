import fc from "fast-check";
import { expect, test } from "vitest";
import { settle } from "../../src/api/compare/settle.ts";
import { runTrial } from "../../src/api/compare/trial.ts";
import { modelOption } from "../../src/api/options/model.ts";
import { createNetwork } from "../../src/index.ts";
import { RandomOutbreaks } from "../../src/spread/simulate-outbreak.ts";
import { maxReachOf } from "../support/reference.ts";

const RUNS = 200;
const vertex = fc.nat(5).map((number) => `v${number}`);
const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

const contactLists = fc.uniqueArray(
  fc
    .record({ source: vertex, target: vertex, time: fc.nat(20), travel: fc.nat(1) })
    .filter(({ source, target }) => source !== target)
    .map(({ travel, ...contact }) => ({ ...contact, arrival: contact.time + travel })),
  { minLength: 4, maxLength: 24, size: "max", selector: ({ source, target, time }) => `${source} ${target} ${time}` },
);
const diseases = fc.record({
  probability: fc.constantFrom(0.5, 1),
  minWait: fc.nat(1),
  maxWait: sometimes(fc.integer({ min: 1, max: 6 })),
  horizon: sometimes(fc.nat(9)),
});
const measures = fc.record({
  standstill: fc.nat(4),
  bannedFrom: sometimes(vertex),
  testedTo: sometimes(vertex),
  protectedOne: sometimes(vertex),
});

/** The contacts as they are made, each tried again on every later day. `id` is its place in the record. */
function postponed(contacts, { standstill, bannedFrom }) {
  const last = Math.max(...contacts.map(({ time }) => time));
  const [due, made] = [contacts.filter(({ source }) => source !== bannedFrom), []];
  while (due.length > 0) {
    const move = due.sort((a, b) => b.time - a.time).pop();
    const holds = ({ target, arrival }) =>
      target === move.source && move.time > arrival && move.time - arrival <= standstill;
    if (!made.some(holds)) made.push(move);
    else if (move.time < last) due.push({ ...move, time: move.time + 1, arrival: move.arrival + 1, isLate: true });
  }
  return made;
}

/** The size of the outbreak whose source can first infect at time `start`. */
function sizeOf(moves, source, start, { minWait, maxWait = Infinity, horizon = Infinity }) {
  const taken = new Set([{ target: source, arrival: start - minWait }]);
  for (const { target, arrival } of taken) {
    for (const move of moves) {
      const wait = move.time - arrival;
      if (move.source === target && wait >= minWait && wait <= maxWait && move.time <= start + horizon) taken.add(move);
    }
  }
  return new Set([...taken].map(({ target }) => target)).size;
}

test("a measure that postpones contacts faces the recorded contacts' own sources, starts and coins", async () => {
  const property = fc.asyncProperty(contactLists, diseases, measures, async (given, disease, parts) => {
    const network = createNetwork(given, { directed: true });
    const { standstill, bannedFrom, testedTo, protectedOne } = parts;
    const measure = {
      ...{ name: "m", standstill, ban: bannedFrom && `source=${bannedFrom}` },
      ...(testedTo && { test: `target=${testedTo}`, sensitivity: 1 }),
      plan: protectedOne && { kind: "vertices", cuts: [{ vertex: protectedOne }] },
    };
    const options = { measures: [measure], diseases: [{ name: "d", ...disease }], runs: RUNS, holdoutFrom: 0 };
    const trial = await runTrial(settle(network, options, []), { measure: "m", disease: "d" }, 1);

    const { graph, vertices } = network;
    const contacts = Array.from(graph.time, (time, id) => ({
      id,
      source: vertices[graph.edgeSource[graph.edgeOf[id]]],
      target: vertices[graph.edgeTarget[graph.edgeOf[id]]],
      time: graph.instants[time],
      arrival: graph.instants[graph.arrival[id]],
    }));
    const made = postponed(contacts, parts);
    const isProtected = ({ source, target }) => source === protectedOne || target === protectedOne;
    const open = made.filter((move) => move.target !== testedTo && !isProtected(move));
    const recorded = new RandomOutbreaks(modelOption(network, disease, []), disease);
    const expected = Array.from({ length: RUNS }, (_, run) => {
      const draw = recorded.draw(1, run);
      recorded.size(draw, { barriers: [] });
      const transmitting = open.filter(({ id }) => recorded.search.isOpen(id));
      return sizeOf(transmitting, vertices[draw.source], graph.instants[draw.first], disease);
    });
    expect(trial.sizes).toEqual(expected);
    expect(trial.worstCase).toBe(Math.max(1, maxReachOf({ contacts: open, directed: true, ...disease })));

    const onTime = made.filter(({ isLate }) => !isLate);
    const [tested, untested] = [true, false].map((is) => onTime.filter(({ target }) => (target === testedTo) === is));
    expect(trial.burden).toMatchObject({
      stopped: contacts.length - made.length,
      delayed: made.length - onTime.length,
      tested: tested.length,
      protected: untested.filter(isProtected).length,
    });
  });
  await fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 2) });
});
