// One table for each method of the search. No value here can make a plan or a bound false.
// Temperatures and multipliers are in units of a usual cut's cost, and shares are of the effort that is left.

/** From the start of a run to its end. */
type Range = [first: number, last: number];

export const LAGRANGIAN = {
  /** Hotter runs fill the plan with random cuts, and colder ones accept nothing. */
  hot: 0.4,
  cold: 0.1,
  firstMultiplier: 0.02,
  /** A source below the first is dropped from the tracker, which saves most of the work. */
  multipliers: [0.0005, 1000],
  /** How far a multiplier moves in one sweep, as a logarithm. */
  stepSize: [0.45, 0.15] as Range,
  /** The penalty's width, as a share of the limit at first. Below `narrowest` × √limit, outbreaks swing round the limit. */
  widest: 0.2,
  narrowest: 0.7,
};

/** Where annealing follows only some outbreaks, these take the place of those above or add to them. */
export const SELECTIVE = {
  hot: 0.2,
  cold: 0.04,
  narrowest: 0.5,
  /** The share of the outbreaks that is followed at first. */
  firstShare: 0.01,
  /** The most members of the followed outbreaks together, at about 40 bytes each. */
  maxMembers: 12e6,
  /** The multiplier of an outbreak that is followed later. */
  laterMultiplier: 0.006,
  /** After a sweep, the followed outbreaks grow by at most this share of themselves or of all, found on a share of its effort. */
  growth: 0.1,
  minGrowth: 0.001,
  checking: 0.5,
  /** An outbreak is dropped once its penalty is less steep than this share of a new one's. */
  dropBelow: 0.17,
  /** In this last share of a run, multipliers fall ever less, so that little is left to repair. */
  ending: 0.5,
};

export const SWAPS = {
  hot: 0.15,
  cold: 0.08,
  /** The most cuts that take the place of one, and the most candidates that are tried for the last of them. */
  maxNewCuts: 5,
  candidates: 3,
  /** Copying a plan with more cuts than this at every record would cost more than the search. */
  maxCopied: 20_000,
};

export const PARTITION = {
  /** These three are in units of the spread of a vertex's weight towards a part. */
  hot: 1,
  cold: 0.1,
  crowding: 0.3,
  /** Parts of more vertices than this are made of smaller ones, and then refined from a lower temperature. */
  maxDirect: 64,
  warm: 0.3,
  /** Parting at a protected cut costs this many usual ones. */
  protectedWeight: 1000,
  /** With fewer vertices than this, a better partition is kept after any move, and not only after a sweep. */
  maxCopied: 2000,
};

export const REPAIR = {
  /** So many cuts on the largest outbreak are tried on all outbreaks. */
  candidates: 4,
  /** Rounds of repair and reinsertion end with one that saves less than this share of the cost. */
  minSaving: 0.003,
};

export const RELAXATION = {
  /** Setting up takes as long as this many passes. */
  setUpPasses: 10,
  /** Later steps gain nothing. */
  maxSteps: 400,
  /** Estimates level off at this many times the largest outbreak. Higher ones count too many walks twice. */
  ceiling: 3,
  /** The share of the effort that measures plans exactly. */
  measuringShare: 0.4,
  /** The power of the mean that stands for the maximum. A higher one follows single sources and swings. */
  power: [2, 6] as Range,
  /** The weight of a new gradient in the average. */
  stepSize: [0.2, 0.03] as Range,
  /** A source that is cut counts as no larger than this many times the largest outbreak that is left. */
  maxRelativeSize: 1.5,
  /** The share of an estimate's error, as a logarithm, that one measurement corrects. It matters most under a clock. */
  correction: 0.4,
};

/** Annealing under a budget. */
export const DESCENT = {
  /**
   * Where the first and the later rounds start, as a share of the best limit so far. They start low, as annealing can
   * put back cuts that only work together, but seldom finds them again.
   */
  first: 0.4,
  later: 0.85,
  /** The limit is steered towards this share of the budget, so that the repaired plan is likely to fit. */
  aim: 0.98,
  /** In one sweep the limit moves by the ratio of cost to budget, to this power. Multipliers lag behind a faster one. */
  steering: [0.15, 0.04] as Range,
  /** Rounds grow longer, so that a small network gets several and a large one its first. */
  firstSweeps: 40,
  growth: 2,
  maxRounds: 8,
  /** With fewer sweeps, annealing does worse than the relaxation. */
  minSweeps: 6,
  /** The first round leaves a share of the effort, and that of some sweeps, for fitting its plan to the budget. */
  annealShare: 0.8,
  spareSweeps: 2,
  /** The share for improving the best plan by repair and reinsertion alone. */
  polishShare: 0.15,
  /** Fitting first moves the limit by the ratio of cost to budget to this power, and ends after so many near misses. */
  firstStep: 0.3,
  maxFailures: 3,
  /** Swaps get this share of a round's effort again, where outbreaks have at most so many vertices. */
  swapShare: 0.3,
  maxSwapLimit: 150,
  /** The probes of one bisection for the size of parts. */
  partitions: 8,
};

export const DISMANTLING = {
  temperature: [0.35, 0.1] as Range,
  /** A run of fewer sweeps starts colder, since it could not recover. */
  hotSweeps: 3000,
  /** For each vertex and edge: the work after which a small graph gains no more. */
  maxWork: 1,
  /** Moves between two searches for the components, which cost as much as this many passes. */
  passesPerRebuild: 2,
  /** How far chance can raise a part's worth. Without it, a vertex always chooses the same parts. */
  noise: 100,
  /** Reinsertion takes a vertex whose outbreak has grown by less than this since it was queued. */
  staleShare: 0.05,
  /** Under a budget: the limits that are tried, and the logarithm of the first step between them. */
  rounds: 12,
  firstStep: 0.7,
};

export const BUDGET = {
  /** With fewer contacts, rules that tie are also compared by their mean. */
  smallNetwork: 300_000,
  /** With more contacts, a bound on the limit would take gigabytes and stay next to 1, so none is sought. */
  hugeNetwork: 10e6,
  /** Up to this many cuts, deciding each limit is quicker than any search. */
  tinyProblem: 24,
  /** Up to this limit in vertices, the search for a limit is good enough to try the next ones down. */
  smallLimit: 32,
};
