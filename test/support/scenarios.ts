import fc from "fast-check";
import { limitOption, settingOption } from "../../src/api/options/model.ts";
import { createNetwork } from "../../src/network/create.ts";
import { nameCut } from "../../src/network/plan.ts";
import { cutsOf, verticesOf } from "./reference.ts";

// A scenario is contacts together with the library's options, so it can be passed wherever options are taken.

const sometimes = (arbitrary, freq = 2) => fc.option(arbitrary, { nil: undefined, freq });
const rarely = (arbitrary) => fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });

export const waits = fc
  .record({ minWait: sometimes(fc.constantFrom(0, 0, 1, 2)), extra: sometimes(fc.nat(3)) })
  .map(({ minWait, extra }) => ({ minWait, maxWait: extra === undefined ? undefined : (minWait ?? 1) + extra }));

/** Networks under every option of spread. */
export function spreadScenarios({ vertices = 7, contacts = 16, times = 6 } = {}) {
  const vertex = fc.nat(vertices - 1).map((number) => `v${number}`);
  const row = fc.record({ source: vertex, target: vertex, time: fc.nat(times), delay: fc.nat(2) });
  return fc
    .record({
      rows: fc.array(row, { minLength: 1, maxLength: contacts, size: "max" }),
      directed: fc.boolean(),
      arrivals: fc.constantFrom(false, false, true),
      waits,
      from: rarely(fc.nat(1)),
      until: rarely(fc.integer({ min: times - 2, max: times })),
      listed: rarely(fc.array(fc.nat(), { minLength: 1, maxLength: vertices })),
    })
    .map(({ rows, arrivals, waits, listed, ...rest }) => {
      const contacts = rows.map(({ delay, ...row }) => (arrivals ? { ...row, arrival: row.time + delay } : row));
      const names = verticesOf({ contacts });
      return {
        contacts,
        ...waits,
        ...rest,
        sources: listed && [...new Set(listed.map((i) => names[i % names.length]))],
      };
    });
}

/** The same with a limit, a kind of cut, and now and then costs and protection. */
export function cutScenarios({ vertices = 6, contacts = 10, times = 5, limit = 4 } = {}) {
  return fc
    .record({
      scenario: spreadScenarios({ vertices, contacts, times }),
      cut: fc.constantFrom("edges", "contacts", "vertices"),
      maxReach: fc.integer({ min: 1, max: limit }),
      prices: sometimes(fc.array(fc.constantFrom(0, 0.5, 1, 2, 3, 7), { minLength: 1, maxLength: 7 })),
      shielded: rarely(fc.array(fc.nat(contacts), { maxLength: 3 })),
    })
    .map(({ scenario, cut, maxReach, prices, shielded }) => {
      const cuts = cutsOf({ ...scenario, cut });
      const costs = prices && { kind: cut, cuts: cuts.map((row, i) => ({ ...row, cost: prices[i % prices.length] })) };
      const protect = shielded && { kind: cut, cuts: cuts.filter((_, i) => shielded.includes(i)) };
      return { ...scenario, cut, maxReach, costs, protect };
    });
}

/** Adds, now and then, sizes (0 and very uneven ones too) and waits of their own for some vertices. */
export function withHoldings(scenarios) {
  const sizes = fc.array(fc.constantFrom(0, 1, 1, 2, 3, 50_000), { minLength: 1, maxLength: 7 });
  const own = fc.record({ minWait: fc.constantFrom(0, 1, 2), extra: fc.constantFrom(0, 1, 3, 1000) });
  return fc
    .tuple(scenarios, sometimes(sizes), sometimes(fc.array(sometimes(own), { minLength: 1, maxLength: 5 })))
    .map(([scenario, sizes, waits]) => {
      const names = verticesOf(scenario);
      const byVertex = (list) => list && Object.fromEntries(names.map((name, i) => [name, list[i % list.length]]));
      const waitsOf = byVertex(
        waits?.map((wait) => wait && { minWait: wait.minWait, maxWait: wait.minWait + wait.extra }),
      );
      const largest = Math.max(1, ...(sizes ?? []));
      const limit = scenario.maxReach && { maxReach: scenario.maxReach + largest - 1 };
      return withHoldingOptions({ ...scenario, ...limit, sizes: byVertex(sizes), waitsOf });
    });
}

/** Adds a horizon, from 0 to longer than the period. */
export const withHorizons = (scenarios) =>
  fc
    .tuple(scenarios, fc.constantFrom(0, 1, 1, 2, 2, 3, 4, 20))
    .map(([scenario, horizon]) => ({ ...scenario, horizon }));

/** Adds, now and then, a column of `units` as the dose. */
export const withDoses = (scenarios) =>
  fc
    .tuple(scenarios, sometimes(fc.array(fc.constantFrom(0, 0.5, 1, 4), { minLength: 1, maxLength: 5 })))
    .map(([scenario, doses]) => {
      if (!doses) return scenario;
      const contacts = scenario.contacts.map((contact, i) => ({ ...contact, units: doses[i % doses.length] }));
      return { ...scenario, contacts, dose: "units" };
    });

/** Adds the options that tell the library what `sizes` and `waitsOf` tell the reference. */
function withHoldingOptions(scenario) {
  const { sizes, waitsOf } = scenario;
  const attributes = sizes && Object.entries(sizes).map(([vertex, animals]) => ({ vertex, animals }));
  const waits = waitsOf && Object.entries(waitsOf).flatMap(([vertex, own]) => (own ? [{ vertex, ...own }] : []));
  return { ...scenario, ...(sizes && { attributes, size: "animals" }), ...(waits && { waits }) };
}

/** A scenario as the product holds it. `named` turns a plan's flags into cuts that the reference understands. */
export function load(given) {
  const { sizes, waitsOf, ...scenario } = withHoldingOptions(given);
  const network = createNetwork(scenario.contacts, scenario);
  const setting = settingOption(network, scenario, []);
  const problem = { ...setting, limit: limitOption(scenario.maxReach ?? 1, setting) };
  const named = (flags) =>
    [...flags.keys()].filter((cut) => flags[cut]).map((cut) => nameCut(network, problem.cuts, cut));
  return { network, problem, named };
}
