import { capital, type Words } from "./words.ts";

/** A way to choose cuts, in the readers' words. */
export function ruleName(rule: string, { contacts }: Words): string {
  const names: Record<string, string> = {
    none: "No cuts",
    plan: "This plan",
    random: "Cuts at random",
    degree: "Best connected first",
    contacts: `Most ${contacts.many} first`,
    chains: "Largest chains first",
  };
  return names[rule] ?? capital(rule);
}
