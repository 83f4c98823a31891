// What `serve` and `work` share: the database, the queue on it, and the workers.
import { analysisConfig } from "./analysis/config.js";
import { watchOverdueAnalyses } from "./analysis/overdue.js";
import { startAnalysis } from "./analysis/worker.js";
import { openDatabase } from "./database/open.js";
import { Engine } from "./engine/engine.js";
import { queueConfig } from "./queue/config.js";
import { openQueue } from "./queue/queue.js";
import { startRunners } from "./queue/runner.js";
import type { Services } from "./services.js";

export interface Backend extends Services {
  work(): Promise<void>;
  close(): Promise<void>;
}

export async function openBackend(stopping: AbortSignal): Promise<Backend> {
  const database = await openDatabase();
  const queue = await openQueue(database, stopping);
  const { jobs } = queueConfig.get();
  const engine = jobs ? new Engine(jobs) : undefined;
  let watching: Promise<void> | undefined;
  return {
    database,
    queue,
    stopping,
    async work() {
      if (engine) await startRunners({ database, queue, engine, stopping }, jobs);
      if (analysisConfig.get().url) await startAnalysis({ database, queue, stopping });
      else watching = watchOverdueAnalyses({ database, queue, stopping });
    },
    async close() {
      await watching;
      await queue.close();
      await engine?.close();
      await database.close();
    },
  };
}
