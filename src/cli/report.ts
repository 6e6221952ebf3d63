import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import type { Network } from "../index.ts";
import { Explanation } from "../web/findings/explanation.ts";
import type { Origin } from "../web/findings/findings.ts";
import type { Run } from "../web/findings/run.ts";
import { writeReport } from "../web/report/write.ts";
import { webFolder } from "./web-files.ts";

/** What a report says about where it came from. The checksums are added here. */
export type ReportRequest = Origin;

/** The report of any run. `seconds` is the time that is left for it. */
export async function report(network: Network, run: Run, request: ReportRequest, seconds?: number): Promise<string> {
  const end = performance.now() + 1000 * (seconds ?? 0);
  const { signal, threads, onProgress } = run.options;
  const explanation = await Explanation.of(network, run, await withChecksums(request), { signal, onProgress });
  const timeLimit = seconds === undefined ? undefined : Math.max(0, end - performance.now()) / 1000;
  await explanation.gather({ signal, threads, onProgress, timeLimit });
  onProgress?.({ stage: "Writing the report" });
  return writeReport(explanation, (name) => readFile(join(webFolder(), name), "utf8"));
}

async function withChecksums(request: ReportRequest): Promise<Origin> {
  const inputs = await Promise.all(request.inputs.map(async ({ name }) => ({ name, sha256: await checksum(name) })));
  return { ...request, inputs };
}

/** Standard input and pipes cannot be read a second time. */
async function checksum(path: string): Promise<string | undefined> {
  const stats = path === "-" ? undefined : await stat(path).catch(() => undefined);
  if (!stats?.isFile()) return undefined;
  const hash = createHash("sha256");
  for await (const piece of createReadStream(path, { highWaterMark: 1 << 20 })) hash.update(piece);
  return hash.digest("hex");
}
