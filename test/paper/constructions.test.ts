import fc from "fast-check";
import { expect, test } from "vitest";
import { cliqueConstruction, cut, satConstruction, setCoverConstruction } from "../../src/index.ts";
import { Random } from "../../src/support/random.ts";
import { pairsOf } from "./support.ts";

const CLOCKS = [{}, { minWait: 1, maxWait: 1 }, { minWait: 2, maxWait: 2 }, { minWait: 3, maxWait: 9 }, { maxWait: 4 }];
const clocks = fc.constantFrom(...CLOCKS);

const subsetsOf = (items) =>
  Array.from({ length: 2 ** items.length }, (_, bits) => items.filter((_, i) => (bits >> i) & 1));
const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1);
const ask = ({ network, limit, budget }, clock, method) =>
  cut(network, { ...clock, maxReach: limit, budget, method, threads: 1 });

test("the clique construction says yes exactly if there is a clique, and decodes to one", async () => {
  const answers = new Set();
  await fc.assert(
    fc.asyncProperty(fc.nat(), fc.constantFrom(3, 3, 4), clocks, async (seed, size, clock) => {
      const random = new Random(seed);
      const edges = random.shuffle(pairsOf(7)).slice(0, (size * (size + 1)) / 2 + 1 + random.below(3));
      const isClique = (set) =>
        set.length === size && edges.filter((e) => e.every((v) => set.includes(v))).length === pairsOf(size).length;
      const construction = cliqueConstruction({ vertices: 7, edges }, { size, ...clock });
      const { answer, plan } = await ask(construction, clock, "brute-force");
      answers.add(`${answer} ${size}`);
      expect(answer).toBe(subsetsOf(upTo(7)).some(isClique) ? "yes" : "no");
      if (answer === "yes") expect(isClique(construction.decode(plan))).toBe(true);
      else expect(() => construction.decode(plan)).toThrow(/stands for no clique/);
    }),
    { numRuns: 50 },
  );
  expect(answers.size).toBe(4);
});

/** Clauses in which each variable occurs three times, with both signs. */
function randomFormula(variables, random) {
  for (;;) {
    const literals = random.shuffle(upTo(variables).flatMap((x) => [x, -x, random.below(2) ? x : -x]));
    const clauses = upTo(variables).map(() => literals.splice(0, 3));
    if (clauses.every((clause) => new Set(clause.map(Math.abs)).size === 3)) return clauses;
  }
}

const satisfies = (literals, clauses) => clauses.every((clause) => clause.some((x) => literals.includes(x)));

/** Plain backtracking, on a shortest clause first. */
function isSatisfiable(clauses) {
  if (clauses.length === 0) return true;
  const shortest = clauses.reduce((a, b) => (b.length < a.length ? b : a));
  const given = (x) => clauses.filter((c) => !c.includes(x)).map((c) => c.filter((other) => other !== -x));
  return shortest.some((x) => isSatisfiable(given(x)));
}

test("the 3,4-SAT construction decodes to a satisfying assignment, at degree 5", async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), fc.integer({ min: 3, max: 7 }), clocks, async (seed, variables, clock) => {
      const clauses = randomFormula(variables, new Random(seed));
      const construction = satConstruction(clauses, clock);
      const { edgeSource, edgeTarget } = construction.network.graph;
      const ends = [...edgeSource, ...edgeTarget];
      expect(ends.every((vertex) => ends.filter((end) => end === vertex).length <= 5)).toBe(true);
      const { answer, plan } = await ask(construction, clock, "treewidth");
      expect(answer).toBe(isSatisfiable(clauses) ? "yes" : "no");
      expect(satisfies(construction.decode(plan), clauses)).toBe(true);
    }),
    { numRuns: 40 },
  );
});

/** Three parts that each force one literal of the last clause to be false, with no variable in five clauses. */
function unsatisfiableFormula() {
  let variables = 3;
  const fresh = () => ++variables;
  const clauses = [[-1, -2, -3]];
  for (const forced of [1, 2, 3]) {
    const helpers = [fresh(), fresh(), fresh()];
    clauses.push(helpers.map((d) => -d));
    for (const d of helpers) {
      const [a, b] = [fresh(), fresh()];
      clauses.push([forced, a, b], [d, a, -b], [d, -a, b], [d, -a, -b]);
    }
  }
  return clauses;
}

