import type {
  AllocateResult,
  Breakdown,
  CompareResult,
  CurveResult,
  Cut,
  CutResult,
  Duration,
  HoldoutResult,
  Note,
  Plan,
  PlannedCut,
  PolicyResult,
  SentinelResult,
  SimulateResult,
  VerifyResult,
} from "../../index.ts";
import type { HorizonProfile } from "../../internal.ts";
import type { Answer } from "../../wording/answer.ts";
import type { Asked, Display } from "../../wording/asked.ts";
import type { Geography, MapLayer } from "./geography.ts";
import type { NetworkDrawing } from "./network-drawing.ts";
import type { DrawnOutbreak, OutbreakStory } from "./outbreak-story.ts";
import type { PermitFigures } from "./permits.ts";
import type { ReachBands } from "./reach-bands.ts";
import type { Risks } from "./risks.ts";
import type { Traces } from "./traces.ts";

/** All that the report and the app show about one run. It is plain data, so it crosses threads and fits in JSON. */
export type Findings = Results & {
  subject: Subject;
  answer: Answer;
  /** What reading and the run assumed or noticed. */
  notes: Note[];
  /** A report may hold only the first of its `count` cuts. */
  plan?: Plan<CutRow> & { count: number };
  /** Where the vertices have coordinates, and a map is wanted. */
  geography?: Geography;
  /** Whether an attribute sorts the vertices into a few kinds. */
  hasBreakdown: boolean;
  evidence: Evidence;
};

/** The figures of each kind of run. */
export type Results =
  | { kind: "cut"; result: Outcome }
  | { kind: "verify"; result: Omit<VerifyResult, "notes" | "witness"> & { witness?: DrawnOutbreak } }
  | { kind: "compare"; result: Omit<CompareResult, "notes"> }
  | { kind: "curve"; result: Omit<CurveResult, "notes"> }
  | { kind: "trace"; result: Traces }
  | { kind: "permit"; result: PermitFigures }
  | { kind: "risk"; result: Risks }
  | { kind: "policy"; result: PolicyFigures }
  | { kind: "allocate"; result: Omit<AllocateResult, "plan" | "notes"> }
  | { kind: "sentinels"; result: Omit<SentinelResult, "plan" | "notes"> };

export type FindingsOf<Kind extends Findings["kind"]> = Extract<Findings, { kind: Kind }>;

export type Outcome = Omit<CutResult, "certificate" | "plan" | "notes"> & Partial<Pick<HoldoutResult, "later">>;

export interface PolicyFigures extends Omit<PolicyResult, "plan" | "notes" | "worst" | "targeted"> {
  rule: { standstill?: Duration; wholeDays?: boolean; ban: string[]; exempt: string[]; exemptArrival: string[] };
  targeted?: Pick<Outcome, "cuts" | "cost" | "maxReachAfter" | "meanReachAfter">;
}

/** A cut, with whichever figures its kind of run gives. */
export type CutRow = Cut &
  Partial<PlannedCut> & { expectedAfter?: number; reason?: string; kept?: Record<string, string> };

/** Where a run came from, so that it can be repeated. */
export interface Origin extends Display {
  inputs: { name: string; sha256?: string }[];
  /** The arguments of the `firebreak` command. */
  args?: string[];
  /** In place of `args`: a call in another language. */
  call?: string;
}

/** The data, the question that was put to it, and where both came from. */
export type Subject = Asked & Omit<Origin, keyof Asked> & { version: string };

/** What is worked out to explain a result. A part is missing if it did not finish in its share of the time. */
export interface Evidence {
  /** `sameDay` is the largest outbreak without a plan, if same-day chains are left out and would raise it. */
  reach?: ReachBands & { sameDay?: number };
  /** The largest outbreak under other horizons and by its start, without a plan and with it. */
  horizons?: { before?: HorizonProfile; after?: HorizonProfile };
  curve?: CurveResult["points"];
  /** `worstLeft` is the largest outbreak under the plan, where that starts at another vertex. */
  outbreak?: OutbreakStory & { isWorst: boolean; worstLeft?: DrawnOutbreak };
  drawing?: NetworkDrawing;
  breakdown?: Breakdown[];
  /** The plan's cuts on the map. */
  map?: MapLayer;
  simulation?: Simulation;
}

export const isOverBudgets = (points: CurveResult["points"]): boolean => points[0]?.budget !== undefined;

/** The chance of transmission in a simulation, until the user gives one. */
export const USUAL_PROBABILITY = 0.5;

export type Simulation = Omit<SimulateResult, "sizes"> & {
  probability: number;
  /** The chance that a cut works, where that is not certain. */
  effectiveness?: number;
  /** The command that repeats it, where the user chose the chance. */
  args?: string[];
};
