import type { Network } from "../../network/network.ts";
import type { Plan } from "../../network/plan.ts";
import { unlessEndless } from "../../network/time.ts";
import { withDefaultWaits } from "../../network/waits.ts";
import { givenEntries } from "../../options/given.ts";
import { flagged } from "../../support/arrays.ts";
import { type Asked, type Display, factsOf } from "../../wording/asked.ts";
import { wordingOf } from "../../wording/wording.ts";
import { usualNoun } from "../../wording/words.ts";
import type { CutOptions } from "../cut/types.ts";
import { sourcesOption } from "../options/sources.ts";
import type { SavedWork } from "../saved/types.ts";
import type { Context } from "./question.ts";

type Options = CutOptions & { plan?: Plan; saved?: SavedWork };

const MAX_WAIT_ROWS = 12;

/** All that the sentences about a result rest on. Without the result, it still tells what was read and assumed. */
export function contextOf(
  kind: string,
  whole: Network,
  given: object,
  display: Display,
  result: { plan?: Plan; earlier?: Network } = {},
): Context {
  const network = result.earlier ?? whole;
  const options = withSavedOptions(withDefaultWaits(network, given as Options));
  const cut = (result.plan ?? options.plan)?.kind ?? options.cut;
  const subject = {
    ...display,
    ...assumedIn(network, { ...options, cut }),
    noun: display.noun ?? usualNoun(network.directed),
    reading: readingOf(whole),
    heldBack: result.earlier !== undefined,
  };
  return { network: whole, options, subject, words: wordingOf({ kind, subject }) };
}

/** Pages guess a noun from the direction. A terminal keeps to the terms of the manual unless it is told another. */
export function forTerminal(kind: string, context: Context, { noun = "vertices" }: Display): Context {
  const subject = { ...context.subject, noun };
  return { ...context, subject, words: wordingOf({ kind, subject }) };
}

function withSavedOptions(options: Options): Options {
  if (!options.saved) return options;
  const { command, question, plan } = options.saved;
  return { ...question, ...(command !== "sentinels" && { plan }), ...Object.fromEntries(givenEntries(options)) };
}

function readingOf({ given }: Network): Asked["reading"] {
  const { from, until, where, step, stays, directed } = given?.reading ?? {};
  return { from, until, where, step, stays, directed } as Asked["reading"];
}

function assumedIn(network: Network, options: Options): Omit<Asked, "noun" | "reading"> {
  const { minWait, maxWait, horizon, waits, size, budget, timeLimit, cut: kind = "edges" } = options;
  const sourceCount = flagged(sourcesOption(network, options, [])).length;
  const protection = { listed: options.protect?.cuts.length ?? 0, conditions: [options.protectWhere ?? []].flat() };
  const costColumn = kind === "vertices" ? network.costAttribute : network.rowCosts;
  return {
    ...{ size, kind, budget, timeLimit },
    network: factsOf(network),
    minWait: minWait ?? undefined,
    maxWait: unlessEndless(maxWait),
    horizon: unlessEndless(horizon),
    uncounted: [options.uncounted ?? []].flat(),
    waits: waits?.length ? { rows: waits.slice(0, MAX_WAIT_ROWS), count: waits.length } : undefined,
    sources:
      sourceCount < network.vertices.length
        ? { count: sourceCount, conditions: [options.sourcesWhere ?? []].flat() }
        : undefined,
    priced: Boolean(options.costs ?? costColumn),
    protection: protection.listed + protection.conditions.length > 0 ? protection : undefined,
  };
}
