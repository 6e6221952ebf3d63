import { clear, createStore, getMany, setMany, update } from "idb-keyval";
import type { Setting, Settings } from "./form/spec.ts";

// Settings last as long as the tab. Files outlast it, but only those that the user has asked to store.
// A browser may refuse either kind of storage, and the app then works without it.

const TAB_KEY = "firebreak";
const STORE = createStore("firebreak", "work");

/** Some contacts, and all that was said about them. */
export interface Work {
  files: File[];
  settings: Settings;
}

export interface TabSettings {
  /** The names of the files that they are for. */
  names: string[];
  settings: Settings;
}

export function rememberSettings({ files, settings }: Work): void {
  const withoutContent = (_: string, value: Setting): Setting =>
    value instanceof File ? { absent: value.name } : value;
  try {
    sessionStorage.setItem(TAB_KEY, JSON.stringify({ names: files.map(({ name }) => name), settings }, withoutContent));
  } catch {
    // Older settings must not come back in place of these.
    forgetSettings();
  }
}

export function rememberedSettings(): TabSettings | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(TAB_KEY) ?? "");
  } catch {
    return undefined;
  }
}

export function forgetSettings(): void {
  try {
    sessionStorage.removeItem(TAB_KEY);
  } catch {}
}

export const storeWork = ({ files, settings }: Work): Promise<void> =>
  setMany(
    [
      ["files", files],
      ["settings", settings],
    ],
    STORE,
  );

/** It stores nothing if another tab has forgotten the work meanwhile. */
export const updateStoredSettings = (settings: Settings): Promise<void> =>
  update("settings", (stored) => stored && settings, STORE).catch(() => {});

export async function storedWork(): Promise<Work | undefined> {
  try {
    const [files, settings] = await getMany(["files", "settings"], STORE);
    return files && settings && { files, settings };
  } catch {
    return undefined;
  }
}

export const forgetWork = async (): Promise<void> => clear(STORE);
