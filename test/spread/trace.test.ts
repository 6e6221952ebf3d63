import fc from "fast-check";
import { expect, test } from "vitest";
import { trace } from "../../src/api/trace/trace.ts";
import { createNetwork } from "../../src/network/create.ts";
import { movesOf, originsOf, outbreakAt, reachOf, without } from "../support/reference.ts";
import { cutScenarios, load, spreadScenarios } from "../support/scenarios.ts";

const traced = fc.tuple(spreadScenarios({ contacts: 24 }), fc.nat()).map(([scenario, pick]) => ({
  ...scenario,
  vertex: scenario.contacts[pick % scenario.contacts.length].source,
}));

const moveOf = (source, target, { time, arrival = time }) => ({ source, target, time, arrival });

/** Checks that each move is a contact, and that it follows the one before it by an allowed wait. */
function expectWalk(scenario, moves) {
  for (const move of moves) expect(movesOf(scenario)).toContainEqual(move);
  if (moves.length === 2) {
    const [first, second] = moves;
    expect(outbreakAt(scenario, first.target, first.arrival, [second]).size).toBe(2);
  }
}

test("forward, the steps are walks that give the largest outbreak from the start time that is named", () => {
  fc.assert(
    fc.property(traced, (scenario) => {
      const { reach, start, steps } = trace(load(scenario).network, scenario);
      const moves = steps.map((step) => moveOf(step.via, step.vertex, step));
      expect(reach).toBe(reachOf(scenario).get(scenario.vertex));
      expect(outbreakAt(scenario, scenario.vertex, start, moves).size).toBe(reach);
      for (const [i, { after }] of steps.entries()) expectWalk(scenario, [moves[after], moves[i]].filter(Boolean));
    }),
  );
});

test("from a known time of infection, the outbreak is the reference's", () => {
  fc.assert(
    fc.property(traced, fc.integer({ min: -4, max: 14 }), (scenario, halves) => {
      const { reach, steps } = trace(load(scenario).network, { ...scenario, at: halves / 2 });
      const expected = outbreakAt(scenario, scenario.vertex, halves / 2);
      expect(new Set([scenario.vertex, ...steps.map((step) => step.vertex)])).toEqual(expected);
      expect(reach).toBe(expected.size);
    }),
  );
});

test("backward, each of the reference's origins has a walk to the vertex", () => {
  fc.assert(
    fc.property(traced, (scenario) => {
      const { reach, origins, steps } = trace(load(scenario).network, { ...scenario, backward: true });
      const moves = steps.map((step) => moveOf(step.vertex, step.via, step));
      expect(new Set(origins)).toEqual(originsOf(scenario).get(scenario.vertex));
      expect(reach).toBe(origins.length);
      for (const origin of origins) expect([scenario.vertex, ...steps.map((step) => step.vertex)]).toContain(origin);
      for (const [i, { after }] of steps.entries()) expectWalk(scenario, [moves[i], moves[after]].filter(Boolean));
    }),
  );
});

test("under a plan, it traces what the plan leaves", () => {
  fc.assert(
    fc.property(cutScenarios({ contacts: 16 }), (scenario) => {
      const { network, problem, named } = load(scenario);
      const cuts = named(Uint8Array.from(problem.cost, (_, cut) => Number(cut % 3 === 1)));
      const [vertex] = network.vertices;
      const { reach } = trace(network, { ...scenario, vertex, plan: { kind: scenario.cut, cuts } });
      expect(reach).toBe(reachOf(without(scenario, cuts)).get(vertex));
    }),
  );
});

test("a vertex that the contacts lack is refused", () => {
  const network = createNetwork([{ source: "007", target: "b", time: 1 }]);
  expect(() => trace(network, { vertex: "7" })).toThrow(/lack the vertex .7.*such as .007/);
});
