// The threads that compute, so that the main one stays free for requests and the database.
import { Piscina } from "piscina";
import { logError } from "../log.js";
import type { Outcome, Task } from "./task.js";

export class Engine {
  private readonly pool: Piscina<Task, Outcome>;

  constructor(threads: number) {
    const filename = new URL("leg.js", import.meta.url).href;
    this.pool = new Piscina({ filename, minThreads: threads, maxThreads: threads });
    this.pool.on("error", (error) => logError(error, "engine"));
  }

  runLeg(task: Task): Promise<Outcome> {
    return this.pool.run(task);
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }
}
