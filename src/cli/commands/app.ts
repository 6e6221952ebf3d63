import { spawn } from "node:child_process";
import type { Command } from "commander";
import type { Note } from "../../index.ts";
import { webFolder } from "../../node/web-files.ts";
import type { Kind } from "../../options/kinds.ts";
import { serveApp, USUAL_PORT } from "../app-server.ts";
import { examples } from "../help.ts";
import { numberIn } from "../options.ts";

interface Flags {
  port?: number;
  open: boolean;
  json?: boolean;
  quiet?: boolean;
  flagNotes?: Note[];
}

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer" };

const PORT: Kind = [
  (value) => Number.isInteger(value) && Number(value) >= 0 && Number(value) <= 65_535,
  "a port up to 65535",
];

export function define(command: Command): void {
  const port = (text: string): number => numberIn(PORT, text);
  command
    .description("Open the browser app. It is served to this computer only, and your data stays in the browser.")
    .option("--port <N>", `the port to listen on (default: ${USUAL_PORT}, or any free one if that is taken)`, port)
    .option("--no-open", "print the address without opening a browser")
    .option("--json", "print the address, and the folder of the app's files, as JSON")
    .option("--quiet", "print nothing but errors on standard error")
    .helpOption("-h, --help", "show this help")
    .action(run);
  examples(command, {
    "Open the app": "app",
    "Serve it at a port of your choice": "app --port 8080 --no-open",
  });
}

async function run({ port, open, json, quiet, flagNotes = [] }: Flags): Promise<void> {
  const folder = webFolder();
  const address = await serveApp(folder, port);
  console.log(json ? JSON.stringify({ address, folder }) : `Firebreak is at ${address}`);
  const notes = flagNotes.map(({ text }) => text);
  if (port === undefined && new URL(address).port !== String(USUAL_PORT)) {
    notes.push(`Port ${USUAL_PORT} is taken. Data that the browser stores belongs to one port, and shows only there.`);
  }
  if (!quiet) console.error([...notes, "Only this computer can reach it. Press Ctrl-C to end."].join("\n"));
  if (!open) return;
  spawn(OPENERS[process.platform] ?? "xdg-open", [address], { stdio: "ignore", detached: true })
    .on("error", () => quiet || console.error("No browser could be started. Open the address yourself."))
    .unref();
}
