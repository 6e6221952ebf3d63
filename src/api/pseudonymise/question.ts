import type { Network } from "../../network/network.ts";
import { optionsFor } from "../../options/check.ts";
import { sourceOf } from "../../read/bytes/source.ts";
import { readTests } from "../../read/test-results.ts";
import { printable, quote } from "../../support/messages.ts";
import { type Answer, present } from "../../wording/answer.ts";
import { listText } from "../../wording/words.ts";
import type { Table } from "../../write/table.ts";
import type { Context, Output, Question } from "../asking/question.ts";
import { type PseudonymiseOptions, type PseudonymiseResult, pseudonymise } from "./pseudonymise.ts";
import { type RestoreOptions, restoreNames } from "./restore.ts";

type Options = PseudonymiseOptions & Partial<RestoreOptions>;
/** With `restore`, `contacts` is the table that was turned back. */
type Result = PseudonymiseResult;

const DESCRIPTION = `Replace the names in contacts, and in the files that go with them, by pseudonyms
that only the holder of the secret can undo. The secret's file is made if there
is none. All columns but the names and times are left out, unless they are kept.

This does not make the data anonymous: who knows some of the contacts can
recognise their vertices.`;

const COMPANIONS = ["attributes", "plan", "tests"] as const;
const ROWS_SHOWN = 3;
const MAX_SECRET_BYTES = 1 << 20;

const companion = (name: (typeof COMPANIONS)[number]): Output<Options, Result> => ({
  what: `the ${name} under pseudonyms`,
  fileName: `shared-${name}.csv`,
  table: (result) => result[name] as Table,
});

async function run(network: Network, options: Options): Promise<Result> {
  if (options.restore === undefined) return pseudonymise(network, options);
  const { notes, ...table } = await restoreNames(network, optionsFor("restoreNames", options) as RestoreOptions);
  return { contacts: table, notes };
}

function answer(result: Result, { subject, words, options }: Context<Options>): Answer {
  const { vertices, contacts } = subject.network;
  const columnsOf = ({ header }: Table): string => listText(header.map(quote));
  if (options.restore !== undefined) {
    const headline = `The table has its real names again${options.shiftDates ? ", and its real times" : ""}.`;
    return { headline, support: "", caveat: "It is now as confidential as the register.", figures: [], cautions: [] };
  }
  const rounded = present([options.roundSizes !== undefined && "sizes", options.roundPlaces !== undefined && "places"]);
  return {
    headline: `The ${words.vertices.count(vertices)} of ${words.contacts.count(contacts)} have pseudonyms${options.shiftDates ? ", and all times are moved back by the same number of weeks" : ""}.`,
    support: present([
      `The ${words.contacts.many} keep the columns ${columnsOf(result.contacts)}.`,
      result.attributes && `The attributes keep ${columnsOf(result.attributes)}.`,
    ]).join(" "),
    caveat: `Every reach stays the same${rounded.length > 0 ? `, unless it depends on the ${listText(rounded)}, which are rounded` : ""}.`,
    figures: [],
    cautions: [],
  };
}

function firstLines({ header, rows }: Table): string[] {
  const lines = [header.join()];
  for (const row of rows) if (lines.push(row.join()) > ROWS_SHOWN) break;
  return lines.map(printable);
}

export const question: Question<Options, Result> = {
  description: DESCRIPTION,
  examples: {
    "Contacts to share": "pseudonymise movements.csv --secret secret.txt --out shared.csv",
    "With the holdings' kinds and rough places":
      "pseudonymise movements.csv --secret secret.txt --out shared.csv --attributes holdings.csv --keep kind --round-places 10 --attributes-out shared-holdings.csv",
    "A partner's plan, back in real names":
      "pseudonymise movements.csv --secret secret.txt --restore their-cuts.csv --out cuts.csv",
  },
  calls: ["pseudonymise", "restoreNames"],
  main: [
    "secret",
    "keep",
    "shiftDates",
    "size",
    "roundSizes",
    "roundPlaces",
    "restore",
    ...COMPANIONS.flatMap((name) => [name, `${name}Out`]),
  ],
  rows: {
    keep: { help: "pass on this attribute, or this column of the contacts", label: "Also pass on" },
    size: { help: "pass on this attribute as the size of each vertex", default: undefined },
    plan: { help: "a plan, or a list of vertices, that goes with the contacts" },
    tests: { help: "test results that go with the contacts" },
  },
  readers: {
    secret(input) {
      const source = sourceOf(input);
      return source.whole(MAX_SECRET_BYTES, "a secret").finally(() => source.close());
    },
    tests: readTests,
    restore: async (input) => input,
  },
  lacks: ({ secret }) => secret === undefined && "Give `secret`: the file that holds the secret.",
  stage: "Making pseudonyms",
  run,
  figures: ({ contacts }) => ({ sharedColumns: contacts.header.join() }),
  outputs: {
    out: {
      what: "the table",
      detail: "the contacts under pseudonyms or, with `restore`, the table with names",
      fileName: "shared.csv",
      table: ({ contacts }) => contacts,
    },
    ...Object.fromEntries(COMPANIONS.map((name) => [`${name}Out`, companion(name)])),
  },
  withheld: (result) => ({
    outputs: COMPANIONS.filter((name) => !result[name]).map((name) => `${name}Out`),
    reason: "There is no such file to pass on",
  }),
  answer,
  firstRows: ({ contacts }) => [["First rows", firstLines(contacts)]],
};
