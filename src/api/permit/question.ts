import { CALLS, WAITS } from "../../options/calls.ts";
import type { ReadOptions } from "../../read/options.ts";
import { readRequests } from "../../read/requests.ts";
import { formatContacts } from "../../write/contacts.ts";
import { planTable } from "../../write/plan.ts";
import { keptCell, type Table } from "../../write/table.ts";
import { GivenFile } from "../asking/files.ts";
import type { Context, Question, Reader } from "../asking/question.ts";
import { firstRefusals, permitDetails } from "./lines.ts";
import { NO_LIMIT, permit } from "./permit.ts";
import { reasonText } from "./reasons.ts";
import type { Decision, PermitOptions, PermitResult } from "./types.ts";
import { permitAnswer } from "./words.ts";

const DESCRIPTION = `Allow or refuse contacts as they are asked for, so that no outbreak along the
allowed ones can pass a limit, whatever is asked later.

With \`requests\`: decide those, with FILE as the history.
Without: replay FILE without seeing ahead, and show what that would have cost.

It assumes that every contact is asked for, and that an outbreak is noticed
within the \`horizon\`. Without a horizon, a refusal may be for ever.`;

/** How many of the vertices with refusals the JSON lists. */
const VERTICES_LISTED = 100;

/** The requests are read as the history was. */
const readAsHistory: Reader = async (input, { network }, given) => {
  const reading = Object.entries(given).filter(([name]) => name in CALLS.readNetwork && !(name in WAITS));
  const attributes = given.attributes instanceof GivenFile ? await given.attributes.open() : given.attributes;
  const options = { ...Object.fromEntries(reading), attributes } as ReadOptions;
  return readRequests(input, { ...options, network: network as NonNullable<typeof network> });
};

export const question: Question<PermitOptions, PermitResult> = {
  description: DESCRIPTION,
  examples: {
    "Decide today's requests":
      "permit movements.csv --directed --max-reach 200 --horizon 21d --requests today.csv --out decisions.csv",
    "What would a desk have cost last year?":
      "permit movements.csv --directed --max-reach 200 --horizon 21d --report desk.html",
    "Never refuse a move to slaughter":
      "permit movements.csv --directed --max-reach 200 --horizon 21d --attributes holdings.csv --protect-where target.kind=abattoir",
  },
  calls: ["permit"],
  main: ["maxReach", "horizon", "requests", "precaution", "protectWhere", "cost", "compare", "remaining"],
  rows: {
    compare: { onByDefault: true, help: "skip a replay's comparisons with other measures" },
    protect: { help: "requests that are never refused: source,target,time" },
    protectWhere: { help: "requests that are never refused, such as target.kind=abattoir" },
    cost: { help: "what refusing a request costs: the sum of this column over its rows" },
    timeLimit: { help: "end a replay's comparisons after this long; the decisions are never cut short" },
  },
  readers: { requests: readAsHistory },
  // With requests, these name columns of theirs, which the history need not have.
  readsFirst: {
    files: [],
    columns: ({ requests }) => (requests ? { keep: undefined, cost: undefined, protectWhere: undefined } : {}),
  },
  lacks: ({ maxReach }) => maxReach === undefined && NO_LIMIT,
  stage: "Deciding the requests",
  whenStopped: "Stopping.",
  run: permit,
  status: ({ overLimit }) => (overLimit.length > 0 ? "no" : undefined),
  figures: ({ plan: _plan, notes: _notes, byVertex, decisions, ...figures }, { words }) => ({
    ...figures,
    verticesRefused: byVertex.length,
    byVertex: byVertex.slice(0, VERTICES_LISTED),
    ...(decisions && { decisions: decisions.map((one) => ({ ...one, why: reasonText(one, figures.limit, words) })) }),
  }),
  outputs: {
    out: {
      what: "the decisions",
      detail: "source,target,time,decision,notBefore and the reasons; for a replay, the refused as a plan",
      fileName: "decisions.csv",
      table: ({ decisions, plan, limit }, context) =>
        decisions ? decisionTable(decisions, limit, context) : planTable(plan),
    },
    remaining: {
      what: "the allowed contacts",
      detail: "to give with the history next time",
      fileName: "allowed.csv",
      text: ({ plan }, { network, options }) => formatContacts(options.requests ?? network, plan),
    },
    burden: {
      what: "who bears the refusals",
      detail: "vertex,requests,refused",
      fileName: "burden.csv",
      table: ({ byVertex }) => ({
        header: ["vertex", "requests", "refused"],
        rows: byVertex.map(({ vertex, requests, refused }) => [vertex, requests, refused]),
      }),
    },
  },
  reports: true,
  answer: permitAnswer,
  details: permitDetails,
  firstRows: firstRefusals,
};

function decisionTable(decisions: Decision[], limit: number, { words }: Context<PermitOptions>): Table {
  const kept = Object.keys(decisions[0]?.kept ?? {});
  const own = ["source", "target", "time", "decision", "notBefore", "reason", "outbreakSize", "chain", "why"];
  return {
    header: [...own, ...kept.map((name) => (own.includes(name) ? `contact.${name}` : name))],
    rows: decisions.map((one) => {
      const { source, target, time, decision, notBefore, reason, outbreak } = one;
      const chain = outbreak && [outbreak.source, ...outbreak.steps.map((step) => `${step.vertex} (${step.time})`)];
      return [
        ...[source, target, time, decision, notBefore, reason, outbreak?.size, chain?.join(" > ")],
        reasonText(one, limit, words),
        ...kept.map((name) => keptCell(one.kept?.[name] ?? "")),
      ];
    }),
  };
}
