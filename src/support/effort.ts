/** Work is counted in units of a microsecond or two. Against a deadline, a second counts as this many. */
export const WORK_PER_SECOND = 600_000;

/** What may be spent, as plain data: counted work, which repeats on any machine, or the time until a value of `now`. */
export type Allowance = { work: number } | { deadline: number };

/** Seconds on a clock that all threads share. */
export const now = (): number => (performance.timeOrigin + performance.now()) / 1000;

/** Ends a step that cannot pause, once its time is over. */
export class OutOfTime extends Error {}

/** The result, or undefined if the work throws `OutOfTime`. */
export const unlessOutOfTime = <Result>(work: Promise<Result>): Promise<Result | undefined> =>
  work.catch((error) => (error instanceof OutOfTime ? undefined : Promise.reject(error)));

/** Waits for a result, but gives undefined at an abort or at a value of `now`. */
export function until<Result>(
  result: Promise<Result>,
  signal?: AbortSignal,
  deadline: number = Infinity,
): Promise<Result | undefined> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", giveUp);
      resolve(undefined);
    };
    // A timer for more than 2^31 milliseconds would fire at once.
    const timer = deadline - now() < 2e6 ? setTimeout(giveUp, Math.max(0, 1000 * (deadline - now()))) : undefined;
    signal?.addEventListener("abort", giveUp);
    result.then(resolve, reject).finally(giveUp);
    if (signal?.aborted) giveUp();
  });
}

/** What an effort and all its shares have used. From `since` on, each unit counts `pace` times. */
interface Usage {
  work: number;
  since: number;
  counted: number;
  pace: number;
  isHurried?: boolean;
}

/** The one budget of time or steps. It is handed down in shares, and what a share spends, the whole has spent too. */
export class Effort {
  readonly timed: boolean;
  private readonly usage: Usage;
  private readonly start: number;
  private readonly end: number;

  private constructor(timed: boolean, usage: Usage, amount: number) {
    [this.timed, this.usage] = [timed, usage];
    this.start = this.reading;
    this.end = this.start + Math.max(0, amount);
  }

  static of(allowance: Allowance): Effort {
    const since = "work" in allowance ? 0 : now() * WORK_PER_SECOND;
    const amount = "work" in allowance ? allowance.work : allowance.deadline * WORK_PER_SECOND - since;
    return new Effort("deadline" in allowance, { work: 0, since, counted: 0, pace: 1 }, amount);
  }

  /** Counts work that was done. Against a deadline only the clock matters. */
  spend(work: number): void {
    this.usage.work += work;
  }

  /** The work that was counted, by this effort and all that share its whole. */
  get work(): number {
    return this.usage.work;
  }

  /** A reading that rises with the work or the time, however the effort is hurried. It serves to end a slice. */
  get elapsed(): number {
    return this.timed ? now() * WORK_PER_SECOND : this.usage.work;
  }

  get spent(): number {
    return this.reading - this.start;
  }

  get left(): number {
    return Math.max(0, this.end - this.reading);
  }

  get isOver(): boolean {
    return this.reading >= this.end;
  }

  /** From 0 to 1. */
  get progress(): number {
    return this.end > this.start ? Math.min(1, this.spent / (this.end - this.start)) : 1;
  }

  /** What is left, for another thread. */
  get allowance(): Allowance {
    const left = this.left / this.usage.pace;
    return this.timed ? { deadline: now() + left / WORK_PER_SECOND } : { work: left };
  }

  /** A share of what is left. */
  share(share: number): Effort {
    return this.take(share * this.left);
  }

  /** So much of what is left, or all of it. */
  take(amount: number): Effort {
    return new Effort(this.timed, this.usage, Math.min(amount, this.left));
  }

  /** Makes what is left pass within a smaller allowance. Every share shrinks in proportion, so schedules still end. */
  hurry(allowance: Allowance): void {
    const amount = "work" in allowance ? allowance.work : (allowance.deadline - now()) * WORK_PER_SECOND;
    const pace = Math.max(1, this.left / Math.max(1, amount));
    Object.assign(this.usage, { counted: this.reading, since: this.elapsed, pace, isHurried: true });
  }

  get isHurried(): boolean {
    return this.usage.isHurried === true;
  }

  private get reading(): number {
    const { since, counted, pace } = this.usage;
    return counted + pace * (this.elapsed - since);
  }
}
