// Takes a run from the queue and sees it through, leg by leg.
import { setTimeout } from "node:timers/promises";
import type { Job } from "pg-boss";
import { analysisConfig } from "../analysis/config.js";
import { engineConfig } from "../engine/config.js";
import type { Engine } from "../engine/engine.js";
import type { Outcome } from "../engine/task.js";
import { isOutage, log, logError, logRunEnd } from "../log.js";
import type { Services } from "../services.js";
import {
  type Claim,
  claimRun,
  completeRun,
  failRun,
  handBack,
  hasTriesLeft,
  OUT_OF_TRIES,
  refundTry,
  reviveOrFail,
  saveCheckpoint,
} from "../store/progress.js";
import type { JobData } from "./queue.js";

const RETRY_MS = 500;
/** How long a stop waits for the leg in hand. A leg is a second long, unless one step takes longer. */
const GRACE_MS = 3000;

interface Runner extends Services {
  readonly engine: Engine;
}

export async function startRunners(runner: Runner, count: number): Promise<void> {
  const { database, queue } = runner;
  for (let i = 0; i < count; i++) await queue.work("runs", (job) => runJob(job, runner));
  await queue.work("dead-runs", async ({ data }) => {
    logRunEnd(await database.transaction((tx) => reviveOrFail(tx, queue, data.runId)), "failed");
  });
}

async function runJob({ data: { runId }, signal }: Job<JobData>, runner: Runner): Promise<void> {
  const { database, queue, engine, stopping } = runner;
  const { db, transaction } = database;
  const patiently = <Result>(action: (isRepeat: boolean) => Promise<Result>): Promise<Result> =>
    throughOutage(action, `a job of the run ${runId}`, stopping);
  const failWith = async (claim: Claim, error: string): Promise<void> =>
    logRunEnd(await patiently(() => failRun(db, claim, error)), "failed");

  // A claim whose reply was lost may have been counted already.
  const claim = await patiently((isRepeat) => claimRun(db, runId, engineConfig.get().kernel, { isNewTry: !isRepeat }));
  if (!claim) return;
  if (!hasTriesLeft(claim.tries - 1)) return failWith(claim, OUT_OF_TRIES);
  const { task } = claim;
  if (task.from.stepsDone) log(`resuming the run ${runId} after step ${task.from.stepsDone}`);

  let { from } = task;
  // `signal` aborts when the queue has taken the job away.
  while (!stopping.aborted && !signal.aborted) {
    const outcome = await unlessStopped(engine.runLeg({ ...task, from }), stopping);
    if (!outcome) break;
    if ("fault" in outcome) return failWith(claim, outcome.fault);
    if (outcome.stepsDone === task.numSteps) {
      // The URL may be set on the API that took the run, or on this worker.
      const wantsAnalysis = claim.wantsAnalysis || !!analysisConfig.get().url;
      const ended = await patiently(() =>
        transaction((tx) => completeRun(tx, queue, { ...claim, wantsAnalysis }, outcome)),
      );
      return ended ? logRunEnd(ended, "completed") : patiently(() => refundTry(db, runId));
    }
    if (!(await patiently(() => saveCheckpoint(db, claim, outcome)))) return patiently(() => refundTry(db, runId));
    from = outcome;
  }
  await patiently(() => transaction((tx) => handBack(tx, queue, claim)));
}

/** Repeats the action for as long as the database is out. Each write names its attempt, so a repeat does no harm. */
async function throughOutage<Result>(
  action: (isRepeat: boolean) => Promise<Result>,
  context: string,
  stopping: AbortSignal,
): Promise<Result> {
  for (let isRepeat = false; ; isRepeat = true) {
    try {
      return await action(isRepeat);
    } catch (error) {
      if (!isOutage(error) || stopping.aborted) throw error;
      logError(error, context);
      await setTimeout(RETRY_MS);
    }
  }
}

/** The leg's outcome, or `undefined` if the process is stopping and the leg does not end in time. */
function unlessStopped(leg: Promise<Outcome>, stopping: AbortSignal): Promise<Outcome | undefined> {
  return new Promise((resolve, reject) => {
    const giveUpSoon = (): void => void setTimeout(GRACE_MS, undefined, { ref: false }).then(resolve);
    stopping.addEventListener("abort", giveUpSoon);
    leg.then(resolve, reject).finally(() => stopping.removeEventListener("abort", giveUpSoon));
  });
}
