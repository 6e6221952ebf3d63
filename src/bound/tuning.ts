// No value here can make a bound false.

export const DUAL = {
  /** At the start and at the end. Small steps steady the shares while rows are found; large ones fit loads to costs. */
  stepSize: [0.1, 12],
  /**
   * While every cut counts as made to the `floor`, only short walks are found, and those prove most for their load.
   * `congestion` is the length that a full load adds to a cut. It steers walks to cuts with room before any share rises.
   * Both are first values. `generationWork` is a round's work on new rows, for each term and cut. A clock makes far more
   * starts and longer searches, so it needs more of all three.
   */
  plain: { floor: 0.3, congestion: 0.2, generationWork: 0.2 },
  clocked: { floor: 0.5, congestion: 0.4, generationWork: 0.6 },
  /**
   * Floor and congestion hide long walks, so they shrink after a round in which little of the work found rows. Where
   * work is ample, they end at a share of it.
   */
  fading: { fruitful: 0.4, factor: 0.93, ampleShare: 0.6 },
  /** How far the proximal centre moves towards the shares in one round. */
  centreMove: 0.1,
  /** Other rows take back part of each move, so it goes further than its own row needs. Below 2, it still gains. */
  overRelaxation: 1.5,
  /** The passes over all rows in a round. */
  passes: 3,
  /** Rows that come after this share of a run would find no time to converge. */
  lastRows: 0.95,
  /** Once an outbreak passes the limit, it grows by this many times the limit. */
  overshoot: 1.5,
  /** A start's turns in a lap: at least, and in addition if its source proves the average. */
  turns: [0.03, 0.15],
  /** Most of a bound comes late. A first run, of at most this share and work, gives a fair one to show or stop at. */
  firstRun: { share: 0.06, work: 1_500_000 },
  /** The run with lifted rows starts this far into the schedule, and can use this many times the plain run's work. */
  lifting: { start: 0.3, work: 1 },
  /** The steps of all rows, beside one for each cut. It keeps memory and certificate in proportion to the problem. */
  maxSteps: 2_000_000,
  /** Aggregation leaves this share of those steps, so that it is not needed in every round. */
  keptSteps: 0.8,
  /** Where rows were aggregated, this last share of the effort fits the weights of the certificate's rows alone. */
  certifyingShare: 0.04,
};

export const BRANCHING = {
  /** A node starts near its optimum, so it takes the steps of a late round of the dual, and moves its centre fast. */
  stepSize: 3,
  centreMove: 0.5,
  passes: 5,
  /** Just enough to prefer the walks of fewer loaded cuts. */
  congestion: 0.004,
  /** At least and at most. A node that needs more is cheaper to split. */
  rounds: [5, 20],
  /** Every second round searches so many starts, and tests so many known rows, which is far cheaper for each. */
  searches: 14,
  poolSize: 800,
  /** A row that is violated by a smaller share of its excess gains less than it takes to carry. */
  minViolation: 0.02,
  /** A share x with a smaller x (1 − x) counts as whole. */
  minVariance: 0.01,
  /**
   * Strong branching pays where a node is still this share of the root's distance from the goal. A child that gains
   * the share g of that distance is taken to have e^(−decay × g) of the nodes.
   */
  strong: { minDistance: 0.4, candidates: 20, rounds: [3, 3], decay: 6 },
  /** How often a node is bounded anew with the rows that its whole plan violates, before it is split. */
  maxWholeTries: 5,
  /** The first goal lies this many times closer to the bound than the plan does. */
  firstRises: 64,
  /** From tree to tree. With less, the earlier ones add up to much; with more, a run that is stopped loses much. */
  growth: [2, 8],
  /** A tree's first leaves say little of its size before so much work. */
  minForecastWork: 300_000,
  /** A tree is expected to grow twice as fast as the last one did, which tiny trees would overstate. */
  maxGrowth: 16,
};
