/** The constants of precaution. They shape only how many requests are refused, never whether the limit holds. */
export const TUNING = {
  /** In horizons: how long a vertex's activity, a pair's requests and the track record are remembered. */
  activityMemory: 1.5,
  pairMemory: 1,
  recordMemory: 3,
  /** In horizons: how much of a history is read. More would hardly count. */
  horizonsRecalled: 3,
  /** Forecasts are renewed this often in a horizon. */
  renewals: 64,
  /** Of the outbreaks of one origin, about so many at most are weighed for a request. */
  startsWeighed: 16,
  /** An activity is passed on to the outbreaks when it has changed by this share, and by so many requests in a horizon. */
  activityChange: 0.1,
  leastChange: 0.8,
  /** Growth is learned from outbreaks that are forecast to end between these shares of the limit. */
  sampledFullness: [0.2, 0.7],
  /** The first guess of growth is this many times the trust in forecasts, and counts as so many full outbreaks. */
  firstGrowth: 1.3,
  leastFirstTrust: 0.3,
  growthPrior: 15,
  /** Growth is seen under the desk, which holds it back, so it is taken to be this many times more. */
  growthMargin: 1.15,
  /** Even without trust, a busier receiver counts as a little more harmful, which orders the requests of one time. */
  leastTrust: 0.02,
  /** A vertex is watched if it is forecast to bring this many requests into an outbreak that fills. */
  watchFrom: 2,
  /** A watched vertex or outbreak counts for at most this many times its forecast, so that one burst teaches nothing. */
  burstCap: 2,
  /** A request into a watched vertex from its outbreak offsets this many that leave it. */
  inflowWeight: 2,
  /** The track record starts as if so many forecast requests had not come. */
  doubt: 30,
  /** The usual crowding starts as if so many requests had been seen. */
  crowdingPrior: 20,
  /** A request of the usual cost is refused at so many blocked requests, or so many times the usual crowding. */
  blockedToRefuse: 4.5,
  crowdingToRefuse: 2.25,
  /** Under a longest wait each start is an origin, so crowding counts one source many times. */
  clockedCrowdingToRefuse: 3,
  /** Below this many blocked requests, one is allowed without waiting for its turn, if the limit is so many vertices. */
  slightlyBlocked: 0.3,
  roomyLimit: 30,
  /** No request counts as cheaper than this share of the usual cost. */
  leastCost: 0.05,
};
