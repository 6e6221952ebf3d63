import type { Origin } from "../../findings/findings.ts";
import { commandArguments } from "../command.ts";
import { madeLists, type Question } from "../question.ts";

/** The files behind a result, and the command that repeats it. */
export async function originOf(contacts: File[], question: Question): Promise<Origin> {
  const { options, wording } = question;
  const lists = Object.values({ ...options, ...madeLists(options) }).filter((value) => value instanceof File);
  const inputs = [];
  for (const file of [...contacts, ...lists]) inputs.push({ name: file.name, sha256: await checksum(file) });
  return { ...wording, inputs, args: commandArguments(contacts, question) };
}

const checksums = new WeakMap<File, string>();

/** Browsers take none on a page served without HTTPS from another computer, nor of a file too large to hold. */
async function checksum(file: File): Promise<string | undefined> {
  try {
    if (!checksums.has(file)) {
      const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", await file.arrayBuffer()));
      checksums.set(file, Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join(""));
    }
    return checksums.get(file);
  } catch {
    return undefined;
  }
}
