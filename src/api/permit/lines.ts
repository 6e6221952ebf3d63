import { formatNumber } from "../../support/messages.ts";
import { present } from "../../wording/answer.ts";
import { cutCells, type Line, ROWS_SHOWN, tableLines } from "../../wording/lines.ts";
import { percent } from "../../wording/words.ts";
import type { Context } from "../asking/question.ts";
import { breakdownLines } from "../attributes/words.ts";
import { outbreakTree } from "../trace/tree.ts";
import { measuresOf } from "./measures.ts";
import { reasonText } from "./reasons.ts";
import type { PermitOptions, PermitResult, RefusalCount } from "./types.ts";

const STEPS_SHOWN = 12;
/** Above this, months are left to the JSON and the report. */
const PERIODS_SHOWN = 24;

const COUNT_COLUMNS = {
  asked: ({ requests }: RefusalCount) => formatNumber(requests),
  refused: ({ refused }: RefusalCount) => formatNumber(refused),
  share: ({ requests, refused }: RefusalCount) => percent(refused, requests),
};

export function permitDetails(result: PermitResult, context: Context<PermitOptions>): Line[] {
  const { cuts, plan, byPeriod = [], byVertex, decisions } = result;
  const { words, subject } = context;
  if (cuts === 0 || decisions) return [];
  const measures = measuresOf(result, context);
  const isMonthly = subject.network.timeKind !== "number";
  const most = byVertex.slice(0, ROWS_SHOWN);
  return present<Line>([
    measures.length > 1 && [
      "Beside",
      tableLines(measures, {
        "": ({ name }) => name,
        stopped: ({ cuts }) => formatNumber(cuts),
        cost: subject.priced && (({ cost }) => formatNumber(cost)),
      }),
    ],
    ...measures.map(({ remark }): Line | undefined => (remark ? ["", remark] : undefined)),
    byPeriod.length > 1 &&
      byPeriod.length <= PERIODS_SHOWN && [
        "When",
        tableLines(byPeriod, {
          [isMonthly ? "month" : "from"]: ({ from }) => (isMonthly ? String(from).slice(0, 7) : String(from)),
          ...COUNT_COLUMNS,
        }),
      ],
    [
      "Who",
      `the refusals fall on ${formatNumber(byVertex.length)} of ${words.vertices.count(subject.network.vertices)}`,
    ],
    [
      "",
      tableLines(most, { [byVertex.length > most.length ? "most on" : ""]: ({ vertex }) => vertex, ...COUNT_COLUMNS }),
    ],
    ...breakdownLines(plan, context, "refusal"),
  ]);
}

export function firstRefusals({ decisions = [], limit }: PermitResult, { words }: Context<PermitOptions>): Line[] {
  const refused = decisions.filter(({ decision }) => decision === "refused");
  const [first] = refused;
  if (!first?.outbreak) return [];
  const table = tableLines(refused.slice(0, ROWS_SHOWN), {
    [refused.length > ROWS_SHOWN ? `the first ${ROWS_SHOWN}` : ""]: cutCells,
    reason: ({ reason = "" }) => reason,
    outbreak: ({ outbreak }) => formatNumber(outbreak?.size ?? 0),
    "not before": ({ notBefore = "never" }) => String(notBefore),
  });
  return [
    ["Refused", table],
    ["Why", `${cutCells(first)}: ${reasonText(first, limit, words)} Its chain is:`],
    ["", outbreakTree(first.outbreak.source, first.outbreak.steps, STEPS_SHOWN)],
  ];
}
