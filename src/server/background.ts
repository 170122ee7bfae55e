import { setTimeout as sleep } from 'node:timers/promises';
import type { Log } from '../services/core';

/** An outage must not flood the log. */
const PAUSE_AFTER_FAILURE_MS = 2000;

export interface Job {
  readonly name: string;
  /** The pause between the end of one run and the start of the next. */
  readonly everyMs: number;
  /** It should return soon once the signal is given. */
  run(signal: AbortSignal): Promise<unknown>;
}

/** Runs each job at once and then again and again. Returns what stops them, which waits for the runs under way. */
export function runInBackground(jobs: readonly Job[], log: Log): () => Promise<void> {
  const stopping = new AbortController();
  const { signal } = stopping;
  const loops = jobs.map(async (job) => {
    while (!signal.aborted) {
      let pause = job.everyMs;
      try {
        await job.run(signal);
      } catch (error) {
        log.error({ err: error, job: job.name }, 'A background job failed, and will run again');
        pause = Math.max(pause, PAUSE_AFTER_FAILURE_MS);
      }
      await sleep(pause, undefined, { signal }).catch(() => undefined);
    }
  });
  return async () => {
    stopping.abort();
    await Promise.all(loops);
  };
}
