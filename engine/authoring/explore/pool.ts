import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { PACKAGE_ROOT } from "../../base/assets.ts";
import { InputError, type Place } from "../../base/input/index.ts";
import type { Job, JobResult } from "./job.ts";
import type { Settings } from "./types.ts";

/** With neither, one more script is done. */
export interface Reply {
  readonly result?: JobResult;
  readonly refusal?: Place & { readonly message: string };
}

export interface PoolOptions {
  readonly workers: number;
  readonly signal?: AbortSignal | undefined;
  onScript(): void;
}

const WORKER = join(PACKAGE_ROOT, "dist", "explore-worker.js");
/** The sandbox's own limit on its stack is set for a main thread's. */
const STACK_MEGABYTES = 8;

/** Runs jobs in threads. The results are in the jobs' order, whichever thread ran which. */
export async function runJobs(jobs: readonly Job[], settings: Settings, options: PoolOptions): Promise<JobResult[]> {
  const { signal, onScript } = options;
  signal?.throwIfAborted();
  const results: JobResult[] = [];
  const waiting = jobs.keys();
  const workers = Array.from(
    { length: Math.min(options.workers, jobs.length) },
    () => new Worker(WORKER, { workerData: settings, execArgv: [], resourceLimits: { stackSizeMb: STACK_MEGABYTES } }),
  );
  const work = (worker: Worker): Promise<void> =>
    new Promise((resolve, reject) => {
      let index: number | undefined;
      const takeNext = (): void => {
        index = waiting.next().value;
        if (index === undefined) resolve();
        else worker.postMessage(jobs[index]);
      };
      worker.on("error", reject).on("exit", () => reject(signal?.reason));
      worker.on("message", ({ result, refusal }: Reply): void => {
        if (refusal) reject(new InputError(refusal.message, refusal));
        else if (!result) onScript();
        else {
          results[index!] = result;
          takeNext();
        }
      });
      takeNext();
    });
  const stop = (): Promise<unknown> => Promise.all(workers.map((worker) => worker.terminate()));
  signal?.addEventListener("abort", stop);
  try {
    await Promise.all(workers.map(work));
    return results;
  } finally {
    signal?.removeEventListener("abort", stop);
    await stop();
  }
}
