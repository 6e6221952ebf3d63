import { capital, type Words } from "./words.ts";

/** A way to choose cuts, in the readers' words. `label` stands in for a name that is not known here. */
export function ruleName(rule: string, { contacts, edges }: Words, label: string = rule): string {
  const names: Record<string, string> = {
    none: "No cuts",
    plan: "This plan",
    random: "At random",
    degree: "Best connected first",
    adaptive: "Best connected, counted afresh after each",
    "in-degree": `Most ${edges.many} coming in first`,
    "in-out": `Most ${edges.many} both in and out first`,
    busiest: "Likeliest to transmit first",
    recent: "Recently likeliest to transmit first",
    contacts: `Most ${contacts.many} first`,
    chains: "Largest chains first",
    blend: "A blend of the rules",
  };
  return names[rule] ?? capital(label);
}

/** The strategies that a list was judged beside: in its backtest, or on the recorded contacts. */
export const trialOf = <Row>(result: { for: string; backtest?: Row[]; comparison?: Row[] }): Row[] =>
  (result.for === "next" ? result.backtest : result.comparison) ?? [];
