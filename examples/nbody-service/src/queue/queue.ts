// pg-boss, set up so that a dead worker's job is taken over within seconds and a new job at once.
import { sql } from "drizzle-orm";
import { fromDrizzle, type Job, PgBoss, type Queue as QueueSettings } from "pg-boss";
import type { Database, Db } from "../database/database.js";
import { logError } from "../log.js";

export interface JobData {
  readonly runId: string;
  /** For an analysis that has failed before: how often, and when first, in milliseconds since 1970. */
  readonly failures?: number;
  readonly failingSince?: number;
}

/** The shortest that pg-boss allows. */
const HEARTBEAT_SECONDS = 10;
/** The longest. A job expires despite its heartbeats. */
const EXPIRY_SECONDS = 14 * 24 * 3600;
/** A process counts as gone when it has missed three of these. */
const INSTANCE_HEARTBEAT_SECONDS = 2;
const STOP_MS = 5000;

const PATIENT = {
  notify: true,
  heartbeatSeconds: HEARTBEAT_SECONDS,
  deleteAfterSeconds: 3600,
  // A job must wait however long no worker comes, or its run would stay open for ever.
  retentionSeconds: 10 * 365 * 24 * 3600,
};
const LAST_RESORT = { ...PATIENT, retryLimit: 1000, retryDelay: 1 };

/** A job that has used up its retries goes to its `deadLetter`, which must be made first. */
const QUEUES = {
  "dead-runs": LAST_RESORT,
  "dead-analyses": LAST_RESORT,
  runs: { ...PATIENT, retryLimit: 4, retryDelay: 1, expireInSeconds: EXPIRY_SECONDS, deadLetter: "dead-runs" },
  analyses: { ...PATIENT, retryLimit: 4, retryDelay: 1, retryBackoff: true, deadLetter: "dead-analyses" },
} satisfies Record<string, Omit<QueueSettings, "name">>;

type Name = keyof typeof QUEUES;

export interface Queue {
  /** The job exists only if the transaction commits. */
  send(tx: Db, name: Name, data: JobData, delaySeconds?: number): Promise<void>;
  /** Adds a worker that takes one job at a time. A job that throws is tried again. */
  work(name: Name, handle: (job: Job<JobData>) => Promise<void>): Promise<void>;
  /** Hears a PostgreSQL channel until the queue is closed. What is sent during an outage is lost. */
  listen(channel: string, hear: (payload: string) => void): Promise<void>;
  /** How many such jobs the living processes, on all machines, can work on at a time. */
  countWorkers(name: Name): Promise<number>;
  close(): Promise<void>;
}

export async function openQueue(database: Database, stopping: AbortSignal): Promise<Queue> {
  const boss = new PgBoss({
    ...database.queueOptions,
    useListenNotify: true,
    schedule: false,
    superviseIntervalSeconds: 1,
    monitorIntervalSeconds: 1,
    instanceHeartbeatSeconds: INSTANCE_HEARTBEAT_SECONDS,
  });
  if (database.listen) boss.getDb().listen = database.listen;
  boss.on("error", (error) => logError(error, "queue"));
  await database.exclusively(async () => {
    await boss.start();
    // This also caches each queue. A look-up in `send` would wait for the embedded database's open transaction.
    for (const [name, settings] of Object.entries(QUEUES)) {
      await boss.createQueue(name, settings);
      // A queue that an earlier version made still has that version's settings.
      await boss.updateQueue(name, settings);
    }
  });

  // A worker that stops must not take the job that it has just handed back.
  stopping.addEventListener("abort", () => {
    for (const name of Object.keys(QUEUES)) boss.offWork(name).catch((error) => logError(error, "queue"));
  });

  const listeners: { close(): Promise<void> }[] = [];
  return {
    async send(tx, name, data, delaySeconds) {
      const startAfter = delaySeconds ? new Date(Date.now() + delaySeconds * 1000) : undefined;
      await boss.send(name, data, { db: fromDrizzle(tx, sql), startAfter });
    },
    async work(name, handle) {
      if (stopping.aborted) return;
      const options = { pollingIntervalSeconds: 1, notifyPollingIntervalSeconds: 1, heartbeatRefreshSeconds: 2 };
      const worker: Promise<string> = boss.work<JobData>(name, options, async ([job]) => {
        // Jobs that came meanwhile have had their notification, so look for the next at once.
        boss.notifyWorker(await worker);
        await handle(job as Job<JobData>).catch((error: unknown) => {
          logError(error, `a job of the run ${job?.data.runId}`);
          // pg-boss stores what is thrown.
          throw new Error("see the worker's log");
        });
      });
      await worker;
    },
    async listen(channel, hear) {
      const listener = await boss.getDb().listen?.(channel, hear, () => {});
      if (listener) listeners.push(listener);
    },
    async countWorkers(name) {
      const living = (await boss.getInstances()).filter(({ live }) => live);
      return living.flatMap(({ workers }) => workers).filter(({ queue }) => queue === name).length;
    },
    async close() {
      for (const listener of listeners) await listener.close();
      await boss.stop({ timeout: STOP_MS });
    },
  };
}
