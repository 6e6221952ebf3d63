import { keptCell } from "../../write/table.ts";
import type { Question } from "../asking/question.ts";
import { withAttributes } from "../attributes/keep.ts";
import { type ReachOptions, type ReachResult, reach } from "./reach.ts";
import { reachAnswer } from "./words.ts";

export const question: Question<ReachOptions, ReachResult> = {
  description: "Give every vertex's reach: the size of the largest outbreak that can start there, itself included.",
  examples: {
    "Every holding's largest outbreak": "reach movements.csv --directed --out reach.csv",
    "If outbreaks are noticed within three weeks": "reach movements.csv --directed --horizon 21d",
    "Ingoing contact chains, same-day ones included": "reach movements.csv --directed --backward --min-wait 0",
    "Infectious for two weeks, in two files": "reach jan.csv feb.csv --directed --max-wait 14d",
  },
  calls: ["reach"],
  main: ["backward", "from", "until", "attributes", "size"],
  rows: { backward: { help: "count the vertices from which an outbreak can come to each vertex" } },
  stage: "Measuring reach",
  run: reach,
  figures: ({ reach: _sizes, notes: _notes, ...figures }) => figures,
  outputs: {
    out: {
      what: "every vertex's reach",
      detail: "vertex,reach",
      fileName: "reach.csv",
      table({ reach: sizes }, { network, options }) {
        const named = network.vertices.map((vertex) => ({ vertex }));
        const rows = withAttributes(network, named, options.keep);
        return {
          header: ["vertex", "reach", ...Object.keys(rows[0]?.kept ?? {})],
          rows: rows.map(({ vertex, kept = {} }, row) => [vertex, sizes[row], ...Object.values(kept).map(keptCell)]),
        };
      },
    },
  },
  answer: reachAnswer,
};
