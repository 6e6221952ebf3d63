import { SETTINGS } from "../../study/grid.ts";
import { COMMANDS } from "./commands.ts";
import type { GridPoint, Row, Solved, StudyCommand } from "./types.ts";

type Setting = keyof GridPoint;

/** Any other setting has a column only where some scenario has it. */
const ALWAYS_SHOWN = ["cut", "from", "until", "minWait", "maxWait", "seed"];

/** A tidy table: every row has every key. None is a timing, so that tables can be compared. */
export function scenarioTable(command: StudyCommand, results: Solved[]): Row[] {
  const isUsed = (key: string): boolean => results.some(({ scenario }) => key in scenario);
  const settings = SETTINGS.filter((key) => ALWAYS_SHOWN.includes(key) || isUsed(key)) as Setting[];
  const cell = (value: GridPoint[Setting]): Row[string] => (typeof value === "object" ? value.join(" or ") : value);
  return results.map(({ scenario, contacts, limit, result }) => ({
    ...Object.fromEntries(settings.map((key) => [key, cell(scenario[key])])),
    contacts,
    ...(command === "cut" && { limit }),
    status: result ? "planned" : "no-plan",
    ...COMMANDS[command].figures(result as never),
    ...(command === "cut" && isUsed("budget") && budgetFigures(result as Solved<"cut">["result"])),
  }));
}

const budgetFigures = (result: Solved<"cut">["result"]): Row => ({
  limitLowerBound: result?.limitLowerBound,
  answer: result?.answer,
});
