import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import type { RunOptions } from "../index.ts";
import type { Answered } from "../internal.ts";
import { Explanation } from "../web/findings/explanation.ts";
import type { Origin } from "../web/findings/findings.ts";
import { writeReport } from "../web/report/write.ts";
import { webFolder } from "./web-files.ts";

/** The report of any run. The checksums of its inputs are added here. `seconds` is the time that is left for it. */
export async function report(answered: Answered, origin: Origin, seconds?: number): Promise<string> {
  const end = performance.now() + 1000 * (seconds ?? 0);
  const { signal, threads, onProgress } = answered.options as RunOptions;
  const explanation = await Explanation.of(answered, await withChecksums(origin), {
    signal,
    onProgress,
  });
  const timeLimit = seconds === undefined ? undefined : Math.max(0, end - performance.now()) / 1000;
  await explanation.gather({ signal, threads, onProgress, timeLimit });
  onProgress?.({ stage: "Writing the report" });
  return writeReport(explanation, (name) => readFile(join(webFolder(), name), "utf8"));
}

async function withChecksums(origin: Origin): Promise<Origin> {
  const inputs = await Promise.all(origin.inputs.map(async ({ name }) => ({ name, sha256: await checksum(name) })));
  return { ...origin, inputs };
}

/** Standard input and pipes cannot be read a second time. */
async function checksum(path: string): Promise<string | undefined> {
  const stats = path === "-" ? undefined : await stat(path).catch(() => undefined);
  if (!stats?.isFile()) return undefined;
  const hash = createHash("sha256");
  for await (const piece of createReadStream(path, { highWaterMark: 1 << 20 })) hash.update(piece);
  return hash.digest("hex");
}
