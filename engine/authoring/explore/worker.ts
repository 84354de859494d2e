// A thread that runs jobs. The build makes it dist/explore-worker.js.

import { parentPort, workerData } from "node:worker_threads";
import { InputError } from "../../base/input/index.ts";
import { loadTranslatorsFor } from "../../host/index.ts";
import { Explorer, type Job } from "./job.ts";
import type { Reply } from "./pool.ts";

/** Enough to spare most of the compiling, and few enough that the memory of a large world's scripts is freed. */
const JOBS_TO_AN_EXPLORER = 8;

await loadTranslatorsFor(workerData.world);

let explorer: Explorer;
let jobs = 0;

function reply(message: Reply): void {
  parentPort!.postMessage(message);
}

parentPort!.on("message", (job: Job): void => {
  try {
    if (jobs++ % JOBS_TO_AN_EXPLORER === 0) explorer = new Explorer(workerData);
    reply({ result: explorer.run(job, () => reply({})) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reply({ refusal: { message: error.message, file: error.file, line: error.line, column: error.column } });
  }
});
