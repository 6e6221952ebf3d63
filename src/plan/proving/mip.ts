import type { Highs, ModelData } from "highs";
import type { Row } from "../../bound/row.ts";
import type { CutFlags } from "../../network/problem.ts";
import { FirebreakError } from "../../support/messages.ts";

let loading: Promise<Highs> | undefined;

/** HiGHS is large, so it is loaded when it is first needed. */
function loadHighs(): Promise<Highs> {
  loading ??= import("highs")
    .then((highs) => highs.default())
    .catch((error: Error) => {
      loading = undefined;
      throw new FirebreakError(`The solver HiGHS could not be loaded (${error.message}).`);
    });
  return loading;
}

/** Find the cheapest plan that meets some rows. */
export interface Mip {
  /** By cut. One that costs Infinity is never made. */
  cost: Float64Array;
  rows: readonly Row[];
  /** A plan that meets the rows. */
  start: CutFlags;
  seconds: number;
  /** Sees the plans that the solver finds, with the work of this run so far. */
  onPlan(plan: CutFlags, work: number): void;
  /** Is asked often, with the work of this run and its bound so far. */
  shouldStop(work: number, bound: number): boolean;
}

export interface MipResult {
  bound: number;
  work: number;
  /** The cheapest plan that meets the rows, if the run came to its end. */
  optimum?: CutFlags;
}

// The search supplies good plans, so the solver's own heuristics would only take time. Many cheap nodes close these
// gaps sooner than a few well-chosen ones.
const OPTIONS = {
  output_flag: false,
  mip_rel_gap: 0,
  mip_heuristic_effort: 0,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_heuristic_run_feasibility_jump: false,
  mip_pscost_minreliable: 0,
  mip_allow_cut_separation_at_nodes: false,
};

const flagsOf = (values: Float64Array): CutFlags => Uint8Array.from(values, Math.round);

export async function solveMip(mip: Mip): Promise<MipResult> {
  const highs = await loadHighs();
  const data = modelOf(mip);
  const size = data.matrix.indices.length + 10 * (data.numRows + data.numCols);
  const { callbackType, modelStatus } = highs.constants;
  return highs.withModel(data, (model) => {
    model.options.set(OPTIONS);
    if (mip.seconds < Infinity) model.options.set("time_limit", Math.max(0.001, mip.seconds));
    model.setSolution({ colValue: Float64Array.from(mip.start) });
    let [bound, work, checks] = [0, 0, 0];
    const run = model.run({
      [callbackType.mipImprovingSolution]: ({ data }) =>
        void mip.onPlan(flagsOf(data.mip_solution as Float64Array), work),
      [callbackType.mipInterrupt]: (event) => {
        bound = Math.max(bound, event.data.mip_dual_bound ?? 0);
        const iterations = Number(event.data.mip_total_lp_iterations ?? 0);
        work = size * (8 + ++checks / 40 + iterations / 230);
        if (mip.shouldStop(work, bound)) event.interrupt();
      },
    });
    work = Math.max(work, 8 * size + 500);
    if (run.modelStatus !== modelStatus.optimal) return { bound, work };
    return { bound: Number(model.info.get("mip_dual_bound")), work, optimum: flagsOf(model.getSolution().colValue) };
  });
}

function modelOf({ cost, rows }: Mip): ModelData {
  const [numCols, numRows] = [cost.length, rows.length];
  const starts = new Int32Array(numRows + 1);
  for (const [i, row] of rows.entries()) starts[i + 1] = starts[i] + row.termsEnd / 2;
  const indices = new Int32Array(starts[numRows]);
  const values = new Float64Array(starts[numRows]);
  for (const [i, { data, termsEnd }] of rows.entries()) {
    for (let term = 0; term < termsEnd; term += 2) {
      indices[starts[i] + term / 2] = data[term];
      values[starts[i] + term / 2] = data[term + 1];
    }
  }
  return {
    numCols,
    numRows,
    colCost: cost.map((price) => (price < Infinity ? price : 0)),
    colLower: new Float64Array(numCols),
    colUpper: cost.map((price) => (price < Infinity ? 1 : 0)),
    rowLower: Float64Array.from(rows, (row) => row.excess),
    rowUpper: new Float64Array(numRows).fill(Infinity),
    matrix: { format: "csr", numRows, numCols, starts, indices, values },
    integrality: new Int32Array(numCols).fill(1),
  };
}
