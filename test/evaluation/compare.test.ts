import fc from "fast-check";
import { expect, test } from "vitest";
import { chooseStrategies } from "../../src/api/evaluate/compare.ts";
import { createNetwork, simulate } from "../../src/index.ts";
import { cutsOf, keyOf, maxReachOf, movesOf, originsOf, priceOf, reachOf, without } from "../support/reference.ts";
import { cutScenarios, load } from "../support/scenarios.ts";

/** Each rule's score of a cut, as docs/evaluation.md words it. */
function scoresOf(scenario) {
  const touches = (vertex) => (row) => row.source === vertex || row.target === vertex;
  const edgeKey = (row) => keyOf(row, { ...scenario, cut: "edges" });
  const edges = cutsOf({ ...scenario, cut: "edges" });
  const contacts = [...new Map(movesOf(scenario).map((m) => [`${edgeKey(m)} ${m.time} ${m.arrival}`, m])).values()];
  const [reach, origins] = [reachOf(scenario), originsOf(scenario)];
  const degree = (vertex) => edges.filter(touches(vertex)).length;
  const joined = (from, to) => origins.get(from).size * reach.get(to);
  if (scenario.cut === "vertices") {
    return {
      degree: ({ vertex }) => degree(vertex),
      contacts: ({ vertex }) => contacts.filter(touches(vertex)).length,
      chains: ({ vertex }) => joined(vertex, vertex),
    };
  }
  return {
    degree: ({ source, target }) => degree(source) * degree(target),
    contacts: (cut) => contacts.filter((contact) => edgeKey(contact) === edgeKey(cut)).length,
    chains: ({ source, target }) => joined(source, target) + (scenario.directed ? 0 : joined(target, source)),
  };
}

const cases = fc.tuple(cutScenarios({ vertices: 7, contacts: 16 }), fc.nat(2 ** 16)).map(([scenario, bits]) => {
  const { network, problem, named } = load(scenario);
  const flags = Uint8Array.from(problem.cost, (cost, cut) => (cost < Infinity ? (bits >> cut) & 1 : 0));
  return { scenario, network, problem, named, flags };
});

const total = (scenario, cuts) => cuts.reduce((sum, cut) => sum + priceOf(scenario, cut), 0);

test("a rule keeps to the plan's cost, and passes over a cut only if it no longer fits", async () => {
  await fc.assert(
    fc.asyncProperty(cases, async ({ scenario, problem, named, flags }) => {
      const budget = total(scenario, named(flags));
      const choices = await chooseStrategies(problem, flags, { seed: 1, threads: 1 });
      expect(choices.map(({ strategy }) => strategy).join()).toBe("none,plan,random,degree,contacts,chains");
      const scores = { random: () => 0, ...scoresOf(scenario) };
      const removesContacts = (cut) => movesOf(without(scenario, [cut])).length < movesOf(scenario).length;
      for (const choice of choices.slice(2)) {
        const [made, score] = [named(choice.flags), scores[choice.strategy]];
        expect(choice).toMatchObject({ cuts: made.length, cost: total(scenario, made) });
        expect(choice.cost).toBeLessThanOrEqual(budget);
        for (const passed of named(choice.flags.map((flag) => 1 - flag)).filter(removesContacts)) {
          const ahead = made.filter((cut) => score(cut) >= score(passed));
          expect(total(scenario, [...ahead, passed])).toBeGreaterThan(budget);
        }
      }
    }),
  );
});

test("each strategy's worst outbreak is the reference's, and no simulated one passes it", async () => {
  await fc.assert(
    fc.asyncProperty(cases, async ({ scenario, network, problem, named, flags }) => {
      const options = { ...scenario, seed: 3, threads: 1, probability: 0.9, runs: 50, compare: true };
      const result = await simulate(network, { ...options, plan: { kind: scenario.cut, cuts: named(flags) } });
      for (const [position, choice] of (await chooseStrategies(problem, flags, options)).entries()) {
        const { maxReach, simulated } = result.comparison[position];
        expect(maxReach).toBe(maxReachOf(without(scenario, named(choice.flags))));
        expect(simulated.max).toBeLessThanOrEqual(maxReach);
      }
      expect(result.comparison.slice(0, 2).map(({ simulated }) => simulated)).toEqual([result.before, result.after]);
    }),
  );
});

test("a plan that makes a protected cut has no budget to compare", async () => {
  const plan = { kind: "edges", cuts: [{ source: "A", target: "B" }] };
  const network = createNetwork([{ source: "A", target: "B", time: 1 }]);
  const compared = simulate(network, { plan, protect: plan, probability: 1, compare: true });
  await expect(compared).rejects.toThrow('"A" to "B", which is protected');
});
