import { deserialize, serialize } from "node:v8";
import { FirebreakError, type Network, type Note } from "../index.ts";
import { type Answered, answered, readingLines, run, savedText, summariseNetwork, summaryOf } from "../internal.ts";
import { rowOf } from "../options/table.ts";
import { printable, warning } from "../support/messages.ts";
import type { Line } from "../wording/lines.ts";
import { byOption } from "./arguments.ts";
import { checkTables, fieldsOf, isLarge } from "./fields.ts";
import { prepareForR } from "./prepare.ts";
import type { Request } from "./request.ts";
import { type DataFrame, frameOf } from "./response.ts";
import type { Session } from "./session.ts";
import { withArguments } from "./wording.ts";

/** Fills `content` as it goes, so that R can give the witness of an error the types of the data. */
export async function answer(session: Session, request: Request, content: Record<string, unknown>): Promise<void> {
  const prepared = await prepareForR(session, request);
  const { kind, question, network, tables } = prepared;
  checkTables(kind, question, tables);
  content.network = { ...describeNetwork(network), usesClock: prepared.usesClock };
  const done = await run(prepared);
  const summary = summaryOf(done);
  const notes = frameOfNotes([...prepared.notes, ...summary.notes, ...withheldNotes(done)]);
  content.fields = { ...fieldsOf(done, tables), notes };
  content.lines = {
    read: frameOfLines(readingLines(prepared)),
    answer: frameOfLines(summary.lines),
  };
  if (question.saves) await session.write("saved", await savedText(done));
  if (question.reports) content.fingerprint = fingerprintOf(network);
  if (question.reports && !isLarge(kind)) await session.write("state", serialize(done.result));
}

/** The command line writes no file of a table that would mislead. R has it in the result, and so must warn. */
function withheldNotes({ question, result }: Answered): Note[] {
  const { outputs, reason } = question.withheld?.(result) ?? {};
  return outputs?.includes("out")
    ? [warning("table-is-no-answer", `${reason}. The table of this result does not answer the question.`)]
    : [];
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

/** R wraps sentences to the width of its console. The rows of a table or a tree hold names, and stay as they are. */
function frameOfLines(lines: Line[]): DataFrame {
  const rows = lines.flatMap(([label, text]) =>
    typeof text === "string"
      ? { label, text: printable(withArguments(text)), wraps: true }
      : text.map((row, i) => ({ label: i === 0 ? label : "", text: printable(row), wraps: false })),
  );
  return frameOf(rows, ["label", "text", "wraps"]);
}

const fingerprintOf = (network: Network): string => JSON.stringify(summariseNetwork(network));

export async function writeReport(
  session: Session,
  request: Request,
  asked: NonNullable<Request["report"]>,
): Promise<void> {
  const stray = Object.keys(byOption(asked.arguments)).find((option) => rowOf(option)?.group !== "display");
  if (stray) throw new FirebreakError(`\`${stray}\` belongs to the question. Ask it again.`, { option: stray });
  const prepared = await prepareForR(session, { ...request, arguments: { ...request.arguments, ...asked.arguments } });
  const { kind, network, options, display } = prepared;
  if (fingerprintOf(network) !== asked.fingerprint) {
    throw new FirebreakError("The data has changed since this result was made. Ask the question again.");
  }
  const done = isLarge(kind) ? await run(prepared) : answered(prepared, deserialize(await session.read("state")));
  const origin = { ...display, inputs: (network.reading?.files ?? []).map((name) => ({ name })), call: asked.call };
  const { report } = await import("../node/report.ts");
  await session.write("report", await report(done, origin, options.timeLimit as number | undefined));
}
