// Ends the analyses that nobody will post, because no process has an --analysis-url any more.
import { setTimeout } from "node:timers/promises";
import { log, logError } from "../log.js";
import type { Services } from "../services.js";
import { countPendingAnalyses, endOverdueAnalyses } from "../store/analyses.js";
import { analysisConfig } from "./config.js";

const LOOK_MS = 5000;
const REASON = "no process has an --analysis-url";

/** For a process without the URL. It resolves when that is asked to stop. */
export async function watchOverdueAnalyses(services: Services): Promise<void> {
  const { database, queue, stopping } = services;
  let wasUnattended = false;
  while (!stopping.aborted) {
    try {
      // A process that has the URL goes by its own patience. One that has just started is counted by the next look.
      const isUnattended = (await countPendingAnalyses(database.db)) > 0 && !(await queue.countWorkers("analyses"));
      if (isUnattended && wasUnattended) await endOverdue(services);
      wasUnattended = isUnattended;
    } catch (error) {
      wasUnattended = false;
      logError(error, "analyses");
    }
    await setTimeout(LOOK_MS, undefined, { signal: stopping }).catch(() => {});
  }
}

async function endOverdue({ database: { db } }: Services): Promise<void> {
  for (const id of await endOverdueAnalyses(db, analysisConfig.get().patience, REASON))
    log(`the analysis of the run ${id} failed: ${REASON}; given up`);
}
