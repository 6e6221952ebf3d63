import { wordingOf } from "../../wording/wording.ts";
import { capital, chanceText, plainWords } from "../../wording/words.ts";
import { type Evidence, type Findings, isOverBudgets, USUAL_PROBABILITY } from "../findings/findings.ts";
import { canCompare, partsOf } from "../findings/parts.ts";
import type { Reword } from "./answer.ts";
import { assumptionsView, provenanceView } from "./assumptions.ts";
import { Atlas } from "./atlas.ts";
import { breakdownView } from "./breakdown.ts";
import { commandView } from "./command.ts";
import { comparisonSections } from "./comparison.ts";
import type { Context } from "./context.ts";
import { curveTitle, curveView } from "./curve.ts";
import { type CutTools, cutTableView } from "./cut-table.ts";
import { type Child, fill, footnote, h, paragraph, section } from "./dom.ts";
import { forecastSections } from "./forecast.ts";
import { horizonsView } from "./horizons.ts";
import { drawingView } from "./network-drawing.ts";
import { OutbreakView, outbreakPanel, type Tracer } from "./outbreak.ts";
import { permitSections } from "./permits.ts";
import { policySections } from "./policy.ts";
import { reachView } from "./reach.ts";
import { type ResultEntry, riskSections } from "./risks.ts";
import { comparisonView, laterView, simulationView } from "./strategies.ts";
import { traceSections } from "./traces.ts";

/** What the page around the findings adds to them. */
export interface Tools extends CutTools {
  tracer?: Tracer;
  /** A control that runs the simulation again. */
  simulator?: HTMLElement;
  /** Gives the text of the file of outlines. */
  outlines?: () => Promise<string>;
  reword?: Reword;
  resultEntry?: ResultEntry;
}

type Slot = keyof Evidence | "comparison";

/** Everything under the answer, for any kind of run. Evidence can be added as it comes in. */
export class FindingsView {
  readonly element: HTMLElement;
  private readonly waiting = new Set<Slot>();
  private readonly slots = new Map<Slot, HTMLElement>();
  private readonly findings: Findings;
  private readonly context: Context;
  private readonly tools: Tools;
  private readonly simulationCommand = h("div");
  private outbreak: OutbreakView | undefined;

  constructor(findings: Findings, tools: Tools) {
    const { subject, geography, plan, kind } = findings;
    const words = wordingOf(findings);
    this.findings = findings;
    this.tools = tools;
    this.context = { subject, words, atlas: geography && new Atlas(geography, words, tools.outlines) };
    const hasCuts = plan !== undefined && plan.count > 0;
    const parts = partsOf(findings);
    const part = (name: keyof Evidence, title: string, ...more: Child[]): Child =>
      parts.includes(name) && section(title, this.slot(name), more);
    const listTitle =
      kind === "cut" || kind === "verify" ? "The cuts" : `${capital(words.cuts.many)} to ${words.verb.plain}`;
    const list = hasCuts && section(listTitle, cutTableView(findings, words, tools));
    // The warnings stand with the answer.
    const notes = findings.notes
      .filter(({ level }) => level !== "warning")
      .map(({ text }) => plainWords(tools.reword?.(text) ?? text, subject.noun));
    // A brief says what it covers in its own few lines.
    if (findings.kind === "compare") {
      this.element = h("div", { class: "findings" }, comparisonSections(findings, this.context, notes));
      return;
    }
    this.element = h(
      "div",
      { class: "findings" },
      kind === "allocate" || kind === "sentinels" ? forecastSections(findings, this.context, list) : this.ownSections(),
      part("reach", "How far outbreaks can spread"),
      part("horizons", "If it is noticed sooner or later"),
      part(
        "curve",
        "limitLowerBound" in findings.result ? "What other budgets would buy" : "What other limits would take",
      ),
      part("outbreak", hasCuts ? `The worst outbreak, and what the ${words.plan} does to it` : "The worst outbreak"),
      part("breakdown", `Which ${words.vertices.many} it affects`),
      part("map", "On the map"),
      part("drawing", hasCuts ? "Where the cuts fall" : "The network"),
      kind !== "allocate" && kind !== "sentinels" && list,
      part("simulation", "A typical outbreak", tools.simulator),
      hasCuts && canCompare(findings) && section("Against rules of thumb", this.slot("comparison")),
      this.laterSection(),
      section(
        `What ${kind === "cut" || kind === "curve" ? "the guarantee" : "this result"} covers`,
        assumptionsView(findings, this.context, notes),
      ),
      section("To repeat this run", provenanceView(subject), this.simulationCommand),
    );
    this.add(findings.evidence);
  }

