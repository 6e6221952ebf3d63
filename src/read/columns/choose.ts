import { checkStayOptions } from "../../network/stays.ts";
import { FirebreakError, info, warning } from "../../support/messages.ts";
import type { Column, ReadOptions } from "../options.ts";
import type { Layout } from "../table/layout.ts";
import type { Sought, Table } from "../table/table.ts";
import { unitOfWord } from "../values/durations.ts";
import { isDateLike, isTimeLike } from "../values/times.ts";
import {
  attempt,
  bestColumns,
  type Choice,
  columnsInWords,
  freeColumns,
  ROLES,
  type Role,
  setTime,
  TIME_ROLES,
  type TimeRole,
  unclearRole,
} from "./choice.ts";
import { chooseLater, chooseTime, completeTimes } from "./choose-times.ts";
import { isKonectDirected, positionsByValues } from "./headerless.ts";
import { listedParts } from "./listed-parts.ts";
import { findColumn, labelOf, listColumns, lookUpColumn, mostly, sampleOf } from "./lookup.ts";
import { chooseStays, looksLikeStays, staysProblem } from "./stays.ts";
import { findPair, fitness, isViaName, keyOf, stayFitness, suggestsMovement } from "./vocabulary.ts";

const ENDS = ["source", "target"] as const;

/** A table of contacts shows by a header that names at least two of source, target and time, or an individual and a place. */
export function soughtContacts(options: ReadOptions): Sought {
  const isGiven = (cell: string, role: Role): boolean =>
    keyOf(cell) !== "" &&
    !isTimeLike(cell) &&
    [options[role] ?? []]
      .flat()
      .flatMap((name) => [String(name), ...String(name).split("|")])
      .some((name) => keyOf(name) === keyOf(cell));
  return {
    width: options.static ? 2 : 3,
    timeless: options.static,
    isHeader(cells) {
      const names = (role: "source" | "target" | "time"): boolean =>
        cells.some((cell) => fitness(cell, role) > 0 || isGiven(cell, role));
      const named = [...ENDS, "time" as const].filter(names).length;
      if (named === 3) return true;
      if (cells.some(isTimeLike)) return false;
      const namesStay = (["who", "place"] as const).every((role) =>
        cells.some((cell) => stayFitness(cell, role) > 0 || isGiven(cell, role)),
      );
      return (
        named === 2 ||
        ((named === 1 || options.static === true) && findPair(cells) !== undefined) ||
        (cells.length > 2 && namesStay)
      );
    },
  };
}

export function chooseColumns(table: Table, layout: Layout, options: ReadOptions): Choice {
  const suggestsDirected = !options.stays && (table.directed ?? isKonectDirected(table));
  const choice: Choice = { columns: {}, joined: {}, suggestsDirected, notes: [], problem: table.problem };
  attempt(choice, () => checkShape(options));
  for (const role of ROLES) attempt(choice, () => takeOption(table, layout, options, role, choice));
  const isSettled = !choice.problem;
  const given = Object.keys(choice.columns).length;
  if (options.stays) chooseStays(table, layout, options, choice);
  else if (layout.header) chooseByNames(table, layout, options, choice);
  else attempt(choice, () => positionsByValues(table, layout, options.static ?? false, choice));

  if (isSettled && !options.stays && looksLikeStays(layout, options, choice)) {
    choice.suggestedShape = "stays";
    choice.problem = staysProblem(table, layout);
  }
  if (!options.static) {
    if (!options.stays) chooseLater(layout, options, choice);
    attempt(choice, () => completeTimes(table, layout, options, choice));
  }
  if (!options.stays && options.via === undefined) pointOutVia(layout, choice);
  if (!layout.header && Object.keys(choice.columns).length > given) {
    const roles = options.stays
      ? "`who`, `place`, `time` and `end`"
      : options.static
        ? "`source` and `target`"
        : "`source`, `target` and `time`";
    choice.notes.unshift(
      info("no-header", `There is no header. ${columnsInWords(layout, choice)} If that is wrong, give ${roles}.`),
    );
  }
  return choice;
}

/** A market in a column of its own mixes all the animals that pass it, so ignoring it understates reach. */
function pointOutVia(layout: Layout, choice: Choice): void {
  const { header = [] } = layout;
  const isName = (cell: string): boolean =>
    !/^(?:[01ynjtf]|yes|no|ja|nein|nej|true|false)$/i.test(cell) && !isDateLike(cell);
  const column = freeColumns(layout, choice).find(
    (column) => isViaName(header[column] ?? "") && sampleOf(layout, column).some(isName),
  );
  if (column === undefined) return;
  const name = JSON.stringify(header[column].replaceAll("`", ""));
  const text = `${labelOf(layout, column)} is not used, so each contact goes straight from its source to its target. If that column names a place on the way, such as a market, reach is understated: give \`via: ${name}\`.`;
  choice.notes.push(warning("unused-column", text, { role: "via", column: header[column] }));
}

