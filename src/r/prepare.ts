import { type Note, parseSaved, previewTable, type Root, type SavedWork, savedReading } from "../index.ts";
import { loadQuestion, type Prepared, parseFile, prepare } from "../internal.ts";
import { NAMES } from "../options/kinds.ts";
import { rowOf } from "../options/table.ts";
import { byOption, filesOf, namesOf, plainOption } from "./arguments.ts";
import { openFrame } from "./data-frame.ts";
import { withInherited } from "./inherit.ts";
import { forPseudonyms } from "./pseudonyms.ts";
import type { Argument, Request, VectorType } from "./request.ts";
import type { Session } from "./session.ts";
import { inZoneOf, timeBeside, usesClock } from "./zones.ts";

export interface PreparedForR extends Prepared {
  /** The tables that the argument `table` asks for. */
  tables: string[];
  /** Whether date-times are what local clocks show, which R must turn back into instants. */
  usesClock: boolean;
}

/** Turns R's arguments into options and files, and has the library read those. */
export async function prepareForR(session: Session, sent: Request): Promise<PreparedForR> {
  const notes: Note[] = [];
  const question = await loadQuestion(sent.question);
  const { table, ...named } = sent.arguments;
  const stated = withInherited(question, withRoots(byOption(named)), sent.inherited, notes);
  const given = sent.question === "pseudonymise" ? forPseudonyms(stated, notes) : stated;
  const saved = given.saved && (await parseFile(await filesOf(session, "saved", given.saved)[0].open(), parseSaved));
  const times = await timeColumnOf(session, { ...sent, arguments: given }, saved);
  const request = inZoneOf(times, { ...sent, arguments: given });

  const entries = Object.entries(request.arguments).map(([name, argument]) => [
    name,
    optionOf(session, name, argument),
  ]);
  const files = filesOf(session, "data", request.data, request.vertices && namesOf("data", request.vertices));
  const options = { ...Object.fromEntries(entries), saved };
  const prepared = await prepare({ kind: sent.question, files, options }, { onProgress: session.onProgress });
  const roots = prepared.options.roots as Root[] | undefined;
  if (roots && !usesClock(times)) prepared.options.roots = roots.map((root) => rootBeside(times, root));
  return {
    ...prepared,
    notes: [...prepared.notes, ...notes],
    tables: table ? namesOf("table", table) : [],
    usesClock: usesClock(times),
  };
}

/** A data frame of roots may stand where their names do. */
function withRoots({ vertex, ...others }: Record<string, Argument>): Record<string, Argument> {
  if (!vertex) return others;
  return vertex.type === "frame" && !others.roots ? { ...others, roots: vertex } : { ...others, vertex };
}

/** What is a file on the command line is a data frame or a path here, or the names themselves if it lists names. */
function optionOf(session: Session, name: string, argument: Argument): unknown {
  const row = rowOf(name);
  if (name === "vertex" || (row?.kind === NAMES && argument.type !== "frame")) return namesOf(name, argument);
  // A tree decomposition may be given as its text, which has several lines.
  const isContent = argument.type === "text" && argument.values[0]?.includes("\n");
  if (!row?.file || isContent) return plainOption(name, argument);
  const files = filesOf(session, name, argument);
  return row.several ? files : files[0];
}

function rootBeside(column: VectorType | undefined, root: Root): Root {
  const sides = (["from", "until"] as const).flatMap((side) => {
    const time = root[side];
    return typeof time === "string" ? [[side, timeBeside(column, time, side)]] : [];
  });
  return { ...root, ...Object.fromEntries(sides) };
}

const choosesColumns = (name: string): boolean =>
  name !== "cost" && /^(columns|shapes)$/.test(rowOf(name)?.group ?? "");

/** The type of the column that holds the contacts' times, if they are in a data frame with dates. */
async function timeColumnOf(session: Session, request: Request, saved?: SavedWork): Promise<VectorType | undefined> {
  const { data } = request;
  if (data.type !== "frame" || !data.columns.some(({ type }) => type.startsWith("date"))) return undefined;
  const choices = Object.entries(request.arguments).filter(([name]) => choosesColumns(name));
  const given = Object.fromEntries(choices.map(([name, argument]) => [name, plainOption(name, argument)]));
  const reading = saved ? savedReading(saved, given) : given;
  const { time = 0 } = (await previewTable(await openFrame(session, data), reading)).columns;
  const column = data.columns[time - 1];
  // Saved work names contacts by their times, so times that it holds as instants must stay instants.
  return column?.days && String(saved?.network.period?.first).includes("T") ? { ...column, days: false } : column;
}