test.for(CLOCKS.slice(0, 3))("an unsatisfiable 3,4-SAT formula gets a no, with the clock %j", async (clock) => {
  const clauses = unsatisfiableFormula();
  expect(isSatisfiable(clauses)).toBe(false);
  expect((await ask(satConstruction(clauses, clock), clock, "treewidth")).answer).toBe("no");
  const eased = clauses.with(2, [1, -7, 8]);
  expect(isSatisfiable(eased)).toBe(true);
  expect((await ask(satConstruction(eased, clock), clock, "treewidth")).answer).toBe("yes");
});

test("the set cover construction costs as much as the smallest cover, and any plan decodes to a cover", async () => {
  const families = fc.array(fc.subarray([..."abcde"], { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(families, clocks, async (sets, clock) => {
      const covers = (chosen) => sets.flat().every((element) => chosen.some((i) => sets[i].includes(element)));
      const sizes = subsetsOf([...sets.keys()])
        .filter(covers)
        .map((chosen) => chosen.length);
      const construction = setCoverConstruction(sets, clock);
      for (const method of ["brute-force", "subtree"]) {
        const { cost, plan } = await ask(construction, clock, method);
        if (method === "brute-force") expect(cost).toBe(Math.min(...sizes));
        expect(covers(construction.decode(plan))).toBe(true);
        expect(construction.decode(plan).length).toBeLessThanOrEqual(cost);
      }
    }),
    { numRuns: 80 },
  );
});

const K5 = `p edge 5 10\n${pairsOf(5)
  .map(([a, b]) => `e ${a} ${b}\n`)
  .join("")}`;
const CNF = "p cnf 3 2\n1 2 3 0\n-1 -2 -3 0\n";
const clique = (text, size = 3) => cliqueConstruction(text, { size });

test.for([
  ["too few edges", () => clique(K5, 4), /10 edges, but the construction for `size: 4` needs more than 10/],
  ["a clique of two", () => clique(K5, 2), /"2" as its `size`/],
  ["a loop", () => clique(K5.replace("e 1 2", "e 2 2")), /line 2, joins vertex 2 to itself/],
  ["a vertex too high", () => clique(K5.replace("e 1 2", "e 1 6")), /line 2, has "6" as a vertex/],
  ["a graph cut short", () => clique(K5.replace("e 4 5\n", "")), /announces 10 edges, but lists 9/],
  ["no header", () => clique("e 1 2"), /where "p edge VERTICES EDGES" belongs/],
  ["a short clause", () => satConstruction(CNF.replace("1 2 3", "1 2")), /line 2, .* three different variables/],
  ["a repeated variable", () => satConstruction([[1, -1, 2]]), /three different variables/],
  ["one sign", () => satConstruction(CNF.replace("-3", "3")), /never has the literal -3/],
  ["five clauses", () => satConstruction(Array(5).fill([1, 2, 3])), /variable 1 in a fifth clause/],
  ["a formula cut short", () => satConstruction(CNF.replace("3 2", "3 3")), /announces 3 clauses, but lists 2/],
  ["no sets", () => setCoverConstruction("\n"), /has no element/],
  ["a wait of 0", () => satConstruction(CNF, { minWait: 0, maxWait: 2 }), /1 ≤ `minWait` ≤ `maxWait`/],
  ["a fractional wait", () => satConstruction(CNF, { minWait: 1.5 }), /whole numbers/],
  ["waits out of order", () => satConstruction(CNF, { minWait: 3, maxWait: 2 }), /1 ≤ `minWait` ≤ `maxWait`/],
])("%s is refused with the cause", ([, build, cause]) => expect(build).toThrow(cause));

test("text with comments, a byte-order mark and Windows line ends reads the same", () => {
  const messy = (text, comment) => `\ufeff${comment} a note\n\n${text.replaceAll(" ", " \t")}`.replaceAll("\n", "\r\n");
  expect(clique(messy(K5, "c")).network).toEqual(clique({ vertices: 5, edges: pairsOf(5) }).network);
  expect(satConstruction(messy(`${CNF}%\n0\n`, "c")).network).toEqual(satConstruction(CNF).network);
  expect(setCoverConstruction(messy("a b\nb, c\n", "#")).network).toEqual(setCoverConstruction("a b\nb c").network);
});
