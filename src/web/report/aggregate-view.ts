import { wordingOf } from "../../wording/wording.ts";
import { type Findings, isOverBudgets } from "../findings/findings.ts";
import { assumptionsView, provenanceView } from "../views/assumptions.ts";
import { comparisonSections } from "../views/comparison.ts";
import { curveTitle, curveView } from "../views/curve.ts";
import { type Child, footnote, h, section } from "../views/dom.ts";
import { forecastSections } from "../views/forecast.ts";
import { permitSections } from "../views/permits.ts";
import { policySections } from "../views/policy.ts";
import { reachView } from "../views/reach.ts";
import { comparisonView, laterView, simulationView } from "../views/strategies.ts";

/** Everything under the answer of a report without names. */
export function aggregateView(findings: Findings): HTMLElement {
  const { subject, result, evidence } = findings;
  const { reach, curve, simulation } = evidence;
  const context = { subject, words: wordingOf(findings) };
  if (findings.kind === "compare")
    return h(
      "div",
      { class: "findings" },
      orLeftOut(() => comparisonSections(findings, context, [])),
    );
  const parts: (() => Child)[] = [
    () => findings.kind === "permit" && findings.plan && permitSections(findings, context),
    () => findings.kind === "policy" && policySections(findings, context),
    () =>
      (findings.kind === "allocate" || findings.kind === "sentinels") && forecastSections(findings, context, undefined),
    () =>
      findings.kind === "curve" &&
      findings.result.points.length > 0 &&
      section(curveTitle(isOverBudgets(findings.result.points)), curveView(findings.result.points, context)),
    () =>
      reach &&
      section(
        "How far outbreaks can spread",
        reachView(reach, context.words, "limit" in result ? result.limit : undefined),
      ),
    () =>
      curve &&
      findings.kind === "cut" &&
      section(curveTitle(isOverBudgets(curve)), curveView(curve, context, findings.result)),
    () => simulation && section("A typical outbreak", simulationView(simulation, context)),
    () => simulation?.comparison && section("Against rules of thumb", comparisonView(simulation.comparison, context)),
    () =>
      findings.kind === "cut" &&
      findings.result.later &&
      section("On a later period", laterView(findings.result.later, context, findings.result.limit)),
    () => section("What this result covers", assumptionsView(findings, context, [])),
    () => section("Where it came from", provenanceView(subject)),
  ];
  return h("div", { class: "findings" }, parts.map(orLeftOut));
}

/** The views are those of the full report, and one may need what is withheld here. */
function orLeftOut(part: () => Child): Child {
  try {
    return part();
  } catch {
    return footnote("A section is left out here, as it needs more than aggregates.");
  }
}
