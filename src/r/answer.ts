import { deserialize, serialize } from "node:v8";
import { networkLines, networkNotes } from "../cli/lines/network.ts";
import type { NetworkFlags } from "../cli/options.ts";
import type { Line } from "../cli/summary.ts";
import {
  type CutKind,
  FirebreakError,
  formatSaved,
  type Network,
  type Note,
  type Plan,
  type SavedWork,
  saveWork,
} from "../index.ts";
import { printable, summariseNetwork } from "../internal.ts";
import type { Run } from "../web/findings/run.ts";
import { byOption, plainOption } from "./arguments.ts";
import { QUESTIONS } from "./questions.ts";
import type { Request } from "./request.ts";
import { type DataFrame, frameOf } from "./response.ts";
import type { Session } from "./session.ts";
import { type Options, type Setting, settingOf } from "./setting.ts";
import { linesForR, withArguments } from "./wording.ts";

/** Fills `content` as it goes, so that R can give the witness of an error the types of the data. */
export async function answer(session: Session, request: Request, content: Record<string, unknown>): Promise<void> {
  const question = QUESTIONS[request.question];
  const setting = await settingOf(session, request, question.own);
  const { network, options } = setting;
  content.network = { ...describeNetwork(network), usesClock: setting.usesClock };
  const result = await question.ask(network, options);
  const flags = flagsOf(setting);
  const summary = question.summarise(network, result, flags as never);
  const notes = [...networkNotes(network), ...setting.notes, ...summary.notes];
  content.fields = { ...(question.fields?.(result, network, options) ?? result), notes: frameOfNotes(notes) };
  content.lines = { read: frameOfLines(networkLines(network, flags)), answer: frameOfLines(summary.lines) };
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

const LISTS = ["sources", "waits", "costs", "protect", "plan", "sentinels"];

/** The command line's wording takes the options as its flags would give them. */
function flagsOf({ reading, options }: Setting): NetworkFlags {
  const saved = options.saved as SavedWork | undefined;
  const all: Options = { ...saved?.question, ...reading, ...options };
  const lists = LISTS.filter((list) => all[list] !== undefined).map((list) => [list, `\`${list}\``]);
  return {
    ...all,
    ...Object.fromEntries(lists),
    saved: saved && "the earlier result",
    cut: ((options.plan as Plan | undefined) ?? saved?.plan)?.kind ?? (all.cut as CutKind | undefined),
    minWait: all.minWait?.toString(),
    maxWait: all.maxWait?.toString(),
    undirected: reading.directed === false,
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
  const { report } = await import("../cli/report.ts");
  const run = { kind: question.report, options, result } as Run;
  await session.write("report", await report(network, run, origin, options.timeLimit as number | undefined));
}
