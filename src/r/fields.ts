import {
  type AllocateResult,
  type CurveResult,
  FirebreakError,
  type Plan,
  type PolicyResult,
  type SimulateResult,
  withAttributes,
} from "../index.ts";
import type { Answered, Context, Question, QuestionName, Table } from "../internal.ts";
import { quote } from "../support/messages.ts";
import { DataFrame, frameOf, KEPT } from "./response.ts";
import { TRACE_TABLES } from "./trace-tables.ts";
import { snakeCase } from "./wording.ts";

// The fields of a result in R: its main table, and then the keys of the command line's JSON. The main table is what
// `--out` writes, under the name `table`, unless SHAPES has the question.

type Fields = Record<string, unknown>;
type TableMaker = (result: never, context: Context) => unknown;

interface Shape {
  /** The main table by its name, and any field that the JSON lacks or has in another form. */
  fields(result: never, context: Context): Fields;
  /** What the argument `table` can ask for, in place of the question's further outputs. */
  tables?: Record<string, TableMaker>;
  /** The JSON's keys are left out, and a report asks again, since the result is large and always the same. */
  isLarge?: true;
}

function planFields({ plan: { kind, cuts } }: { plan: Plan }, { network, options }: Context): Fields {
  return { plan: { kind, cuts: withAttributes(network, cuts, options.keep) }, cut: kind };
}

const allocation: Shape = {
  fields: (result: AllocateResult, context) => ({
    ...planFields(result, context),
    for: undefined,
    forPeriod: result.for,
  }),
};

const VERDICT = ["holds", "limit", "maxReach", "cuts", "cost", "certifiedBound"];

const SHAPES: Partial<Record<QuestionName, Shape>> = {
  reach: {
    fields({ reach }: { reach: Int32Array }, { network, options }) {
      const rows = network.vertices.map((vertex) => ({ vertex }));
      const { columns } = frameOf(withAttributes(network, rows, options.keep), ["vertex", "reach"]);
      return { reach: new DataFrame({ ...columns, reach }) };
    },
  },
  trace: { fields: (result) => ({ traces: TRACE_TABLES.traces(result) }), tables: TRACE_TABLES, isLarge: true },
  cut: { fields: planFields },
  verify: {
    fields: (result: Fields) => ({
      verdict: frameOf([Object.fromEntries(VERDICT.map((key) => [key, result[key]]))], VERDICT),
    }),
  },
  curve: { fields: ({ points }: CurveResult) => ({ points: frameOf(points, ["limit", "cost", "lowerBound"]) }) },
  simulate: {
    fields: ({ sizes }: SimulateResult, { network }) => ({
      sizes: new DataFrame({ ...sizes, source: Array.from(sizes.source, (vertex) => network.vertices[vertex]) }),
    }),
  },
  allocate: allocation,
  sentinels: allocation,
  policy: {
    fields({ targeted, ...result }: PolicyResult, context) {
      const chosen = targeted && { ...targeted, ...planFields(targeted, context), certificate: undefined };
      return { ...planFields(result, context), targeted: chosen };
    },
  },
};

export const isLarge = (kind: QuestionName): boolean => SHAPES[kind]?.isLarge ?? false;

/** The columns that `keep` adds hold the user's own values, and keep their names and types. */
function frameOfTable({ header, rows }: Table, { options }: Context): DataFrame {
  const kept = [options.keep ?? []].flat().flatMap((name) => [name, `source.${name}`, `target.${name}`]);
  const all = [...rows];
  const columns = header.map((name, column) => {
    const cells = all.map((row) => row[column]);
    return kept.includes(name) ? [KEPT + name, cells.map((cell) => String(cell ?? ""))] : [name, cells];
  });
  return new DataFrame(Object.fromEntries(columns));
}

/** A question's outputs that are tables, by their names in R. */
function outputTables({ outputs }: Question): Record<string, TableMaker> {
  const entries = Object.entries(outputs).flatMap(([name, output]): [string, TableMaker][] =>
    "table" in output
      ? [[snakeCase(name), (result, context) => frameOfTable(output.table(result, context), context)]]
      : [],
  );
  return Object.fromEntries(entries);
}

/** The tables that are made only where the argument `table` asks for them. */
export function furtherTables(kind: QuestionName, question: Question): Record<string, TableMaker> {
  const { out: _out, summary: _summary, ...further } = outputTables(question);
  return { ...further, ...SHAPES[kind]?.tables };
}

/** Refuses an unknown table before any work is done. */
export function checkTables(kind: QuestionName, question: Question, tables: string[]): void {
  const known = Object.keys(furtherTables(kind, question));
  const unknown = tables.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const advice = known.length > 0 ? `Give any of ${known.map(quote).join(", ")}.` : "Leave it out.";
  throw new FirebreakError(`\`table\` cannot be ${quote(unknown)}. ${advice}`, { option: "table" });
}

/** The first data frame among them is the one that `as.data.frame` gives. */
export function fieldsOf({ kind, question, result, context }: Answered, tables: string[]): Fields {
  const further = furtherTables(kind, question);
  const { outputs = [], reason } = question.withheld?.(result) ?? {};
  const lacking = outputs.map(snakeCase).find((name) => tables.includes(name));
  if (lacking) throw new FirebreakError(`${reason}, so \`table\` cannot be ${quote(lacking)}.`, { option: "table" });
  const asked = Object.fromEntries(tables.map((name) => [name, further[name](result as never, context)]));
  const shape = SHAPES[kind];
  const own = shape?.fields(result as never, context) ?? {
    table: outputTables(question).out(result as never, context),
  };
  const first = { ...asked, ...own };
  return { ...first, ...(!shape?.isLarge && question.figures(result, context)), ...first };
}