  add({ reach, horizons, curve, outbreak, drawing, breakdown, map, simulation }: Evidence): void {
    const { findings, context } = this;
    const { result, plan } = findings;
    if (reach) this.show("reach", reachView(reach, context.words, "limit" in result ? result.limit : undefined));
    if (horizons) this.show("horizons", horizonsView(horizons.before, horizons.after, context.words));
    if (curve && findings.kind === "cut") this.show("curve", curveView(curve, context, findings.result));
    if (outbreak) {
      this.outbreak = new OutbreakView(outbreak, context, this.tools.tracer);
      this.show("outbreak", this.outbreak.element);
    }
    const onPick = (name: string): void => this.showOutbreak(name);
    if (drawing) this.show("drawing", drawingView(drawing, context, plan?.count ?? 0, onPick));
    if (breakdown) this.show("breakdown", breakdownView(breakdown, context));
    if (map) this.show("map", context.atlas?.planMap(map, plan?.kind === "vertices"));
    if (simulation) this.show("simulation", simulationView(simulation, context));
    if (simulation?.args) {
      const text = `The report of that command simulates with a chance of ${chanceText(USUAL_PROBABILITY)}. For the ${chanceText(simulation.probability)} on show, go on with:`;
      fill(this.simulationCommand, footnote(text), commandView(simulation.args));
    }
    if (!simulation?.comparison) return;
    const hasBestRule = findings.kind === "cut" && findings.result.bestRule !== undefined;
    this.show("comparison", [
      comparisonView(simulation.comparison, context),
      hasBestRule &&
        footnote("The best rule of thumb at the top is picked from another set of rules, so it can differ."),
    ]);
  }

  /** No more evidence will come. */
  finish(cause: string = "It did not finish in its share of the time."): void {
    for (const slot of this.waiting) this.show(slot, footnote(`This is left out. ${cause}`));
  }

  /** What only this kind of run has. It comes first. */
  private ownSections(): Child {
    const { findings, context } = this;
    switch (findings.kind) {
      case "verify": {
        const { witness, limit } = findings.result;
        return (
          witness &&
          section(
            "An outbreak that breaks the limit",
            paragraph("None of these steps is cut. The outbreak is drawn only until it passes the limit."),
            outbreakPanel(witness, context, { title: `With the plan: more than ${context.words.size.count(limit)}` }),
          )
        );
      }
      case "trace":
        return traceSections(findings, context);
      case "permit":
        return permitSections(findings, context);
      case "risk":
        return riskSections(findings, context, this.tools.resultEntry);
      case "policy":
        return policySections(findings, context);
      case "curve":
        return (
          findings.result.points.length > 0 &&
          section(curveTitle(isOverBudgets(findings.result.points)), curveView(findings.result.points, context))
        );
      default:
        return undefined;
    }
  }

  private laterSection(): Child {
    const { findings, context } = this;
    if (findings.kind !== "cut") return undefined;
    const { later, limit, cuts } = findings.result;
    const canBeTried = cuts > 0 && findings.subject.kind !== "contacts" && !findings.subject.network.static;
    const untried = `This plan has not been tried on a period that it had not seen. To try that, plan on the earlier ${context.words.contacts.many}, and test the plan on the later ones.`;
    return (
      (later || canBeTried) &&
      section("On a later period", later ? laterView(later, context, limit) : footnote(untried))
    );
  }

  private slot(name: Slot): HTMLElement {
    const element = h("div", {}, h("p", { class: "status" }, "Working on it…"));
    this.slots.set(name, element);
    this.waiting.add(name);
    return element;
  }

  private show(name: Slot, content: Child): void {
    const element = this.slots.get(name);
    if (element) fill(element, content);
    this.waiting.delete(name);
  }

  private showOutbreak(vertex: string): void {
    if (!this.tools.tracer) return;
    this.outbreak?.element.closest("section")?.scrollIntoView();
    void this.outbreak?.show(vertex);
  }
}
