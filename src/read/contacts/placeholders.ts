import { type Note, quote } from "../../support/messages.ts";
import { type NameList, rowsOfName } from "./name-list.ts";

// Names that may stand for any unknown vertex, and so link those that never met.

/** Words that registers write for an unknown holding. */
const NO_NAME =
  /^(?:[-–—.?*_/]+|x{3,}|n\.?[ad]\.?|n\/[ad]|nil|none|null|missing|blank|nowhere|elsewhere|outside|abroad|foreign|ausland|export|import|birth|born|death|dead|home|community|other|tb[cd]|unk|unknown|not (?:known|given|recorded|available)|ukendt|ukjent|ok[aä]nd|tuntematon|unbekannt|k\.a\.|onbekend|inconnue?|desconocid[oa]|desconhecid[oa]|sconosciuto|ignoto|nieznan[ey]|brak)$/i;
/** Codes that they write for one: 0, -1, 9999, 00/000/0000. */
const NO_CODE = /^(?:-1(?:\.0)?|-9+|(?:[A-Z]{2})?(?:0[0/. -]*|9{2}[9/. -]*9))$/;

/** A name is a hub if it is in this many times as many rows as any other. */
const HUB_RATIO = { code: 3, other: 10 };
const HUB_SAMPLE = 100_000;
const MIN_HUB_ROWS = { code: 4, other: 20 };
/** A code stands apart from the other numbers if it is this far from them, or this many times as far as they are from each other. */
const APART = { distance: 100, ratio: 5 };

interface Usage {
  /** The names that are a word or a code for nothing. */
  odd: number[];
  /** By name: how often it is used in a sample of the rows. */
  uses: Int32Array;
  /** Among the other names: the one used most, how often, and how often the next is. */
  busiest: number;
  most: number;
  second: number;
}

function usageOf({ names, columns }: NameList): Usage {
  // Evenly spaced rows are enough to show a hub.
  const stride = Math.ceil(columns[0].length / HUB_SAMPLE);
  const uses = new Int32Array(names.length);
  for (const column of columns)
    for (let row = 0; row < column.length; row += stride) if (column[row] >= 0) uses[column[row]]++;
  const odd: number[] = [];
  let [busiest, most, second] = [-1, 0, 0];
  for (let name = 0; name < names.length; name++) {
    const startsWithDigit = names[name] >= "1" && names[name] < "9";
    if (!startsWithDigit && (NO_CODE.test(names[name]) || NO_NAME.test(names[name]))) odd.push(name);
    else if (uses[name] > most) [busiest, most, second] = [name, uses[name], most];
    else second = Math.max(second, uses[name]);
  }
  return { odd, uses, busiest, most, second };
}

const numberIn = (name: string): number =>
  Number(name.replace(/\.0$|\D/g, "") || Number.NaN) * (name[0] === "-" ? -1 : 1);

/** Where vertices are numbered in a row, 0 and 999 are names like the rest. */
function standsApart(names: readonly string[], code: number): boolean {
  const number = numberIn(names[code]);
  if (number < 0) return !names.some((name, other) => other !== code && name[0] === "-");
  const others = Float64Array.from(names, (name, other) => (other === code ? Number.NaN : numberIn(name)))
    .filter(Number.isFinite)
    .sort();
  const distance = others.reduce((least, other) => Math.min(least, Math.abs(other - number)), Infinity);
  const gaps = others
    .slice(1)
    .map((other, i) => other - others[i])
    .sort();
  return distance >= Math.min(APART.distance, APART.ratio * Math.max(1, gaps[gaps.length >> 1] ?? Infinity));
}

function isSuspect({ names, columns, isRegister }: NameList, { uses, most }: Usage, name: number): boolean {
  if (NO_NAME.test(names[name])) return columns.some((column) => column.includes(name));
  if (uses[name] >= Math.max(MIN_HUB_ROWS.code, HUB_RATIO.code * most)) return true;
  if (uses[name] < 2) return isRegister && columns.some((column) => column.includes(name)) && standsApart(names, name);
  // Births and deaths make 0 as busy as any holding, and as a rule on one side only.
  const isOneSided = columns.length > 1 && columns.filter((column) => column.includes(name)).length === 1;
  return (isRegister && numberIn(names[name]) === 0 && (isOneSided || uses[name] > most)) || standsApart(names, name);
}

/** The placeholders get a warning. A market is a hub too, so a hub only gets a note. */
export function placeholderNotes(list: NameList): Note[] {
  const usage = usageOf(list);
  const noteOn = (level: Note["level"], code: string, position: number): Note => {
    const name = list.names[position];
    const fix = /["`]/.test(name) ? "name it in `missing`" : `give \`missing: ${quote(name)}\``;
    const text = `${quote(name)} is read as one name, in ${rowsOfName(list, position)}. If it stands for nowhere, or for any unknown one, it links vertices that never met: ${fix}.`;
    return { level, text, code, data: { name } };
  };
  const suspects = usage.odd.slice(0, 20).filter((name) => isSuspect(list, usage, name));
  const notes = suspects.slice(0, 3).map((name) => noteOn("warning", "placeholder-name", name));
  const { busiest, most, second } = usage;
  const isHub =
    list.noun === "vertex" &&
    second > 0 &&
    most >= Math.max(MIN_HUB_ROWS.other, HUB_RATIO.other * second) &&
    list.columns.slice(0, 2).every((column) => column.includes(busiest));
  return isHub ? [...notes, noteOn("info", "hub", busiest)] : notes;
}
