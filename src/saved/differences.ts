import type { Network } from "../network/network.ts";
import { type Duration, durationOption } from "../network/time.ts";
import { ASSUMPTIONS, READING } from "../options/calls.ts";
import { isOption } from "../options/given.ts";
import { DURATION, isObject, showValue } from "../options/kinds.ts";
import { countOf, FirebreakError, printable } from "../support/messages.ts";
import { type Assumptions, LISTS } from "./assumptions.ts";

/** `option` is "network" where the contacts differ. `text` is a sentence for people. */
export interface Difference {
  option: string;
  text: string;
}

/** Options of reading that matter even where the contacts come out the same. */
const ALWAYS_COMPARED = ["directed", "cost"];

/** Where the present assumptions depart from earlier ones, which come from outside. `subject` starts each sentence. */
export function findDifferences(
  subject: string,
  earlier: Assumptions,
  present: Assumptions,
  network: Network,
): Difference[] {
  const [was, is] = [earlier.network, present.network].map((summary) => (isObject(summary) ? summary : {}));
  const sameContacts = was.fingerprint === undefined || was.fingerprint === is.fingerprint;
  const options = [...new Set([...Object.keys(earlier), ...Object.keys(present)])]
    .filter((key) => key !== "network" && isOption(key))
    .filter((key) => !(sameContacts && key in READING) || ALWAYS_COMPARED.includes(key))
    // Reading settles the order of dates by itself, in the files that need one.
    .filter((key) => key !== "dateOrder" || (key in earlier && key in present))
    .filter((key) => meaning(key, earlier[key], network) !== meaning(key, present[key], network));
  const differences = options.map((option) => ({
    option,
    text: `${subject} was made ${contrast(option, earlier[option], present[option])}.`,
  }));
  if (!sameContacts) {
    // Another direction alone gives another fingerprint.
    if (options.includes("directed") && !options.some((key) => key !== "directed" && key in READING)) {
      if (JSON.stringify([was.vertices, was.period]) === JSON.stringify([is.vertices, is.period])) return differences;
    }
    const text = `${subject} was made for another network or period: ${describe(was)}. This one has ${describe(is)}.`;
    return [{ option: "network", text }, ...differences];
  }
  for (const [option, data] of [
    ["attributes", "attributes"],
    ["cost", "cost column"],
  ]) {
    if (was[option] === undefined || is[option] === undefined || was[option] === is[option]) continue;
    if (!options.includes(option))
      differences.push({ option, text: `${subject} was made with other values in the ${data}.` });
  }
  return differences;
}

/** Equal for two spellings of one value, such as "7d" and "1w", or one condition and a list of it. */
function meaning(option: string, value: unknown, { timeKind }: Network): string {
  if (value === undefined || value === null || value === false) return "";
  try {
    const isDuration = ASSUMPTIONS[option] === DURATION && DURATION[0](value);
    if (isDuration) return String(durationOption(value as Duration, timeKind, option));
  } catch (error) {
    if (!(error instanceof FirebreakError)) throw error;
  }
  return [value].flat().map(textOf).sort().join("\n");
}

/** `String` throws on some objects that JSON can hold. */
const textOf = (value: unknown): string => (typeof value === "object" ? JSON.stringify(value) : String(value));

function contrast(option: string, earlier: unknown, present: unknown): string {
  const isSet = (value: unknown): boolean => value !== undefined && value !== null && value !== false;
  const show = (value: unknown): string =>
    option in LISTS
      ? `\`${option}\``
      : [value]
          .flat()
          .map((item) => `\`${option}: ${showValue(item).replaceAll("`", "'")}\``)
          .join(" and ");
  if (!isSet(earlier)) return `without \`${option}\`, but this run has ${option in LISTS ? "it" : show(present)}`;
  if (!isSet(present)) return `with ${show(earlier)}, which this run lacks`;
  if (option in LISTS) return `with other \`${option}\` than this run has`;
  return `with ${show(earlier)}, but this run has ${show(present)}`;
}

function describe({ contacts, vertices, period }: Record<string, unknown>): string {
  const span = isObject(period) ? printable(`, from ${textOf(period.first)} to ${textOf(period.last)}`) : "";
  return `${countOf(Number(textOf(contacts)), "contact")} between ${countOf(Number(textOf(vertices)), "vertex", "vertices")}${span}`;
}
