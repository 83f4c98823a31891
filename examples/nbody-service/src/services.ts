import type { Database } from "./database/database.js";
import type { Queue } from "./queue/queue.js";

/** What the routes and the workers are handed. */
export interface Services {
  readonly database: Database;
  readonly queue: Queue;
  /** Aborts when the process is asked to stop. */
  readonly stopping: AbortSignal;
}
