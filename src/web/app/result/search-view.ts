import { areaY, lineY, plot, ruleY } from "@observablehq/plot";
import type { Progress } from "../../../index.ts";
import { formatNumber } from "../../../support/messages.ts";
import { boundText } from "../../../wording/words.ts";
import { keyFigures } from "../../views/answer.ts";
import { COLOUR, wholeTick } from "../../views/chart.ts";
import { fill, h, legend } from "../../views/dom.ts";
import { ProgressView } from "../progress-view.ts";

interface Moment {
  seconds: number;
  cost: number;
  lowerBound: number;
}

const REDRAW_MILLISECONDS = 400;

/** How a job is getting on. For a limit: the best plan and the bound, as they close in on each other. */
export class SearchView {
  private readonly progress = new ProgressView("Starting");
  private readonly figures = h("div");
  private readonly picture = h("div", { class: "chart", "aria-hidden": "true" });
  private readonly race = h(
    "div",
    { class: "beside", hidden: true },
    this.figures,
    h("div", {}, legend(["cut", "Best plan so far"], ["after", "Proved minimum"]), this.picture),
  );
  readonly element = h("div", {}, this.progress.element, this.race);
  private readonly started = performance.now();
  private readonly timer = setInterval(() => this.draw(), REDRAW_MILLISECONDS);
  private readonly unit: string | undefined;
  private moments: Moment[] = [];
  private limit: number | undefined;

  /** `unit` says what a plan's cost counts, where the job is to make that cost small. */
  constructor(unit?: string) {
    this.unit = unit;
  }

  update(progress: Progress): void {
    this.progress.update(progress);
    const { limit, cost, lowerBound = 0 } = progress;
    if (cost === undefined || !this.unit) return;
    // A budget tries one limit after another, and their costs do not compare.
    if (limit !== this.limit) [this.limit, this.moments] = [limit, []];
    const last = this.moments.at(-1);
    if (last?.cost !== cost || last.lowerBound !== lowerBound)
      this.moments.push({ seconds: this.seconds(), cost, lowerBound });
    if (!last) this.draw();
  }

  close(): void {
    clearInterval(this.timer);
    this.element.remove();
  }

  private seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  private draw(): void {
    const last = this.moments.at(-1);
    if (!last || !this.unit) return;
    this.race.hidden = false;
    fill(
      this.figures,
      keyFigures([
        {
          label: "Best plan so far",
          value: h("span", { class: "cut" }, formatNumber(last.cost)),
          detail: `${this.unit.toLowerCase()}, for a limit of ${formatNumber(this.limit ?? 0)}`,
        },
        { label: "Proved minimum", value: boundText(last.lowerBound), detail: "no plan can go below it" },
      ]),
    );
    const moments = [...this.moments, { ...last, seconds: this.seconds() }];
    // The first plan can be so poor that it would flatten all that follows.
    const top = Math.min(moments[0].cost, 2 * last.cost) || 1;
    const steps = { x: "seconds", curve: "step-after", clip: true } as const;
    const picture = plot({
      width: this.picture.clientWidth,
      height: 220,
      marginTop: 28,
      marginBottom: 40,
      marginLeft: 18 + 7 * formatNumber(Math.ceil(top)).length,
      style: { font: "inherit", overflow: "visible" },
      x: { label: "Seconds", labelAnchor: "center", labelArrow: false, tickSpacing: 90 },
      y: {
        label: this.unit,
        labelArrow: false,
        domain: [0, 1.05 * top],
        grid: true,
        ticks: 4,
        tickSize: 0,
        tickFormat: wholeTick,
      },
      marks: [
        areaY(moments, { ...steps, y1: "lowerBound", y2: "cost", fill: COLOUR.band, fillOpacity: 0.6 }),
        ruleY([0], { stroke: COLOUR.muted }),
        lineY(moments, { ...steps, y: "lowerBound", stroke: COLOUR.after, strokeWidth: 2 }),
        lineY(moments, { ...steps, y: "cost", stroke: COLOUR.cut, strokeWidth: 2 }),
      ],
    });
    fill(this.picture, picture);
  }
}
