import type { Setting, Settings } from "../form/spec.ts";
import { namesOf, type Work } from "../work.ts";

// The settings of the open work outlast a reload, and go with the tab. A browser may refuse to keep them.

const KEY = "firebreak";

export interface TabSettings {
  /** The names of the files that they are for. */
  names: string[];
  settings: Settings;
  /** Set unless the work is the one in the browser's store. */
  isUnstored?: boolean;
}

export function rememberSettings({ files, settings }: Work, isUnstored: boolean): void {
  const withoutContent = (_: string, value: Setting): Setting =>
    value instanceof File ? { absent: value.name } : value;
  try {
    const remembered: TabSettings = { names: namesOf(files), settings, isUnstored };
    sessionStorage.setItem(KEY, JSON.stringify(remembered, withoutContent));
  } catch {
    // Older settings must not come back in place of these.
    forgetSettings();
  }
}

export function rememberedSettings(): TabSettings | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? "");
  } catch {
    return undefined;
  }
}

export function forgetSettings(): void {
  try {
    sessionStorage.removeItem(KEY);
  } catch {}
}
