export { study } from "./study.ts";
export type { Scenario, ScenarioResult, StudyGrid, StudyOptions, StudyResult } from "./types.ts";
