import { once } from "node:events";
import { readdir, readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, sep } from "node:path";
import { FirebreakError } from "../index.ts";

const LOOPBACK = "127.0.0.1";
/** A browser keeps stored data by address, so the app comes back to the same port where it can. */
export const USUAL_PORT = 8457;

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".csv": "text/csv; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

const HEADERS = {
  // Isolation lets the workers share a network's memory.
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
  "Cross-Origin-Resource-Policy": "same-origin",
  // The page has a stricter policy of its own, but that does not bind its workers.
  "Content-Security-Policy": "connect-src 'self'; frame-ancestors 'none'",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-cache",
};

type Files = Map<string, { type: string; body: Buffer }>;

/** Serves the files of a folder to this computer alone, and gives the address. Port 0 is any free one. */
export async function serveApp(folder: string, port?: number): Promise<string> {
  const files = await loadFiles(folder);
  const server = createServer((request, response) => answer(files, request, response));
  try {
    await once(server.listen(port ?? USUAL_PORT, LOOPBACK), "listening");
  } catch (error) {
    if (port === undefined) return serveApp(folder, 0);
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === "EADDRINUSE" ? "another program is using it" : `the system reports ${code}`;
    throw new FirebreakError(`Cannot listen on port ${port}: ${cause}. Give another --port, or leave it out.`);
  }
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}

/** All files are read at the start, so no part of a request ever reaches the file system. */
async function loadFiles(folder: string): Promise<Files> {
  const files: Files = new Map();
  for (const name of await readdir(folder, { recursive: true })) {
    const type = TYPES[extname(name)];
    if (type) files.set(`/${name.replaceAll(sep, "/")}`, { type, body: await readFile(join(folder, name)) });
  }
  return files;
}

function answer(files: Files, { method, url = "", headers }: IncomingMessage, response: ServerResponse): void {
  const refuse = (status: number, text: string): void =>
    void response.writeHead(status, { ...HEADERS, "Content-Type": "text/plain", Allow: "GET, HEAD" }).end(text);
  const [path] = url.split("?");
  const file = files.get(path === "/" ? "/index.html" : path);
  // Another site can point its own name at this computer.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(headers.host ?? "")) refuse(403, "Use the address 127.0.0.1.");
  else if (method !== "GET" && method !== "HEAD") refuse(405, "This server only hands out the app.");
  else if (!file) refuse(404, "The app has no such file.");
  else response.writeHead(200, { ...HEADERS, "Content-Type": file.type }).end(file.body);
}
