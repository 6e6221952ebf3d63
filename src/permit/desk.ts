import { type WaitRule, waitsAt } from "../network/model.ts";
import { type Extended, type Limited, OpenOutbreaks, type Request } from "./outbreaks.ts";
import { type Harm, Precaution } from "./precaution.ts";

export const ALLOWED = 0;
/** Refused, as it would add a vertex to an outbreak that is above the limit with that vertex. */
export const FORCED = 1;
/** Refused, though it would not. */
export const PRECAUTIONARY = 2;
/** Allowed, though it does, as it is protected. */
export const OVER_LIMIT = 3;

export const isRefused = (verdict: number): boolean => verdict === FORCED || verdict === PRECAUTIONARY;

/** Why a request was refused, or passed the limit. */
export interface Grounds {
  /** The outbreak: its source, the time of its first contact, and a vertex that the request adds to it. */
  source: number;
  opened: number;
  gained: number;
  /** For a refusal: the first later time at which it would not be forced if nothing else moved, if there is one. */
  notBefore?: number;
}

/** A request with the place for its answer. */
export interface Application extends Request {
  /** Whether it has been decided before: then `verdict` stands, and the desk only learns from it. */
  isPast: boolean;
  verdict: number;
  grounds?: Grounds;
}

export interface DeskOptions {
  /** Whether to refuse more than is forced, where that is forecast to spare refusals later. */
  precaution: boolean;
  /** With this, refusals get their `grounds`, and `notBefore` is a whole number of these steps later. */
  step?: number;
}

/** Decides requests in order of time. What it decides rests only on what it has been given so far. */
export class Desk {
  private readonly outbreaks: OpenOutbreaks;
  private readonly precaution: Precaution;
  private readonly options: DeskOptions;
  private readonly rule: WaitRule;

  constructor(model: Limited, options: DeskOptions) {
    this.outbreaks = new OpenOutbreaks(model);
    this.precaution = new Precaution(model, this.outbreaks);
    this.options = options;
    this.rule = model.rule;
  }

  /** Learns from past requests that no later outbreak can include. */
  recall(time: number, requests: readonly Request[]): void {
    this.precaution.recall(time, requests);
  }

  /** Gives all requests of one time their verdicts. Their order breaks ties. */
  decide(time: number, requests: readonly Application[]): void {
    const { outbreaks, precaution } = this;
    outbreaks.begin(time, requests);
    precaution.observe(requests);
    for (const request of requests) if (request.isPast) this.repeat(request);
    const asked = requests.filter(({ isPast }) => !isPast);
    for (const request of asked) if (request.cost === Infinity) this.allowProtected(request);
    const open = asked.filter(({ cost }) => cost < Infinity);
    if (open.length === 1) this.judge(open[0]);
    else for (const { request, harm } of this.leastHarmfulFirst(open)) this.judge(request, harm);
    // Those that were allowed after a refusal may have made it a forced one.
    const refused = open.filter(({ verdict }) => isRefused(verdict));
    const { step } = this.options;
    for (const request of refused) if (step !== undefined || request.verdict === PRECAUTIONARY) this.review(request);
    outbreaks.finish();
    if (step === undefined) return;
    for (const request of refused) (request.grounds as Grounds).notBefore = outbreaks.firstFreeTime(request, step);
  }

  private repeat(request: Application): void {
    this.outbreaks.consider(request);
    this.precaution.harmOf(request, true);
    if (!isRefused(request.verdict)) this.outbreaks.make();
  }

  private allowProtected(request: Application): void {
    this.outbreaks.consider(request);
    const passed = this.outbreaks.passedLimit(this.options.step === undefined ? "any" : "largest");
    request.verdict = passed ? OVER_LIMIT : ALLOWED;
    if (passed) request.grounds = this.groundsOf(passed);
    this.outbreaks.make();
  }

  /** Settles at once those that are forced already, which others cannot change, and those that do next to no harm. */
  private leastHarmfulFirst(requests: Application[]): { request: Application; harm: Harm }[] {
    const ranked: { request: Application; harm: Harm }[] = [];
    for (const request of requests) {
      this.outbreaks.consider(request);
      request.verdict = this.outbreaks.passedLimit("any") ? FORCED : ALLOWED;
      if (request.verdict === ALLOWED) {
        const harm = this.precaution.harmOf(request, true);
        if (harm.isSlight) this.outbreaks.make();
        else ranked.push({ request, harm });
      }
    }
    return ranked.sort((a, b) => a.harm.rank - b.harm.rank);
  }

  /** `earlier` is its harm before the others of its time were made. Only chains within that time can have raised it. */
  private judge(request: Application, earlier?: Harm): void {
    const { outbreaks } = this;
    outbreaks.consider(request);
    request.verdict = outbreaks.passedLimit("any") ? FORCED : ALLOWED;
    if (request.verdict === FORCED) return;
    const mayChain =
      waitsAt(this.rule, request.source).minWait === 0 || waitsAt(this.rule, request.target).minWait === 0;
    const isDoubtful = !earlier || earlier.isExcessive || mayChain;
    const harm = isDoubtful ? this.precaution.harmOf(request, !earlier) : earlier;
    if (this.options.precaution && harm.isExcessive) {
      request.verdict = PRECAUTIONARY;
      request.grounds = this.groundsOf(harm);
    } else outbreaks.make();
  }

  private review(request: Application): void {
    this.outbreaks.consider(request);
    const passed = this.outbreaks.passedLimit(this.options.step === undefined ? "any" : "largest");
    if (!passed) return;
    request.verdict = FORCED;
    request.grounds = this.groundsOf(passed);
  }

  private groundsOf({ start, vertex }: Extended): Grounds {
    const { source, time } = this.outbreaks.starts;
    return { source: source[start], opened: time[start], gained: vertex };
  }
}
