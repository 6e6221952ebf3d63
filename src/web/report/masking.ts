import type { Network } from "../../index.ts";
import { isGeneralCondition } from "../../internal.ts";

// Text gets into a report without names only if this file allows it. Whatever it does not know is withheld.

/** Keys whose text is a word of the program's own. */
const WORD_KEYS =
  /^(?:kind|cut|for|answer|method|rule|strategy|betterRules|tiedRules|unspent|reason|decision|code|level|noun|timeUnit|timeKind|precision|stays|version)$/;
/** Keys of settings whose text is a time, a length of time or a share. */
const SETTING_KEYS =
  /^(?:minWait|maxWait|horizon|standstill|step|per|maxReach|permit|from|until|holdoutFrom|asOf|first|last)$/;
/** Keys of settings whose text is what the user calls a column or its unit. */
const COLUMN_KEYS = /^(?:size|sizeNoun|dose)$/;
const CONDITION_KEYS = /^(?:where|ban|exempt|exemptArrival|test|uncounted|conditions|sourcesWhere|protectWhere)$/;

const WITHHELD = "(withheld)";
const TOKEN = /\uE000(\d+)\uE001/g;

const isPlain = (value: object): boolean => Object.getPrototypeOf(value) === Object.prototype;

/** Stands in for each distinct text that may not be shown, so that what is worked out from a copy can be traced. */
export class Mask {
  private readonly network: Network;
  private readonly names: Set<string>;
  private readonly labels: readonly string[];
  private readonly withheldLabels: readonly string[];
  private readonly tokens = new Map<string, string>();
  private readonly texts: string[] = [];

  /** `labels` are what the user calls things other than vertices, such as measures. One that holds a name is withheld. */
  constructor(network: Network, labels: readonly string[]) {
    const names = [...network.vertices, ...(network.attributes?.others?.names ?? [])];
    this.network = network;
    // A setting such as "0" or "14" may well be a name too, and tells nothing about it.
    this.names = new Set(names.filter((name) => !/^\d\d?$/.test(name)));
    const holdsName = (label: string): boolean =>
      names.some((name) => name.length > 2 && label.toLowerCase().includes(name.toLowerCase()));
    this.labels = labels.filter((label) => !holdsName(label));
    this.withheldLabels = labels.filter(holdsName);
  }

  /** What a report shows of a text under a key, if anything. A setting that is withheld keeps its place. */
  shown(key: string, text: string): string | undefined {
    if (this.allows(key, text)) return text;
    if (this.withheldLabels.includes(text)) return this.standIn(text);
    return CONDITION_KEYS.test(key) || SETTING_KEYS.test(key)
      ? this.over(text, key).replace(TOKEN, WITHHELD)
      : undefined;
  }

  /** A copy of plain data without any such text. Functions and other objects, which could hide one, are dropped. */
  over<Value>(value: Value, key: string = ""): Value {
    if (typeof value === "string") {
      if (this.allows(key, value)) return value;
      // The left side of a condition is a column.
      const [column = ""] = (CONDITION_KEYS.test(key) && /^[^=<>]+[=<>]+ */.exec(value)) || [];
      return (column + this.tokenOf(value.slice(column.length))) as Value;
    }
    if (typeof value === "function") return undefined as Value;
    if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
    if (Array.isArray(value)) return value.map((item) => this.over(item, key)) as Value;
    if (!isPlain(value)) return undefined as Value;
    const entries = Object.entries(value).map(([key, item]) => [
      this.names.has(key) ? this.tokenOf(key) : key,
      this.over(item, key),
    ]);
    return Object.fromEntries(entries);
  }

  /** A sentence made from a copy, fit to show. It is missing unless it says what the sentence made from the real data does. */
  confirmed(masked: string | undefined, real: string): string | undefined {
    const agrees = masked?.replace(TOKEN, (_, position) => this.texts[position]) === real;
    return agrees ? masked?.replace(TOKEN, (_, position) => this.standIn(this.texts[position])) : undefined;
  }

  private allows(key: string, text: string): boolean {
    const { period } = this.network;
    if (SETTING_KEYS.test(key) && [period?.first, period?.last].map(String).includes(text)) return true;
    if (this.names.has(text)) return false;
    if (this.labels.includes(text) || COLUMN_KEYS.test(key)) return true;
    if (WORD_KEYS.test(key)) return /^[a-z\d.-]{1,30}$/.test(text);
    if (SETTING_KEYS.test(key)) return /^[-+\d:.TZWQ ]+(?:ms|[wdhms%])?$/.test(text);
    return CONDITION_KEYS.test(key) && isGeneralCondition(this.network, text);
  }

  /** Labels are numbered, as tables tell their rows apart by them. */
  private standIn(text: string): string {
    const position = this.withheldLabels.indexOf(text);
    return position < 0 ? WITHHELD : `(withheld ${position + 1})`;
  }

  private tokenOf(text: string): string {
    if (!this.tokens.has(text)) this.tokens.set(text, `\uE000${this.texts.push(text) - 1}\uE001`);
    return this.tokens.get(text) as string;
  }
}
