import type { Question } from "./asking/question.ts";

interface Entry {
  summary: string;
  load(): Promise<{ question: unknown }>;
}

/** Every question, for every front end. Only the one that is asked is loaded, which keeps small jobs quick. */
export const QUESTIONS = {
  trace: { summary: "whom a vertex can have infected, or been infected by", load: () => import("./trace/question.ts") },
  risk: { summary: "whom to visit next, from the test results so far", load: () => import("./risk/question.ts") },
  reach: { summary: "how large an outbreak from each vertex can grow", load: () => import("./reach/question.ts") },
  cut: { summary: "the cuts that keep every outbreak within a limit", load: () => import("./cut/question.ts") },
  verify: { summary: "whether a plan holds, and a bound is true", load: () => import("./verify/question.ts") },
  curve: { summary: "what each limit costs, or each budget buys", load: () => import("./curve/question.ts") },
  allocate: { summary: "which cuts to buy for the next period", load: () => import("./allocate/question.ts") },
  sentinels: { summary: "which vertices to test", load: () => import("./sentinels/question.ts") },
  policy: {
    summary: "what a movement rule stops, and what it leaves possible",
    load: () => import("./policy/question.ts"),
  },
  permit: {
    summary: "which requests to allow, so that a limit holds whatever is asked later",
    load: () => import("./permit/question.ts"),
  },
  simulate: { summary: "what a plan does for a typical outbreak", load: () => import("./simulate/question.ts") },
  compare: { summary: "measures against diseases, in one brief", load: () => import("./compare/question.ts") },
  pseudonymise: { summary: "the data under pseudonyms, to share", load: () => import("./pseudonymise/question.ts") },
} satisfies Record<string, Entry>;

export type QuestionName = keyof typeof QUESTIONS;

export const isQuestion = (name: string): name is QuestionName => Object.hasOwn(QUESTIONS, name);

/** The library checks options itself, so a front end need not know their types. */
export const loadQuestion = async (name: QuestionName): Promise<Question> =>
  (await QUESTIONS[name].load()).question as unknown as Question;

type QuestionOf<Name extends QuestionName> = Awaited<ReturnType<(typeof QUESTIONS)[Name]["load"]>>["question"];

/** One call of any question, in which `kind` tells the types of the options and the result. */
export type Run = {
  [Name in QuestionName]: QuestionOf<Name> extends Question<infer Options, infer Result>
    ? { kind: Name; options: Options; result: Result }
    : never;
}[QuestionName];
