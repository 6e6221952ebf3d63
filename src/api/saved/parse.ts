import { CUT_FIELDS } from "../../network/plan.ts";
import type { CutKind } from "../../network/problem.ts";
import { CALLS, type Options, READING } from "../../options/calls.ts";
import { givenEntries } from "../../options/given.ts";
import {
  CUT_KIND,
  CUT_ROWS,
  expectValue,
  isObject,
  type Kind,
  NAME,
  NUMBER,
  OBJECT,
  showValue,
  TEXT,
} from "../../options/kinds.ts";
import { parseJson } from "../../support/json.ts";
import { FirebreakError, quote } from "../../support/messages.ts";
import { COMMAND } from "./save.ts";
import type { SavedWork } from "./types.ts";

const QUESTION: Options = { ...CALLS.holdout, ...CALLS.allocate };
const arrayWhere = (passes: Kind[0], items: string): Kind => [
  (value) => Array.isArray(value) && value.every(passes),
  `an array of ${items}`,
];
const FILE_NAMES = arrayWhere(TEXT[0], "names of files");
const NOTES = arrayWhere((note) => isObject(note) && TEXT[0](note.text), "notes, each with a text");
const WAIT_ROWS = arrayWhere(
  (row) => isObject(row) && givenEntries(row).every(([, cell]) => NAME[0](cell)),
  "rows of names and waits",
);
const ADVICE = "Give a file of saved work, unchanged.";

/** Reads the text of a saved file. What it claims is for `reopen` or `verify` to check. */
export function parseSaved(text: string): SavedWork {
  expectValue("The text of saved work", text, TEXT);
  return checkSaved(parseJson(text, ADVICE));
}

export function checkSaved(saved: unknown): SavedWork {
  if (!isObject(saved) || saved.format !== "firebreak") {
    const other =
      isObject(saved) && "outbreaks" in saved ? " It looks like a certificate, which goes in `certificate`." : "";
    throw new FirebreakError(`This is not work that Firebreak saved.${other || ` ${ADVICE}`}`, { option: "saved" });
  }
  if (saved.version !== 1) {
    throw new FirebreakError(
      `The saved work has version ${showValue(saved.version)}, and this Firebreak reads version 1. Update Firebreak.`,
      { option: "saved" },
    );
  }
  const expect = (place: string, value: unknown, kind: Kind): Record<string, unknown> => {
    expectValue(`In the saved work, ${place}`, value, kind, "saved");
    return value as Record<string, unknown>;
  };
  const expectList = (place: string, list: unknown): void => {
    const { kind, cuts } = expect(place, list, OBJECT);
    expect(`${place}.kind`, kind, CUT_KIND);
    expect(`${place}.cuts`, cuts, CUT_ROWS);
    for (const [index, row] of (cuts as Record<string, unknown>[]).entries()) {
      for (const field of CUT_FIELDS[kind as CutKind]) expect(`${place}.cuts[${index}].${field}`, row[field], NAME);
      if (place.endsWith("costs")) expect(`${place}.cuts[${index}].cost`, row.cost, NUMBER);
    }
  };
  const expectOptions = (place: string, known: Options): void => {
    for (const [key, value] of givenEntries(expect(place, saved[place], OBJECT))) {
      // To skip an option of a later release would be to answer another question.
      if (!Object.hasOwn(known, key)) {
        throw new FirebreakError(`The saved work has the unknown option ${quote(key)}. Mend it, or update Firebreak.`, {
          option: "saved",
        });
      }
      if (key === "costs" || key === "protect") expectList(`${place}.${key}`, value);
      else expect(`${place}.${key}`, value, key === "waits" ? WAIT_ROWS : known[key]);
    }
  };
  expect("command", saved.command, COMMAND);
  expectOptions("question", QUESTION);
  expectOptions("reading", { ...READING, attributes: TEXT });
  const { fingerprint, files = [] } = expect("network", saved.network, OBJECT);
  expect("network.fingerprint", fingerprint, TEXT);
  expect("network.files", files, FILE_NAMES);
  expect("notes", saved.notes ?? [], NOTES);
  expectList("plan", saved.plan);
  const { limit } = expect("figures", saved.figures, OBJECT);
  if (saved.command === "cut") expect("figures.limit", limit, NUMBER);
  return saved as unknown as SavedWork;
}
