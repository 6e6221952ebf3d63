import type { Evidence, Findings } from "./findings.ts";

const PARTS: Record<Findings["kind"], (keyof Evidence)[]> = {
  cut: ["breakdown", "map", "reach", "horizons", "outbreak", "drawing", "simulation", "curve"],
  verify: ["breakdown", "map", "reach", "horizons", "outbreak", "drawing", "simulation"],
  curve: ["reach", "horizons", "outbreak", "drawing"],
  policy: ["breakdown", "map", "reach", "horizons", "outbreak", "simulation"],
  permit: ["breakdown", "map", "reach", "horizons", "outbreak", "simulation"],
  allocate: ["breakdown", "map"],
  sentinels: ["breakdown", "map"],
  trace: [],
  compare: [],
  risk: [],
};

/** The evidence that suits these findings. */
export function partsOf({ kind, plan, geography, hasBreakdown, subject }: Findings): (keyof Evidence)[] {
  if (kind === "permit" && !plan) return [];
  const hasCuts = plan !== undefined && plan.count > 0;
  const suits: Partial<Record<keyof Evidence, boolean>> = {
    breakdown: hasCuts && hasBreakdown,
    map: hasCuts && geography !== undefined,
    simulation: hasCuts,
    horizons: !subject.network.static,
    ...(subject.names === false && { horizons: false, outbreak: false, drawing: false, map: false }),
  };
  return PARTS[kind].filter((part) => suits[part] ?? true);
}

/** A plan that makes a protected cut has no cost for the rules of thumb to spend. A policy has a comparison of its own. */
export const canCompare = (findings: Findings): boolean =>
  findings.kind === "cut" || (findings.kind === "verify" && !findings.result.protectedCuts);