/** Refuses the columns that a shape of table does not have. */
function checkShape(options: ReadOptions): void {
  checkStayOptions(options);
  const refuse = (roles: readonly Role[], reason: string): void => {
    const option = roles.find((role) => options[role] !== undefined);
    if (option) throw new FirebreakError(`\`${option}\` ${reason}.`, { option });
  };
  if (options.static)
    refuse([...TIME_ROLES, "duration"], "does not go with `static: true`, which uses no times. Leave one out");
  if (options.stays)
    refuse([...ENDS, "via", "arrival"], "does not go with `stays`, whose columns are `who`, `place`, `time` and `end`");
  else refuse(["who", "place"], 'names a column of stays. Add `stays: "moves"` or `stays: "meetings"`');
  if (options.end !== undefined) refuse(["duration"], "and `end` both say when a contact ends. Give one");
}

function takeOption(table: Table, layout: Layout, options: ReadOptions, role: Role, choice: Choice): void {
  let named = [options[role] ?? []].flat() as Column[];
  const isTime = TIME_ROLES.some((time) => time === role);
  const isColumn = (name: Column): boolean => lookUpColumn(layout, name) !== undefined;
  if (isTime)
    named = named.flatMap((name) => (isColumn(name) || !String(name).includes(",") ? name : String(name).split(",")));
  if (role === "duration" && named.length > 0 && !isColumn(named[0])) {
    const [, name = named[0], word = ""] = /^(.+) in (\w+)$/.exec(String(named[0])) ?? [];
    choice.durationUnit = unitOfWord(word.toLowerCase());
    if (choice.durationUnit) named = [name];
  }
  const columns = [...new Set(named.map((name) => findColumn(table, layout, name, role)))];
  if (columns.length === 0) return;
  const other = ROLES.find((taken) => choice.columns[taken] === columns[0]);
  if (other && [...ENDS, "via", "who", "place", "time"].includes(role)) {
    const message = `\`${other}\` and \`${role}\` both name ${labelOf(layout, columns[0])}. Give each its own column.`;
    throw new FirebreakError(message, { option: role });
  }
  if (columns.length === 1) choice.columns[role] = columns[0];
  else setTime(choice, role as TimeRole, listedParts(layout, columns, options.dateOrder, role));
}

function chooseByNames(table: Table, layout: Layout, options: ReadOptions, choice: Choice): void {
  const header = layout.header as string[];
  const { columns } = choice;
  const free = freeColumns(layout, choice);
  const isNamed = (role: "source" | "target"): boolean =>
    options[role] !== undefined ||
    free.some((column) => fitness(header[column], role) > 1 && !mostly(layout, column, isDateLike));
  const pair = ENDS.every(isNamed) ? undefined : findPair(header);
  if (
    pair &&
    ENDS.every((role) => (columns[role] === undefined ? free.includes(pair[role]) : columns[role] === pair[role]))
  ) {
    Object.assign(columns, { source: pair.source, target: pair.target });
    choice.suggestsDirected ||= table.directed === undefined && pair.directed;
  } else if (options.static && header.length === 2 && !ENDS.some(isNamed)) {
    Object.assign(columns, { source: 0, target: 1 });
  }
  for (const role of ENDS)
    if ((options[role] ?? columns[role]) === undefined)
      attempt(choice, () => chooseEnd(table, layout, options, role, choice));
  choice.suggestsDirected ||=
    table.directed === undefined && ENDS.some((role) => suggestsMovement(header[columns[role] ?? -1] ?? "", role));

  if (!options.static && options.time === undefined) attempt(choice, () => chooseTime(table, layout, choice));
  const time = options.static
    ? freeColumns(layout, choice).find((column) => fitness(header[column], "time") > 1)
    : undefined;
  if (time !== undefined) {
    choice.notes.push(
      info("unused-column", `With \`static: true\`, the times in ${labelOf(layout, time)} are not used.`, {
        role: "time",
        column: header[time],
      }),
    );
  }
}

function chooseEnd(
  table: Table,
  layout: Layout,
  options: ReadOptions,
  role: "source" | "target",
  choice: Choice,
): void {
  const header = layout.header as string[];
  let named = freeColumns(layout, choice).filter((column) => fitness(header[column], role) > 0);
  // "from" and "to" may be dates, so the values have a say.
  const suits = (column: number): boolean => !mostly(layout, column, isDateLike);
  if (named.some(suits)) named = named.filter(suits);
  const plainPair = ENDS.every((name) => header.some((cell) => keyOf(cell) === name));
  const score = (column: number): number =>
    plainPair && keyOf(header[column]) === role ? 5 : fitness(header[column], role);
  const best = bestColumns(named, score);
  if (best.length !== 1) {
    const isNarrow = header.length < 3 && !options.static;
    if (isNarrow && header.length === 2) choice.suggestedShape = "static";
    const split =
      header.length < (options.static ? 2 : 3) && table.delimiter !== undefined
        ? ", or give `delimiter` if cells were not split"
        : "";
    throw unclearRole(
      table.name,
      layout,
      role,
      best,
      split + (isNarrow ? ". If the graph has no times, give `static: true`" : ""),
    );
  }
  choice.columns[role] = best[0];
  const others = named.filter((column) => column !== best[0]);
  if (others.some((column) => score(column) > 1)) {
    const text = `${labelOf(layout, best[0])} was chosen over ${listColumns(layout, others)}. \`${role}\` names another.`;
    choice.notes.push(info("column-chosen", text, { role, column: header[best[0]] }));
  }
}
