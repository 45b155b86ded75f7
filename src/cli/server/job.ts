// Does one call of `cortado javac` in a process that stays.

import { closeOpenFiles } from "../../node/file-system.ts";
import { printError } from "../../node/output.ts";
import { type ResidentJob, setResidentJob } from "../../node/resident.ts";
import { run } from "../commands/javac.ts";
import { describeFailure } from "../failure.ts";

/** The job is not for this process, or nobody waits for it any more. It has written nothing. */
export class JobDropped extends Error {}

/** The exit status. Throws `JobDropped`. */
export async function runResident(args: readonly string[], job: Omit<ResidentJob, "started">): Promise<number> {
  setResidentJob({ ...job, started: performance.now() });
  try {
    return await run([...args]);
  } catch (error: unknown) {
    if (error instanceof JobDropped) throw error;
    const { message, status } = describeFailure(error);
    printError(message);
    return status;
  } finally {
    setResidentJob(null);
    closeOpenFiles();
  }
}
