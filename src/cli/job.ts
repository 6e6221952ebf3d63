import { FirebreakError, type Note, type RunOptions } from "../index.ts";
import type { Line } from "../wording/lines.ts";
import { reportFailure } from "./failure.ts";
import { checkFiles, type Destination, type Paths } from "./files.ts";
import { stopOnInterrupt } from "./interrupt.ts";
import type { CommonFlags } from "./options.ts";
import { type Content, writeOutput } from "./output.ts";
import { ProgressDisplay } from "./progress.ts";
import { STATUS } from "./status.ts";
import { formatSummary, noteLines } from "./summary.ts";
import { printableLines, withFlags } from "./text.ts";

/** What a command found, for scripts and for people. */
export interface Outcome {
  json: object;
  lines: Line[];
  notes?: readonly Note[];
  /** Default: `STATUS.done`. */
  status?: number;
}

/** The files that a command names, by flag. --out is always among the outputs. */
export interface JobFiles {
  inputs?: Paths;
  outputs?: Paths;
}

/** Checks the files, does the work with progress shown, and prints its outcome. */
export async function runJob(flags: CommonFlags, files: JobFiles, work: (job: Job) => Promise<Outcome>): Promise<void> {
  const job = new Job(flags, files);
  try {
    job.finish(await work(job));
  } finally {
    job.close();
  }
}

/** One run of a command. It alone decides what goes to standard output and what to standard error. */
export class Job {
  /** For every call of the library. */
  readonly run: RunOptions;
  private readonly flags: CommonFlags;
  private destinations = new Map<string, Destination>();
  private readonly progress?: ProgressDisplay;
  private readonly stopper = new AbortController();
  /** Where people read: standard output, unless a table or JSON goes there. */
  private readonly reader?: NodeJS.WriteStream;
  private readonly notes: Note[] = [];
  private readonly written: Line[] = [];
  /** An output that cannot be written must not cost the others, or the summary. */
  private readonly failures: FirebreakError[] = [];
  private unsaid: Line[] = [];

  constructor(flags: CommonFlags, files: JobFiles) {
    this.flags = flags;
    this.checkFiles(files);
    const [piped] = [...this.destinations].find(([, { kind }]) => kind === "stdout") ?? [];
    if (piped && flags.json) {
      throw new FirebreakError(`--json and ${piped} cannot both use standard output. Give ${piped} a file.`);
    }
    this.reader = !piped && !flags.json ? process.stdout : flags.quiet ? undefined : process.stderr;
    this.progress = flags.quiet ? undefined : new ProgressDisplay(() => this.flush());
    this.run = {
      threads: flags.threads,
      signal: this.stopper.signal,
      onProgress: (progress) => this.progress?.update(progress),
    };
    this.say([], flags.flagNotes);
  }

  /** Call it again if an input is found later, so that no output replaces that one either. */
  checkFiles({ inputs = {}, outputs }: JobFiles): void {
    this.destinations = checkFiles(inputs, { "--out": this.flags.out, ...outputs });
  }

  /** Adds to the summary. It is held back until the job ends or proves long, so that a quick error stands alone. */
  say(lines: Line[], notes: readonly Note[] = []): void {
    const fresh = notes.filter(({ text }) => !this.notes.some((note) => note.text === text));
    this.notes.push(...fresh);
    this.unsaid.push(...(this.flags.json ? [] : lines), ...noteLines(fresh));
  }

  /** From now on the first Ctrl-C aborts `run.signal` and says `message`, and the second quits. */
  stopOnInterrupt(message: string): void {
    stopOnInterrupt(() => {
      this.progress?.clear();
      if (!this.flags.quiet) process.stderr.write(`${message} Press Ctrl-C again to quit at once.\n`);
      this.stopper.abort();
    });
  }

  /** Writes the output that a flag names, if it was given. `what` describes it in the summary. */
  async write(flag: string, what: string, content: () => Content | Promise<Content>): Promise<void> {
    const destination = this.destinations.get(flag);
    if (!destination) return;
    const progress = { stage: `Writing ${what}` };
    this.progress?.update(progress);
    const text = await content();
    if (destination.kind === "file") this.progress?.update(progress);
    else this.progress?.clear();
    try {
      await writeOutput(destination, text);
      if (destination.kind !== "stdout") this.written.push(["Wrote", `${what} to ${destination.path}`]);
    } catch (error) {
      if (!(error instanceof FirebreakError)) throw error;
      this.failures.push(error);
    }
  }

  finish({ json, lines, notes, status = STATUS.done }: Outcome): void {
    this.progress?.close();
    this.say(lines, notes);
    this.say(this.written);
    this.flush();
    const worded = this.notes.map((note) => ({ ...note, text: withFlags(note.text) }));
    if (this.flags.json) process.stdout.write(`${printableJson({ ...json, notes: worded })}\n`);
    process.exitCode = status;
    for (const failure of this.failures) process.exitCode = reportFailure(failure);
  }

  close(): void {
    this.progress?.close();
  }

  private flush(): void {
    if (this.unsaid.length === 0) return;
    this.progress?.clear();
    this.reader?.write(formatSummary(this.unsaid, this.reader.columns || Infinity));
    this.unsaid = [];
  }
}

/** JSON escapes most control characters itself. The rest get the same escapes, which read back as the same text. */
const printableJson = (value: object): string => printableLines(JSON.stringify(value, undefined, 2));
