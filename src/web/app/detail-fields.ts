import type { Context } from "./context.ts";
import type { Choice, FieldSpec, Specs } from "./form/spec.ts";

type Conditions = Pick<FieldSpec, "control" | "choices" | "suggestions" | "more">;

const FIXED = { control: "conditions", more: "Add a condition" } as const;

/** Conditions on a contact: its own columns, its two ends' attributes, and its distance. */
export function contactConditions({ columns, attributes, preview, facts, directed }: Context): Conditions {
  const ends = { source: directed ? "Sender’s" : "First one’s", target: directed ? "Receiver’s" : "Second one’s" };
  const choices: Choice[] = [...columns];
  const suggestions = columns.map(([column], at) => [column, [...new Set(preview?.rows.map((row) => row[at]))]]);
  for (const [end, owner] of Object.entries(ends)) {
    for (const [name, label] of attributes) {
      choices.push([`${end}.${name}`, `${owner} ${label}`]);
      const otherEnd = `${end === "source" ? "target" : "source"}.${name}`;
      suggestions.push([`${end}.${name}`, [...(facts?.attributeValues[name] ?? []), otherEnd]]);
    }
  }
  if (attributes.length > 0 && facts?.hasCoordinates) choices.push(["distance", "Distance in km"]);
  return { ...FIXED, choices, suggestions: Object.fromEntries(suggestions) };
}

export const vertexConditions = ({ attributes, facts }: Context): Conditions => ({
  ...FIXED,
  choices: attributes,
  suggestions: facts?.attributeValues,
});

export const hasDetails = ({ attributes }: Context): boolean => attributes.length > 0;

/** A setting that needs details stays on show without them, so that it is refused and not dropped. */
export const withDetails = (context: Context, key: string, spec: FieldSpec): Specs => ({
  [key]: (hasDetails(context) || [context.settings[key] ?? []].flat().some(Boolean)) && spec,
});
