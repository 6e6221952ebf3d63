import { serveActors } from "./threads/serve.ts";

// Every type of actor that the library starts on another thread, by its name.
serveActors({
  dualBound: async () => (await import("./plan/proving/dual-bound.ts")).dualBoundActor,
  limitBound: async () => (await import("./plan/proving/limit-bound.ts")).limitBoundActor,
  assessor: async () => (await import("./plan/assess.ts")).assessorActor,
  backtester: async () => (await import("./allocation/decision.ts")).backtester,
  mipSolver: async () => (await import("./plan/proving/lazy-mip.ts")).mipSolverActor,
  blockRunner: async () => (await import("./spread/unions/blocks.ts")).blockRunner,
  reachScanner: async () => (await import("./spread/windows/all-sources.ts")).reachScanner,
  maxReach: async () => (await import("./spread/max-reach.ts")).maxReachActor,
  scenarioSolver: async () => (await import("./api/study/scenario.ts")).scenarioSolver,
  trialSolver: async () => (await import("./api/compare/trial.ts")).trialSolver,
  rules: async () => (await import("./plan/best-rule.ts")).rulesActor,
  heuristic: async () => (await import("./plan/primal/heuristic.ts")).heuristicActor,
  simulator: async () => (await import("./spread/simulate.ts")).simulator,
});
