import type { Settings } from "./form/spec.ts";

/** Some files of contacts, and all that was said about them. */
export interface Work {
  files: File[];
  settings: Settings;
}

export const namesOf = (files: readonly File[]): string[] => files.map(({ name }) => name);

export const areSameNames = (some: readonly string[], others: readonly string[]): boolean =>
  JSON.stringify(some.toSorted()) === JSON.stringify(others.toSorted());
