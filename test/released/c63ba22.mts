import type * as Now from "../../dist/index.js";
import type * as Then from "./files/c63ba22/types.js";

// This file compiles only while a program that was typed against the first release still does.

type Fits<From extends To, To> = [From, To];

/** What programs pass in: all that was allowed still is. */
export type Inputs = [
  Fits<Then.ClockOptions, Now.ClockOptions>,
  Fits<Then.Contact, Now.Contact>,
  Fits<Then.CostOptions, Now.CostOptions>,
  Fits<Then.CurveOptions, Now.CurveOptions>,
  Fits<Then.Cut, Now.Cut>,
  Fits<Then.CutKind, Now.CutKind>,
  Fits<Then.CutOptions, Now.CutOptions>,
  Fits<Then.Duration, Now.Duration>,
  Fits<Then.GenerateOptions, Now.GenerateOptions>,
  Fits<Then.HoldoutOptions, Now.HoldoutOptions>,
  Fits<Then.Input, Now.Input>,
  Fits<Then.Limit, Now.Limit>,
  Fits<Then.ListOptions, Now.ListOptions>,
  Fits<Then.Method, Now.Method>,
  Fits<Then.Network, Now.Network>,
  Fits<Then.NetworkOptions, Now.NetworkOptions>,
  Fits<Then.Plan, Now.Plan>,
  Fits<Then.ReachOptions, Now.ReachOptions>,
  Fits<Then.ReadOptions, Now.ReadOptions>,
  Fits<Then.RunOptions, Now.RunOptions>,
  Fits<Then.SimulateOptions, Now.SimulateOptions>,
  Fits<Then.SpreadOptions, Now.SpreadOptions>,
  Fits<Then.StaticGraph, Now.StaticGraph>,
  Fits<Then.StudyGrid, Now.StudyGrid>,
  Fits<Then.StudyOptions, Now.StudyOptions>,
  Fits<Then.TimeInput, Now.TimeInput>,
  Fits<Then.TraceOptions, Now.TraceOptions>,
  Fits<Then.VerifyOptions, Now.VerifyOptions>,
];

/** What they get back: all that was promised is still there. */
export type Outputs = [
  Fits<Now.Construction<number[]>, Then.Construction<number[]>>,
  Fits<Now.CurveResult, Then.CurveResult>,
  Fits<Now.CutResult, Then.CutResult>,
  Fits<Now.FirebreakError, Then.FirebreakError>,
  Fits<Now.HoldoutResult, Then.HoldoutResult>,
  Fits<Now.LaterPeriod, Then.LaterPeriod>,
  Fits<Now.Network, Then.Network>,
  Fits<Now.NoPlanError, Then.NoPlanError>,
  Fits<Now.Note, Then.Note>,
  Fits<Now.Plan, Then.Plan>,
  Fits<Now.PlannedCut, Then.PlannedCut>,
  Fits<Now.Progress, Then.Progress>,
  Fits<Now.ReachResult, Then.ReachResult>,
  Fits<Now.Reading, Then.Reading>,
  Fits<Now.Scenario, Then.Scenario>,
  Fits<Now.ScenarioResult, Then.ScenarioResult>,
  Fits<Now.SimulateResult, Then.SimulateResult>,
  Fits<Now.SizeSummary, Then.SizeSummary>,
  Fits<Now.Step, Then.Step>,
  Fits<Now.Strategy, Then.Strategy>,
  Fits<Now.StrategyResult, Then.StrategyResult>,
  Fits<Now.StudyResult, Then.StudyResult>,
  Fits<Now.TablePreview, Then.TablePreview>,
  Fits<Now.Time, Then.Time>,
  Fits<Now.TraceResult, Then.TraceResult>,
  Fits<Now.VerifyResult, Then.VerifyResult>,
  Fits<Now.Witness, Then.Witness>,
  Fits<Now.Certificate, Then.Certificate>,
];

export type Functions = Fits<typeof Now, typeof Then>;
