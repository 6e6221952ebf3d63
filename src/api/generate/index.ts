export { cliqueConstruction, type StaticGraph } from "../../generate/clique.ts";
export type { ClockOptions, Construction } from "../../generate/construction.ts";
export { satConstruction } from "../../generate/sat.ts";
export { setCoverConstruction } from "../../generate/set-cover.ts";
export { type GenerateOptions, generate } from "./generate.ts";
