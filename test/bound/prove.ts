import fc from "fast-check";
import { provenBound as checkedBound } from "../../src/checker/check.ts";
import { cutEverything } from "../../src/network/problem.ts";
import { Prover } from "../../src/plan/proving/prover.ts";
import { Effort } from "../../src/support/effort.ts";
import { Random } from "../../src/support/random.ts";
import { Thread } from "../../src/threads/pool.ts";
import { withHorizons } from "../support/scenarios.ts";

export const sometimesHorizons = (scenarios) => fc.oneof(scenarios, withHorizons(scenarios));

export const provenBound = (problem, proof) => checkedBound([], problem, proof);

export const startProver = (problem, options = {}) =>
  new Prover(problem, {
    thread: new Thread(false),
    seed: 1,
    exact: true,
    effort: Effort.of({ work: 3e6 }),
    ...options,
  });

/** Runs a prover to its end, from the worst plan. */
export async function prove(problem, options = {}) {
  const { effort = Effort.of({ work: 3e6 }), slice = 100_000 } = options;
  const prover = startProver(problem, { ...options, effort });
  let plan = cutEverything(problem);
  const bounds = [];
  for (let finished = false; !finished; ) {
    const step = await prover.step(slice, plan);
    effort.spend(slice);
    plan = step.plan ?? plan;
    finished = step.finished;
    bounds.push(step.lowerBound);
  }
  const { proof } = await prover.proof();
  prover.close();
  return { plan, bounds, lowerBound: bounds.at(-1), proof };
}

export function randomContacts(vertices, count, seed) {
  const random = new Random(seed);
  const vertex = () => `v${random.below(vertices)}`;
  return Array.from({ length: count }, () => ({ source: vertex(), target: vertex(), time: random.below(20) }));
}

/** A ring whose contacts all chain. At the limit 2 its cuts are a cover of neighbouring pairs of edges. */
export const ring = (length, name = "r") =>
  Array.from({ length }, (_, i) => ({ source: `${name}${i}`, target: `${name}${(i + 1) % length}`, time: 0 }));
