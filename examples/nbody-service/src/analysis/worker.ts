// Posts a completed run's state to the operator's analysis server. Nothing here changes the run's status.
import { printable } from "../../../nbody/messages.js";
import { log, reasonOf } from "../log.js";
import type { JobData } from "../queue/queue.js";
import type { Services } from "../services.js";
import { endAnalysis, noteAnalysisError, stateToAnalyse } from "../store/analyses.js";
import { analysisConfig } from "./config.js";
import { BadStatus, post } from "./post.js";

/** So that one reply that hangs holds up no other. */
const AT_A_TIME = 4;
const LONGEST_PAUSE_SECONDS = 3600;

export async function startAnalysis(services: Services): Promise<void> {
  const { queue } = services;
  for (let i = 0; i < AT_A_TIME; i++) await queue.work("analyses", ({ data }) => analyse(data, services));
  // The queue gives a job up when its workers die or lose the database. That counts as one more failed try.
  await queue.work("dead-analyses", ({ data }) => retryOrGiveUp(data, new Error("no worker finished a try"), services));
}

async function analyse(job: JobData, services: Services): Promise<void> {
  const { database, queue, stopping } = services;
  const { db, transaction } = database;
  const state = await stateToAnalyse(db, job.runId);
  if (!state) return endAnalysis(db, job.runId);
  let analysis: string;
  try {
    analysis = await postInTime(state, job.runId, stopping);
  } catch (error) {
    return stopping.aborted
      ? transaction((tx) => queue.send(tx, "analyses", job))
      : retryOrGiveUp(job, error, services);
  }
  await endAnalysis(db, job.runId, analysis);
}

async function postInTime(state: string, runId: string, stopping: AbortSignal): Promise<string> {
  const { url, timeout } = analysisConfig.get();
  const limit = new AbortController();
  const timer = setTimeout(() => limit.abort(new Error(`no whole reply within ${timeout} s`)), timeout * 1000);
  const stop = (): void => limit.abort();
  stopping.addEventListener("abort", stop);
  try {
    stopping.throwIfAborted();
    return await post(url as string, state, runId, limit.signal);
  } finally {
    clearTimeout(timer);
    stopping.removeEventListener("abort", stop);
  }
}

/** Each try is a job of its own, since the queue's retries cannot follow a `Retry-After`. */
async function retryOrGiveUp(job: JobData, error: unknown, { database, queue }: Services): Promise<void> {
  const { runId, failures = 0, failingSince = Date.now() } = job;
  const { delay, patience } = analysisConfig.get();
  const secondsLeft = patience - (Date.now() - failingSince) / 1000;
  const asked = error instanceof BadStatus ? Math.max(0, error.retryAfterSeconds) : 0;
  const pause = Math.max(asked, Math.min(delay * 2 ** failures, LONGEST_PAUSE_SECONDS, secondsLeft));
  const givesUp = asked >= secondsLeft;
  const reason = printable(reasonOf(error));
  await database.transaction(async (tx) => {
    await noteAnalysisError(tx, runId, reason, new Date(failingSince));
    if (givesUp) await endAnalysis(tx, runId);
    else await queue.send(tx, "analyses", { runId, failures: failures + 1, failingSince }, pause);
  });
  log(
    `the analysis of the run ${runId} failed: ${reason}; ${givesUp ? "given up" : `next try in ${Math.ceil(pause)} s`}`,
  );
}
