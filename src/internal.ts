// What the front ends need of the library besides index.ts. None of it is public, and any of it may change.

export * from "./api/asking/index.ts";
export { trialSolver } from "./api/compare/trial.ts";
export { diseaseText, measureText, rankingSentences, rowsOf, shareText } from "./api/compare/words.ts";
export type { PlanningOptions } from "./api/cut/types.ts";
export { cutsOption, modelOption } from "./api/options/model.ts";
export { planOption } from "./api/options/planned-cuts.ts";
export { measuresOf } from "./api/permit/measures.ts";
export { reasonText } from "./api/permit/reasons.ts";
export { conditionText } from "./api/policy/conditions.ts";
export { type HorizonProfile, horizonProfile } from "./api/reach/horizons.ts";
export { chainText } from "./api/risk/tables.ts";
export { inReadersWords, likelyOrigins, riskText, samplingText } from "./api/risk/words.ts";
export { withSaved } from "./api/saved/defaults.ts";
export { scenariosOf } from "./api/study/commands.ts";
export { scenarioSolver } from "./api/study/scenario.ts";
export type {
  CommandGrid,
  GridPoint,
  Row,
  Solved,
  StudyCommand,
  StudyInput,
  StudySettings,
} from "./api/study/types.ts";
export { type Excerpt, excerptOf, firstCommonSources } from "./api/trace/excerpt.ts";
export { type Linked, linkedRows, linkedVertices } from "./api/trace/linked.ts";
export { placesOf } from "./api/zones/places.ts";
export { findAttribute } from "./network/attributes.ts";
export { isGeneralCondition } from "./network/conditions/general.ts";
export { parseCondition } from "./network/conditions/parse.ts";
export { findVertex } from "./network/network.ts";
export { CUT_FIELDS, nameCut } from "./network/plan.ts";
export { isRemoved } from "./network/problem.ts";
export { withContacts } from "./network/restrict.ts";
export { isMissing } from "./network/spelling.ts";
export { DAY, formatTime, isoPeriod, parseIsoDate, parseNumber, type TimeKind, unlessEndless } from "./network/time.ts";
export { columnOfValues, textAt } from "./network/value-column.ts";
export { withDefaultWaits } from "./network/waits.ts";
export { CellDecoder } from "./read/bytes/encoding.ts";
export { Batch, type TextRow } from "./read/table/batch.ts";
export { PreparedTable } from "./read/table/open.ts";
export { HEAD_ROWS, headOf } from "./read/table/table.ts";
export { guard } from "./read/values/names.ts";
export { summariseNetwork } from "./saved/fingerprint.ts";
export { runInSlices } from "./spread/task.ts";
export { describeScenario, inScenario, SETTINGS } from "./study/grid.ts";
export { solveOnThread } from "./study/solving.ts";
export { planTable } from "./write/plan.ts";
export type { Table } from "./write/table.ts";
