import { parseNumber } from "../../network/time.ts";
import { FirebreakError, info, type Note, quote, warning } from "../../support/messages.ts";
import type { Texts } from "../table/dictionary.ts";
import { cleanCell } from "./names.ts";

/** What the reading of a column of values depends on, and where it reports. */
export interface ColumnContext {
  decimal?: string;
  delimiter?: string;
  /** The file and the place of a text's first use, to open a message: "moves.csv, line 7". */
  locate(id: number): string;
  notes: Note[];
}

type Mark = "." | ",";

const grouped = (separator: string, mark: string): RegExp =>
  new RegExp(String.raw`^[+-]?(?:[1-9]\d{0,2}(?:[${separator}\s'’]\d{3})+|\d*)(?:[${mark}]\d*)?(?:e[+-]?\d+)?$`, "i");
const SPELLINGS: Record<Mark, RegExp> = { ".": grouped(",", "."), ",": grouped(".", ",") };

/** A cell with a time or a cost, without the apostrophes that keep it text in a spreadsheet. */
export function valueText(cell: string): string {
  const text = cleanCell(cell);
  if (text[0] === "'") return text.replace(/^'|'$/g, "");
  // Typeset minus signs, and the wide digits of East Asian keyboards.
  return text.charCodeAt(0) > 0x2000 ? text.replace("−", "-").normalize("NFKC") : text;
}

/** A number as programs write it, or "" if the text is none with this decimal mark. */
export function plainSpelling(text: string, mark: Mark): string {
  if (!SPELLINGS[mark].test(text)) return "";
  return mark === "." ? text.replace(/[,\s'’]/g, "") : text.replace(/[.\s'’]/g, "").replace(",", ".");
}

const numberWith = (text: string, mark: Mark): number => parseNumber(plainSpelling(text, mark));

export const isNumber = (text: string): boolean =>
  !Number.isNaN(parseNumber(text)) || !Number.isNaN(numberWith(text, ".")) || !Number.isNaN(numberWith(text, ","));

/** By id: the number, or NaN. The whole column decides whether 1,234 has a decimal comma. */
export function readNumbers(texts: Texts, context: ColumnContext): { values: Float64Array; mark: Mark } {
  const values = new Float64Array(texts.count);
  const only = { ".": 0, ",": 0 };
  let [open, comma] = [-1, -1];
  for (let id = 0; id < texts.count; id++) {
    const cell = texts.text(id);
    if (/^\d{1,15}$/.test(cell)) {
      values[id] = Number(cell);
      continue;
    }
    const text = valueText(cell);
    values[id] = numberWith(text, ".");
    if (!/[.,]/.test(text)) continue;
    const withComma = numberWith(text, ",");
    if (Number.isNaN(withComma)) only["."] += Number.isNaN(values[id]) ? 0 : 1;
    else if (Number.isNaN(values[id])) [only[","], comma] = [only[","] + 1, comma < 0 ? id : comma];
    else if (open < 0) open = id;
  }
  let mark = decimalOption(context.decimal);
  if (!mark && only["."] + only[","] > 0) {
    mark = only[","] > only["."] ? "," : ".";
    const text = `Numbers such as ${quote(texts.text(Math.max(0, comma)))} are read with a decimal comma.`;
    if (mark === ",") context.notes.push(info("decimal-comma", text));
  }
  mark ??= open < 0 ? "." : assumeMark(valueText(texts.text(open)), open, context);
  if (mark === ",") for (let id = 0; id < texts.count; id++) values[id] = numberWith(valueText(texts.text(id)), mark);
  return { values, mark };
}

function decimalOption(given: string | undefined): Mark | undefined {
  if (given === undefined || given === "." || given === ",") return given;
  throw new FirebreakError(`\`decimal\` cannot be ${quote(given)}. Give "." or ",".`, { option: "decimal" });
}

/** Every value fits both marks. Semicolons go with decimal commas, and other tables with points. */
function assumeMark(example: string, id: number, { delimiter, locate, notes }: ColumnContext): Mark {
  const hasComma = example.includes(",");
  if (!hasComma && delimiter !== ";") return ".";
  const [point, comma] = [numberWith(example, "."), numberWith(example, ",")];
  if (!hasComma || (delimiter !== ";" && delimiter !== ",")) {
    const message = `${locate(id)}: ${quote(example)} could be ${point} or ${comma}, and no other row tells which. Give \`decimal: "."\` or \`decimal: ","\` for the decimal mark.`;
    throw new FirebreakError(message, { option: "decimal" });
  }
  const [mark, value, other] = delimiter === ";" ? ([",", comma, "."] as const) : ([".", point, ","] as const);
  notes.push(
    warning(
      "decimal-assumed",
      `${quote(example)} is read as ${value}. If that is wrong, give \`decimal: "${other}"\`.`,
      { example, value },
    ),
  );
  return mark;
}

/** Numbers that may carry a currency's sign, as a spreadsheet saves them. */
export function readCostValues(texts: Texts, context: ColumnContext): Float64Array {
  const text = (id: number): string => cleanCell(texts.text(id)).replace(/^\p{Sc}\s?|\s?\p{Sc}$/u, "");
  return readNumbers({ count: texts.count, text }, context).values;
}
