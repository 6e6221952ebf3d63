import { FirebreakError, info, type Note, quote, warning } from "../support/messages.ts";
import { CALLS, type Call, COSTS, type Options, READING, RUN, SPREAD, WAITS } from "./calls.ts";
import { type GivenOptions, givenEntries, isOption, plainValue } from "./given.ts";
import { expectValue, isObject, OBJECT } from "./kinds.ts";
import { misspelt, SYNONYMS } from "./spelling.ts";

/** What the checks need to know of a network. */
interface Subject {
  readonly directed: boolean;
  readonly given?: GivenOptions;
}

/** A function that does not take one of these gives the same answer with it as without. */
const HARMLESS = new Set([...Object.keys({ ...RUN, ...COSTS }), "keep", "network", "onNote"]);
/** The same, in the functions that make no plan. */
const HARMLESS_UNLESS_PLANNING = ["cut", "seed"];

/** The code of every note about an option that has no effect. */
const IDLE = "idle-option";

/**
 * Makes sure that each option takes effect, or that the caller hears why not. Every public function calls it first, and
 * returns the notes with its own. A question passes the network that it is asked of.
 */
export function checkOptions(call: Call, options: object | undefined, network?: Subject): Note[] {
  if (options !== undefined && options !== null) expectValue(`The options of ${call}`, options, OBJECT);
  if (network !== undefined && !(isObject(network) && "graph" in network)) {
    throw new FirebreakError(`${call} needs a network first. Give what createNetwork, or await readNetwork, returns.`);
  }
  const own: Options = CALLS[call];
  const given = new Map(givenEntries(options));
  const notes = [...given].flatMap(([key, value]) => {
    if (Object.hasOwn(own, key)) {
      expectValue(`\`${key}\``, value, own[key], key);
      return [];
    }
    if (!isOption(key)) return [unknownKey(call, key, given)];
    return network ? foreignOption(call, key, value, network) : [];
  });
  return [...notes, ...(network?.given ? leftWithNetwork(call, network.given, given) : [])];
}

/** Only the options that a function takes, for one public function that calls another. */
export function optionsFor<Given extends object>(call: Call, options: Given): Given {
  return Object.fromEntries(Object.entries(options).filter(([key]) => Object.hasOwn(CALLS[call], key))) as Given;
}

function unknownKey(call: Call, key: string, given: ReadonlyMap<string, unknown>): Note {
  const slip = misspelt(key, Object.keys(CALLS[call]));
  // Beside the option that it resembles, a key is the caller's own.
  if (slip && !given.has(slip)) {
    throw new FirebreakError(`There is no option ${quote(key)}. Did you mean \`${slip}\`?`, { option: slip });
  }
  const meant = SYNONYMS.get(key) ?? misspelt(key, Object.values(CALLS).flatMap(Object.keys));
  const hint = meant && !given.has(meant) ? ` Did you mean \`${meant}\`?` : "";
  return warning("unknown-option", `There is no option ${quote(key)}, so it has no effect.${hint}`, { option: key });
}

/** An option of another function is no error, so that one object can serve every call. */
function foreignOption(call: Call, key: string, value: unknown, network: Subject): Note[] {
  if (key === "directed") {
    expectValue("`directed`", value, READING.directed, key);
    if (value === network.directed) return [];
    throw new FirebreakError(
      `\`directed: ${value}\` contradicts the network, which is ${network.directed ? "directed" : "undirected"}. Give it where the network is read or created.`,
      { option: key },
    );
  }
  if (HARMLESS.has(key) || value === false) return [];
  if (HARMLESS_UNLESS_PLANNING.includes(key) && !("timeLimit" in CALLS[call])) return [];
  const meant = misspelt(key, Object.keys(CALLS[call]));
  const hint = meant ? ` Did you mean \`${meant}\`?` : "";
  if (key in READING) {
    if (wasReadWith(key, value, network.given)) return [];
    return [
      warning(IDLE, `\`${key}\` has no effect in ${call}. Give it where the network is read or created.${hint}`, {
        option: key,
      }),
    ];
  }
  if (key === "vertices" && network.given?.names.includes(key)) return [];
  // A plan or a direction that is ignored makes the figures answer another question.
  const note = key === "plan" || key === "backward" ? warning : info;
  return [
    note(IDLE, `\`${key}\` is an option of ${takers(key)}, and has no effect in ${call}.${hint}`, { option: key }),
  ];
}

function wasReadWith(key: string, value: unknown, given: GivenOptions | undefined): boolean {
  if (key === "attributes") return given?.names.includes(key) ?? false;
  return String(given?.reading[key]) === String(plainValue(value));
}

function takers(key: string): string {
  const calls = Object.entries(CALLS).flatMap(([call, options]) => (key in options ? [call] : []));
  return calls.length > 1 ? `${calls.slice(0, -1).join(", ")} and ${calls.at(-1)}` : calls[0];
}

/** Of the options that shape a question, only the waits carry over from the network. */
function leftWithNetwork(call: Call, { names }: GivenOptions, given: ReadonlyMap<string, unknown>): Note[] {
  const shapesQuestion = (key: string): boolean =>
    key in SPREAD || key in COSTS || ["cut", "plan", "backward"].includes(key);
  // `protectWhere` also tells reading which columns to hold.
  const isUsed = (key: string): boolean => key in WAITS || key === "protectWhere" || given.has(key);
  return names
    .filter((key) => key in CALLS[call] && shapesQuestion(key) && !isUsed(key))
    .map((key) =>
      warning(IDLE, `\`${key}\` was given with the network, where it has no effect. Give it to ${call}.`, {
        option: key,
      }),
    );
}
