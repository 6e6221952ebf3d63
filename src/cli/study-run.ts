import { realpathSync } from "node:fs";
import { hostname } from "node:os";
import { FirebreakError, type Note } from "../index.ts";
import type { GridPoint, Solved } from "../internal.ts";
import type { Connection } from "../queue/connection.ts";
import { type Parcel, scenarioKey } from "../queue/parcel.ts";
import { QueuedStudy } from "../queue/queue.ts";
import { countOf, formatNumber } from "../support/messages.ts";
import type { Job } from "./job.ts";
import type { StudyFolder } from "./study-folder.ts";

export type Solve = (scenario: GridPoint) => Promise<Solved>;

/** Decides where each scenario's result comes from: the folder, the queue if there is one, or this machine. */
export class StudyRun {
  /** How many scenarios an earlier run finished, and how many this one has. */
  resumed = 0;
  solved = 0;
  private readonly job: Job;
  private readonly folder: StudyFolder | undefined;
  private readonly parcel: Parcel;
  private queued: QueuedStudy | undefined;

  constructor(job: Job, folder: StudyFolder | undefined, parcel: Parcel) {
    this.job = job;
    this.folder = folder;
    this.parcel = parcel;
  }

  keyOf(scenario: GridPoint): string {
    return scenarioKey(this.parcel, scenario);
  }

  async dispatch(scenarios: GridPoint[], solveHere: Solve, connection: Connection | undefined): Promise<Solve> {
    const kept = await this.resume(scenarios);
    // Even with nothing left to solve, a run that was killed may have left data to remove.
    this.queued =
      connection && new QueuedStudy(connection, this.parcel, hostname() + realpathSync(this.folder?.path ?? "."));
    const open = scenarios.filter((scenario) => !kept.has(scenario));
    const remote = open.length > 0 ? await this.queued?.submit(open, this.job.run) : undefined;
    return async (scenario) => {
      const earlier = kept.get(scenario);
      if (earlier) return earlier;
      const solved = await (remote?.get(this.keyOf(scenario)) ?? solveHere(scenario));
      await this.folder?.keep(this.keyOf(scenario), solved);
      this.solved++;
      return solved;
    };
  }

  /** Takes the study off the queue's server. */
  async close(): Promise<void> {
    if (!this.queued || (await this.queued.withdraw())) return;
    process.stderr.write("warning: The study's data could not be removed from the server. It expires within a day.\n");
  }

  stopped(): FirebreakError {
    const finished = countOf(this.resumed + this.solved, "scenario");
    return new FirebreakError(`Stopped with ${finished} finished and kept. Run the same command again to go on.`, {
      code: "limit",
    });
  }

  private async resume(scenarios: GridPoint[]): Promise<Map<GridPoint, Solved>> {
    const kept = new Map<GridPoint, Solved>();
    for (const scenario of scenarios) {
      const solved = this.folder?.kept(this.keyOf(scenario));
      if (!solved) continue;
      kept.set(scenario, solved);
      await this.folder?.writeFiles(this.keyOf(scenario), solved);
    }
    this.resumed = kept.size;
    const unused = (this.folder?.keptKeys().size ?? 0) - kept.size;
    const changed: Note = {
      level: "info",
      text: `Not used: ${countOf(unused, "kept result")} from other data, other settings or another version of Firebreak.`,
    };
    const resumed = kept.size > 0 ? `, of which an earlier run finished ${formatNumber(kept.size)}` : "";
    this.job.say([["Study", countOf(scenarios.length, "scenario") + resumed]], unused > 0 ? [changed] : []);
    return kept;
  }
}
