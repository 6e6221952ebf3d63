import { deserialize, serialize } from "node:v8";
import { FirebreakError, formatSaved, type Network, type Note, type Plan, saveWork } from "../index.ts";
import {
  answered,
  contextOf,
  loadQuestion,
  printable,
  type QuestionName,
  readingLines,
  summariseNetwork,
  summaryOf,
} from "../internal.ts";
import type { Line } from "../wording/lines.ts";
import { byOption, plainOption } from "./arguments.ts";
import { QUESTIONS } from "./questions.ts";
import type { Request } from "./request.ts";
import { type DataFrame, frameOf } from "./response.ts";
import type { Session } from "./session.ts";
import { settingOf } from "./setting.ts";
import { linesForR, withArguments } from "./wording.ts";

/** Fills `content` as it goes, so that R can give the witness of an error the types of the data. */
export async function answer(session: Session, request: Request, content: Record<string, unknown>): Promise<void> {
  const question = QUESTIONS[request.question];
  const setting = await settingOf(session, request, question.own);
  const { network, options } = setting;
  content.network = { ...describeNetwork(network), usesClock: setting.usesClock };
  const result = await question.ask(network, options);
  const kind = request.question as QuestionName;
  const display = { noun: "vertices" } as const;
  const prepared = { kind, question: await loadQuestion(kind), network, options, display, notes: setting.notes };
  const summary = summaryOf(answered(prepared, result));
  const notes = [...network.notes, ...setting.notes, ...summary.notes];
  content.fields = { ...(question.fields?.(result, network, options) ?? result), notes: frameOfNotes(notes) };
  content.lines = {
    read: frameOfLines(readingLines(contextOf(kind, network, options, display))),
    answer: frameOfLines(summary.lines),
  };
  if (question.saved) {
    await session.write(
      "saved",
      formatSaved(saveWork(network, { command: question.saved, options, result: result as { plan: Plan } })),
    );
  }
  if (question.report) {
    content.fingerprint = fingerprintOf(network);
    if (!question.repeats) await session.write("state", serialize(result));
  }
}

function describeNetwork({ vertices, contacts, directed, timeKind, period, reading }: Network): object {
  const columns: Record<string, string | number | undefined> = reading?.columns ?? {};
  // Stays become moves between places, or meetings of individuals.
  const roles = columns.who === undefined ? ["source", "target"] : [directed ? "place" : "who"];
  return {
    vertices: vertices.length,
    contacts,
    directed,
    timeKind,
    period,
    nameColumns: roles.map((role) => String(columns[role])),
    timeColumn: String(columns.time ?? ""),
  };
}

function frameOfNotes(notes: Note[]): DataFrame {
  const rows = notes.map(({ level, text, code }) => ({ level, text: withArguments(text), code }));
  return frameOf([...new Map(rows.map((row) => [row.text, row])).values()], ["level", "text", "code"]);
}

/** R wraps sentences to the width of its console, and leaves the rows of a table or a tree as they are. */
function frameOfLines(lines: Line[]): DataFrame {
  const rows = linesForR(lines).flatMap(([label, text]) =>
    [text]
      .flat()
      .map((row, i) => ({ label: i === 0 ? label : "", text: printable(row), wraps: typeof text === "string" })),
  );
  return frameOf(rows, ["label", "text", "wraps"]);
}

const fingerprintOf = (network: Network): string => JSON.stringify(summariseNetwork(network));

const REPORT_OPTIONS = ["noun", "sizeNoun", "timeUnit", "map"];

export async function writeReport(
  session: Session,
  request: Request,
  asked: NonNullable<Request["report"]>,
): Promise<void> {
  const question = QUESTIONS[request.question];
  const display = Object.entries(byOption(asked.arguments, REPORT_OPTIONS)).map(([option, value]) => [
    option,
    plainOption(option, value),
  ]);
  const { network, options, reading } = await settingOf(session, request, question.own);
  if (fingerprintOf(network) !== asked.fingerprint) {
    throw new FirebreakError("The data has changed since this result was made. Ask the question again.");
  }
  const result = question.repeats ? await question.ask(network, options) : deserialize(await session.read("state"));
  const inputs = (network.reading?.files ?? []).map((name) => ({ name }));
  const origin = { inputs, call: asked.call, reading, ...Object.fromEntries(display) };
  const { report } = await import("../node/report.ts");
  const kind = request.question as QuestionName;
  const prepared = {
    kind,
    question: await loadQuestion(kind),
    network,
    options,
    display: {},
    notes: [...network.notes],
  };
  await session.write(
    "report",
    await report(answered(prepared, result), origin, options.timeLimit as number | undefined),
  );
}
