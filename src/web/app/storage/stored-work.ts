import { clear, createStore, getMany, promisifyRequest, setMany } from "idb-keyval";
import type { Work } from "../work.ts";

// The one piece of work that the user has asked the browser to store, under the keys "files", "settings" and "owner".
// All tabs share it, and only its owner writes changes: the tab that stored or opened it last.

const STORE = createStore("firebreak", "work");

export interface StoredWork extends Work {
  /** Work that an earlier release stored has none. */
  owner?: string;
}

/** Nothing if there is none, or if the browser refuses storage. */
export async function storedWork(): Promise<StoredWork | undefined> {
  try {
    const [files, settings, owner] = await getMany(["files", "settings", "owner"], STORE);
    return files && settings && { files, settings, owner };
  } catch {
    return undefined;
  }
}

const copies = new WeakMap<File, File>();

/** A private window would store only the path of a file, and lose the data when that file changes. */
async function copyOf(file: File): Promise<File> {
  const { name, type, lastModified } = file;
  const copy = copies.get(file) ?? new File([await file.arrayBuffer()], name, { type, lastModified });
  copies.set(file, copy);
  return copy;
}

/** The secret of pseudonyms is never stored. */
async function entriesOf({ files, settings }: Work): Promise<[key: string, value: unknown][]> {
  const copied = { ...settings };
  if (copied.secret instanceof File) copied.secret = { absent: copied.secret.name };
  for (const [key, value] of Object.entries(copied)) if (value instanceof File) copied[key] = await copyOf(value);
  return [
    ["settings", copied],
    ["files", await Promise.all(files.map(copyOf))],
  ];
}

/** Replaces what is stored. If the browser has no room, it rejects and leaves the earlier work whole. */
export const storeWork = async (work: Work, owner: string): Promise<void> =>
  setMany([...(await entriesOf(work)), ["owner", owner]], STORE);

/** Writes the entries in one step, unless the work has meanwhile got another owner. */
function writeIfOwner(owner: string | undefined, entries: [key: string, value: unknown][]): Promise<void> {
  return STORE("readwrite", (store) => {
    const present = store.get("owner");
    present.onsuccess = () => {
      if (present.result === owner) for (const [key, value] of entries) store.put(value, key);
    };
    return promisifyRequest(store.transaction);
  });
}

export const takeOverWork = (stored: StoredWork, owner: string): Promise<void> =>
  writeIfOwner(stored.owner, [["owner", owner]]);

/** The contacts are large, so they are written only `withFiles`. */
export async function updateWork({ files, settings }: Work, owner: string, withFiles: boolean): Promise<void> {
  const entries = await entriesOf({ files: withFiles ? files : [], settings });
  await writeIfOwner(
    owner,
    entries.filter(([key]) => withFiles || key !== "files"),
  );
}

export const forgetWork = async (): Promise<void> => clear(STORE);
