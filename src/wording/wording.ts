import type { Duration, Time } from "../network/time.ts";
import type { Asked, NetworkFacts } from "./asked.ts";
import { capital, durationText, momentText, sizeWord, WORDS, type Word, type Words } from "./words.ts";

/** The words for one run. */
export interface Wording extends Words {
  /** What one cut removes. */
  cuts: Word;
  /** What the cuts are called together. */
  plan: "plan" | "rule" | "desk";
  /** Whether the run claims a limit on every outbreak. */
  claimsLimit: boolean;
  /** What a cut does. */
  verb: CutVerb;
  /** The title of a time axis. */
  timeAxis: string;
  moment(time: Time): string;
  duration(duration: Duration): string;
}

interface CutVerb {
  plain: string;
  doing: string;
  done: string;
}

const STOP = { plain: "stop", doing: "stopping", done: "stopped" };
const REFUSE = { plain: "refuse", doing: "refusing", done: "refused" };
const ISOLATE = { plain: "isolate", doing: "isolating", done: "isolated" };
const PROTECT = { plain: "protect", doing: "protecting", done: "protected" };
const TEST = { plain: "test", doing: "testing", done: "tested" };
const VERTEX_VERBS: Record<string, CutVerb | undefined> = { allocate: PROTECT, sentinels: TEST };

/** `kind` is the name of the question. */
export function wordingOf({ kind, subject }: { kind: string; subject: Asked }): Wording {
  const words = WORDS[subject.noun];
  const { timeKind, precision, static: isStatic } = subject.network;
  const unit = timeKind === "number" ? subject.timeUnit : "days";
  return {
    ...words,
    size: subject.size === undefined ? words.vertices : sizeWord(subject.size, subject.sizeNoun),
    cuts: words[subject.kind],
    plan: kind === "policy" ? "rule" : kind === "permit" ? "desk" : "plan",
    claimsLimit: kind === "cut" || kind === "verify" || kind === "curve" || kind === "permit",
    verb: subject.kind === "vertices" ? (VERTEX_VERBS[kind] ?? ISOLATE) : kind === "permit" ? REFUSE : STOP,
    timeAxis: isStatic
      ? "Steps from the start"
      : timeKind === "number"
        ? capital(unit?.slice(0, -1) ?? "time")
        : "Date",
    moment: (time) => momentText(time, unit, precision),
    duration: (duration) => durationText(duration, unit),
  };
}

/** The chains that the default wait leaves out. Only whole dates are known to be days. */
export function sameDayWords({ timeKind, precision }: NetworkFacts): {
  chains: string;
  when: string;
  condition: string;
} {
  const period = precision ?? (timeKind === "date" ? "day" : undefined);
  const when = period ? `within one ${period}` : "at the same recorded time";
  return {
    chains: period ? `Same-${period} chains` : "Chains at one time",
    when,
    condition: `If infection can arrive and move on ${when}`,
  };
}
