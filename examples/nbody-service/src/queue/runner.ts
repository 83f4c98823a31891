// Takes a run from the queue and sees it through, leg by leg.
import type { Job } from "pg-boss";
import { analysisConfig } from "../analysis/config.js";
import { engineConfig } from "../engine/config.js";
import type { Engine } from "../engine/engine.js";
import { log } from "../log.js";
import type { Services } from "../services.js";
import { claimRun, completeRun, failRun, handBack, reviveOrFail, saveCheckpoint } from "../store/progress.js";
import type { JobData } from "./queue.js";

interface Runner extends Services {
  readonly engine: Engine;
}

export async function startRunners(runner: Runner, count: number): Promise<void> {
  const { database, queue } = runner;
  for (let i = 0; i < count; i++) await queue.work("runs", (job) => runJob(job, runner));
  await queue.work("dead-runs", ({ data }) =>
    database.transaction((tx) => reviveOrFail(tx, queue, data.runId, data.stepsDone)),
  );
}

async function runJob({ data, signal }: Job<JobData>, { database, queue, engine, stopping }: Runner): Promise<void> {
  const { db, transaction } = database;
  const claim = await claimRun(db, data.runId, engineConfig.get().kernel);
  if (!claim) return;
  const { task, runId } = claim;
  if (task.from.stepsDone) log(`resuming the run ${runId} after step ${task.from.stepsDone}`);

  let { from } = task;
  // `signal` aborts when the queue has taken the job away.
  while (!stopping.aborted && !signal.aborted) {
    const outcome = await engine.runLeg({ ...task, from });
    if ("fault" in outcome) return failRun(db, claim, outcome.fault);
    if (outcome.stepsDone === task.numSteps) {
      // The URL may be set on the API that took the run, or on this worker.
      const wantsAnalysis = claim.wantsAnalysis || !!analysisConfig.get().url;
      return transaction((tx) => completeRun(tx, queue, { ...claim, wantsAnalysis }, outcome));
    }
    if (!(await saveCheckpoint(db, claim, outcome))) return;
    from = outcome;
  }
  await transaction((tx) => handBack(tx, queue, claim));
}
