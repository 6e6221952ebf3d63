import type { Note } from "../../../index.ts";
import type { Answer } from "../../../wording/answer.ts";
import { type Wording, wordingOf } from "../../../wording/wording.ts";
import type { Findings } from "../findings.ts";
import { checkAnswer } from "./check.ts";
import { curveAnswer } from "./curve.ts";
import { forecastAnswer } from "./forecast.ts";
import { planAnswer } from "./plan.ts";
import { policyAnswer } from "./policy.ts";
import { traceAnswer } from "./trace.ts";

/** The answer, with the library's warnings that it does not repeat. */
export function answerOf(findings: Findings): Answer & { notes: Note[] } {
  const answer = answerFor(findings, wordingOf(findings));
  const isRepeated = ({ text }: Note): boolean =>
    [answer, ...answer.cautions].some(({ replaces }) => replaces?.test(text));
  return { ...answer, notes: findings.notes.filter((note) => note.level === "warning" && !isRepeated(note)) };
}

function answerFor(findings: Findings, words: Wording): Answer {
  switch (findings.kind) {
    case "cut":
      return planAnswer(findings, words);
    case "verify":
      return checkAnswer(findings, words);
    case "curve":
      return curveAnswer(findings, words);
    case "trace":
      return traceAnswer(findings, words);
    case "allocate":
    case "sentinels":
      return forecastAnswer(findings, words);
    case "policy":
      return policyAnswer(findings, words);
  }
}
