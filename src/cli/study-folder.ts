import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type CutKind, formatPlan, formatSaved, formatTable, type StudyResult } from "../index.ts";
import type { Solved } from "../internal.ts";
import { checkFiles, fileError, findDestination, type Paths } from "./files.ts";
import { type Content, writeOutput } from "./output.ts";

const KINDS: CutKind[] = ["edges", "contacts", "vertices"];
const TABLE = "scenarios.csv";
const frequencyFile = (kind: CutKind): string => `cuts-${kind}.csv`;

export function formatRows(rows: StudyResult["table"]): Content {
  const header = Object.keys(rows[0]);
  return formatTable(
    header,
    rows.map((row) => header.map((column) => row[column])),
  );
}

/** A name always means the same plan, so one from before a change cannot be taken for a new one. */
const stem = (key: string, { scenario, limit }: Solved): string =>
  [scenario.cut, limit ?? scenario.budget ?? "policy", key.slice(0, 12)].join("-");

export const planFile = (key: string, solved: Solved): string | undefined =>
  solved.result && `plans/${stem(key, solved)}.csv`;

export const savedFile = (key: string, solved: Solved): string | undefined =>
  solved.saved && `saved/${stem(key, solved)}.json`;

/** A scenario's own files, by name. */
function filesOf(key: string, solved: Solved): [name: string, content: () => Content][] {
  const { result, saved } = solved;
  const files: [string, () => Content][] = [];
  if (result) files.push([planFile(key, solved) as string, () => formatPlan(result.plan)]);
  if (saved) files.push([savedFile(key, solved) as string, () => formatSaved(saved)]);
  return files;
}

/** A study's results on disk. Each scenario is kept under its key as soon as it is finished. */
export class StudyFolder {
  readonly path: string;

  constructor(path: string) {
    this.path = path;
  }

  /** Makes the folder, and refuses it if its tables would replace an input. */
  open(inputs: Paths, parts: string[]): void {
    try {
      for (const part of ["kept", ...parts]) mkdirSync(join(this.path, part), { recursive: true });
    } catch (error) {
      throw fileError("write", this.path, error);
    }
    checkFiles(inputs, { "The study's table": this.tables() });
  }

  keptKeys(): Set<string> {
    return new Set(readdirSync(join(this.path, "kept")).flatMap((name) => /^(\w+)\.json$/.exec(name)?.[1] ?? []));
  }

  /** A file that a crash has damaged counts as none, and its scenario is solved again. */
  kept(key: string): Solved | undefined {
    try {
      const stored = JSON.parse(readFileSync(join(this.path, "kept", `${key}.json`), "utf8"));
      return stored.version === 1 && stored.key === key ? stored.solved : undefined;
    } catch {
      return undefined;
    }
  }

  async keep(key: string, solved: Solved): Promise<void> {
    await this.write(`kept/${key}.json`, JSON.stringify({ version: 1, key, solved }));
    await this.writeFiles(key, solved);
  }

  /** A file that is there is left alone, as its reader may have added to it. */
  async writeFiles(key: string, solved: Solved): Promise<void> {
    for (const [name, content] of filesOf(key, solved)) {
      if (!existsSync(join(this.path, name))) await this.write(name, content());
    }
  }

  /** An old plan could pass for a current one. What nobody has edited can be written again from its kept result. */
  removeFilesExcept(keys: Set<string>): void {
    for (const key of this.keptKeys()) {
      const solved = keys.has(key) ? undefined : this.kept(key);
      for (const [name, content] of solved ? filesOf(key, solved) : []) {
        const path = join(this.path, name);
        if (existsSync(path) && readFileSync(path, "utf8") === [...content()].join("")) rmSync(path);
      }
    }
  }

  async writeTables(rows: StudyResult["table"], frequencies: StudyResult["frequencies"]): Promise<void> {
    await this.write(TABLE, formatRows(rows));
    for (const kind of KINDS) {
      const cuts = frequencies.find((plan) => plan.kind === kind)?.cuts ?? [];
      const counted = cuts.map((cut) => ({ ...cut, share: Number(cut.share.toFixed(4)) }));
      if (counted.length > 0) await this.write(frequencyFile(kind), formatRows(counted));
      else rmSync(join(this.path, frequencyFile(kind)), { force: true });
    }
  }

  private tables(): string[] {
    return [TABLE, ...KINDS.map(frequencyFile)].map((name) => join(this.path, name));
  }

  private write(name: string, content: Content): Promise<void> {
    return writeOutput(findDestination(join(this.path, name)), content);
  }
}
