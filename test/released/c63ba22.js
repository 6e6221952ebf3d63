import { readFileSync } from "node:fs";

// Every export, command and JSON key of the first release, in use. answers.json has what that release answered.

export const FILES = new URL("files/c63ba22/", import.meta.url);

const text = (name) => readFileSync(new URL(name, FILES), "utf8");

/** The result of each call of the library, by a name. */
export async function useLibrary(firebreak) {
  const { cut, curve, holdout, reach, simulate, study, trace, verify } = firebreak;
  const table = text("movements.csv");
  const network = await firebreak.readNetwork({ name: "movements.csv", data: table }, { directed: true });
  const plan = await firebreak.readPlan(text("plan-edges.csv"), { network });
  const question = { minWait: 0, maxReach: 3 };
  const everything = { kind: "vertices", cuts: network.vertices.map((vertex) => ({ vertex })) };
  const failure = (error) => ({
    ...error,
    isOwn: error instanceof firebreak.FirebreakError,
    isNoPlan: error instanceof firebreak.NoPlanError,
  });
  const built = ({ network, limit, budget, decode }) => ({ contacts: network.contacts, limit, budget, decode });
  const { graph: _graph, ...described } = network;
  const { earlier, ...heldOut } = await holdout(network, { ...question, holdoutFrom: "2024-03-10" });
  return {
    network: described,
    created: firebreak.createNetwork([{ source: 1, target: "B", time: 2 }], { vertices: ["C"] }).vertices,
    preview: await firebreak.previewTable(table),
    costs: await firebreak.readCosts("vertex,cost\nA,2\n"),
    list: await firebreak.readVertexList("A\nB\n"),
    written: [
      firebreak.formatPlan(plan),
      ...firebreak.formatContacts(network, plan),
      ...firebreak.formatTable(["a"], [[1]]),
    ].join(""),
    generated: { contacts: firebreak.generate({ kind: "grid", rows: 2, columns: 3 }).contacts },
    clique: built(firebreak.cliqueConstruction(GRAPH, { size: 3 })),
    sat: built(
      firebreak.satConstruction([
        [1, 2, 3],
        [-1, -2, -3],
      ]),
    ),
    setCover: built(firebreak.setCoverConstruction([["a", "b"], ["b"]])),
    reach: await reach(network, { minWait: 0, maxWait: "7d", sources: ["A", "B"] }),
    trace: trace(network, { vertex: "A" }),
    cut: await cut(network, question),
    holdout: { ...heldOut, earlier: { contacts: earlier.contacts } },
    curve: await curve(network, { limits: [2, 4], effort: 0.5 }),
    verify: await verify(network, { ...question, plan, certificate: JSON.parse(text("certificate-edges.json")) }),
    simulate: await simulate(network, { plan, probability: 0.5, runs: 20, compare: true }),
    study: await study(network, { grid: { maxReach: 3, maxWait: "7d" }, threads: 1 }),
    refusal: await reach(network, { maxWait: -1 }).catch(failure),
    noPlan: await cut(network, { ...question, cut: "vertices", protect: everything }).catch(failure),
  };
}

const GRAPH = "p edge 5 7\ne 1 2\ne 1 3\ne 2 3\ne 3 4\ne 4 5\ne 1 5\ne 2 5\n";

const DATA = "movements.csv --directed";

/** Each runs with --json in the folder of the files. */
export const CALLS = [
  `reach ${DATA} --sources sources.txt`,
  `trace ${DATA} --vertex A`,
  `trace ${DATA} --vertex G --backward`,
  `cut ${DATA} --max-reach 3 --budget 4 --holdout-from 2024-03-10`,
  `cut ${DATA} --budget 2 --cut vertices --method treewidth`,
  `cut ${DATA} --max-reach 3 --method cutwidth`,
  `cut ${DATA} --max-reach 1 --budget 9 --protect plan-edges.csv`,
  `verify ${DATA} --max-reach 2 --plan plan-edges.csv --protect plan-edges.csv --certificate study.json`,
  `curve ${DATA} --limits 2,4`,
  `simulate ${DATA} --plan plan-edges.csv --probability 0.5 --runs 20 --compare`,
  "generate sat formula.cnf",
];

/** Keys whose values any correct release gives, whichever of several best plans it finds. */
export const EXACT = `vertices contacts possibleCuts limit budget maxReachBefore holds answer code option isOwn isNoPlan
  status written directed timeKind first last`;
