import type { Progress } from "../index.ts";
import { formatNumber, printable } from "../support/messages.ts";

/** In seconds. A terminal has one line that is redrawn; a log gets a new line now and then. */
const PACE = { terminal: { delay: 1, interval: 0.1 }, log: { delay: 3, interval: 10 } };
const BAR_LENGTH = 16;
const CLEAR_LINE = "\r\x1b[K";

/** Shows on standard error how a job is getting on, once it has proved to be a long one. */
export class ProgressDisplay {
  private readonly onTerminal = process.stderr.isTTY && process.env.TERM !== "dumb";
  private readonly pace = this.onTerminal ? PACE.terminal : PACE.log;
  // The clock goes on through stages that report nothing.
  private readonly timer = setInterval(() => this.drawIfDue(), 250).unref();
  private readonly beforeDrawing: () => void;
  private latest: Progress | undefined;
  private due = this.pace.delay;
  private drawn = false;

  constructor(beforeDrawing: () => void) {
    this.beforeDrawing = beforeDrawing;
  }

  update(progress: Progress): void {
    this.latest = progress;
    this.drawIfDue();
  }

  /** Makes room for other text. The bar returns with the next update. */
  clear(): void {
    if (this.drawn) process.stderr.write(CLEAR_LINE);
    this.drawn = false;
    this.latest = undefined;
  }

  close(): void {
    this.clear();
    clearInterval(this.timer);
  }

  private drawIfDue(): void {
    const [progress, now] = [this.latest, process.uptime()];
    if (!progress || now < this.due) return;
    this.due = now + this.pace.interval;
    this.beforeDrawing();
    this.latest = progress;
    this.drawn = this.onTerminal;
    const line = progressLine(progress, now, this.onTerminal);
    // A line that wrapped could not be redrawn.
    process.stderr.write(this.drawn ? `\r${line.slice(0, (process.stderr.columns || 80) - 3)}\x1b[K` : `${line}\n`);
  }
}

function progressLine({ stage, fraction, limit, cost, lowerBound }: Progress, seconds: number, bar: boolean): string {
  const clock = `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
  const share = fraction === undefined ? undefined : Math.min(1, Math.max(0, fraction));
  const figures = Object.entries({ limit, "best plan": cost, bound: lowerBound })
    .filter(([, value]) => Number.isFinite(value))
    .map(([name, value]) => `${name} ${formatNumber(Number(value?.toFixed(2)))}`);
  return [
    clock,
    bar && share !== undefined && "█".repeat(Math.round(share * BAR_LENGTH)).padEnd(BAR_LENGTH, "░"),
    share !== undefined && `${Math.floor(100 * share)}%`,
    printable(stage) + (figures.length > 0 ? `: ${figures.join(", ")}` : ""),
  ]
    .filter(Boolean)
    .join(" ");
}
