/** The dynamic programme met more witnesses or states than it may. */
export class TooLarge {
  readonly cause: "witnesses" | "states";

  constructor(cause: TooLarge["cause"]) {
    this.cause = cause;
  }
}

/** Steps that may be taken. What is earned grows with the input, so a run that is too hard ends near its start. */
export class StepLimit {
  left: number;
  private readonly max: number;
  private readonly perItem: number;

  /** It starts with `max` steps, and can never save up more. Each outbreak and each cut earns `perItem`. */
  constructor(max: number, perItem: number) {
    this.left = this.max = max;
    this.perItem = perItem;
  }

  earn(): void {
    this.left = Math.min(this.max, this.left + this.perItem);
  }

  /** Says whether the steps could be paid for. */
  spend(steps: number): boolean {
    this.left -= steps;
    return this.left >= 0;
  }
}
