export type { Certificate } from "../../bound/certificate.ts";
export { curve } from "../curve/curve.ts";
export { cut } from "./cut.ts";
export type {
  CurveOptions,
  CurveResult,
  CutOptions,
  CutResult,
  Method,
  PlannedCut,
} from "./types.ts";
