import type { TablePreview } from "../../../index.ts";
import type { Context } from "../context.ts";

export const ROLES = ["source", "target", "via", "who", "place", "time", "arrival", "end", "duration"] as const;
export type Role = (typeof ROLES)[number];

/** What a column is called, in its menu and above it in the preview. */
export function roleName(role: Role, { directed, settings: { shape } }: Context): string {
  const isStays = shape === "moves" || shape === "meetings";
  return {
    source: directed === false ? "Between" : "Sender",
    target: directed === false ? "And" : "Receiver",
    via: "Via",
    who: "Who",
    place: "Place",
    time: isStays ? "Begins" : "When",
    arrival: "Arrives",
    end: "Ends",
    duration: "Lasts for",
  }[role];
}

/** The columns, from 0, that play a part. */
export function columnsOfRole(preview: TablePreview | undefined, role: Role): number[] {
  const joined: Partial<Record<Role, number[]>> = preview?.joined ?? {};
  return [joined[role] ?? preview?.columns[role] ?? []].flat().map((column) => column - 1);
}
