import { type Answered, type GridPoint, type Prepared, run, type StudyInput } from "../internal.ts";
import { pack } from "../queue/parcel.ts";
import { connectStudy } from "../queue/queue.ts";
import type { Job } from "./job.ts";
import { StudyFolder } from "./study-folder.ts";
import { type Solve, StudyRun } from "./study-run.ts";

/** Runs a question that is made of scenarios as a study is run: resumed from a folder, on a queue, or both. */
export async function runAsStudy(
  job: Job,
  prepared: Prepared,
  flags: { folder?: string; queue?: string },
): Promise<Answered> {
  const connection = flags.queue === undefined ? undefined : await connectStudy(flags.queue);
  const folder = flags.folder === undefined ? undefined : new StudyFolder(flags.folder);
  let study: StudyRun | undefined;
  const dispatch = (input: StudyInput, scenarios: GridPoint[], solveHere: Solve): Promise<Solve> => {
    folder?.open({}, []);
    job.stopOnInterrupt("Stopping.");
    study = new StudyRun(job, folder, pack(input));
    return study.dispatch(scenarios, solveHere, connection);
  };
  try {
    const answered = await run({ ...prepared, options: { ...prepared.options, dispatch } });
    return { ...answered, options: prepared.options };
  } catch (error) {
    throw job.run.signal?.aborted && folder && study ? study.stopped() : error;
  } finally {
    await study?.close();
    connection?.redis.disconnect();
  }
}
