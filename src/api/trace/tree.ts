import { countOf } from "../../support/messages.ts";
import type { Line } from "../../wording/lines.ts";
import type { Step, Witness } from "./outbreak.ts";

const WITNESS_STEPS_SHOWN = 30;

/** The first steps of an outbreak as a tree under its root, each with its time. */
export function outbreakTree(root: string, steps: readonly Step[], shown: number): string[] {
  const children = new Map<number, number[]>();
  for (const [position, { after }] of steps.slice(0, shown).entries()) {
    children.set(after, [...(children.get(after) ?? []), position]);
  }
  const branches = (parent: number, indent: string): string[] =>
    (children.get(parent) ?? []).flatMap((position, index, siblings) => {
      const { vertex, time, arrival, kept = {} } = steps[position];
      const last = index === siblings.length - 1;
      const when = `at ${time}${arrival === undefined ? "" : `, arriving ${arrival}`}`;
      const cells = [vertex, when, ...Object.values(kept).filter(Boolean)];
      return [`${indent}${last ? "└" : "├"} ${cells.join("  ")}`, ...branches(position, indent + (last ? "  " : "│ "))];
    });
  const rest = steps.length > shown ? [`and ${countOf(steps.length - shown, "more step")}`] : [];
  return [root, ...branches(-1, ""), ...rest];
}

/** `lead` says what kind of outbreak this is. */
export function witnessLines({ source, start, window, steps }: Witness, lead: string): Line[] {
  if (steps.length === 0) return [["Witness", `${lead}: ${source} does so alone, by its size`]];
  return [
    [
      "Witness",
      `${lead}${window ? ` between ${window.from} and ${window.until}` : ""}, if ${source} is infected at ${start}:`,
    ],
    ["", outbreakTree(source, steps, WITNESS_STEPS_SHOWN)],
  ];
}
