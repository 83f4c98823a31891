// Lets a request wait for its run, whichever process works on it.
import { EventEmitter, once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { isOutage } from "../log.js";
import type { Services } from "../services.js";
import { notFound } from "../store/refusal.js";
import { ENDED_CHANNEL, findRun, isOpen } from "../store/runs.js";
import type { Run } from "../store/simulations.js";

/** In case a notification is lost. */
const LOOK_AGAIN_MS = 1000;
/** Once a wait is over, the database has this long to say how the run stands. */
const LAST_LOOK_MS = 1000;

/** Gives the run as it is when it has ended, the time is up, the service stops, or `isWanted` turns false. */
export type WaitFor = (run: Run, seconds: number, isWanted: () => boolean) => Promise<Run>;

export async function listenForEnds({ database, queue, stopping }: Services): Promise<WaitFor> {
  const ends = new EventEmitter().setMaxListeners(0);
  await queue.listen(ENDED_CHANNEL, (id) => ends.emit(id));

  /** An accepted run outlives an outage, so its caller must still get the id. */
  async function lookAgain(run: Run): Promise<Run> {
    try {
      return (await findRun(database.db, run.id)) ?? notFound("simulation", "simulation_id");
    } catch (error) {
      if (isOutage(error)) return run;
      throw error;
    }
  }

  return async (accepted, seconds, isWanted) => {
    const timeUp = new AbortController();
    const endWait = (): void => timeUp.abort();
    const tooLate = once(timeUp.signal, "abort").then(() => sleep(LAST_LOOK_MS, undefined, { ref: false }));
    let wake = (): void => {};
    const onNews = (): void => wake();
    timeUp.signal.addEventListener("abort", onNews);
    ends.on(accepted.id, onNews);
    stopping.addEventListener("abort", endWait);
    if (stopping.aborted) endWait();
    const timers = [setInterval(onNews, LOOK_AGAIN_MS), setTimeout(endWait, seconds * 1000)];
    try {
      for (let run = accepted; ; ) {
        // Made before the look, so that an end just after it is not missed.
        const news = new Promise<void>((resolve) => {
          wake = resolve;
        });
        run = (await Promise.race([lookAgain(run), tooLate])) ?? run;
        if (!isOpen(run) || timeUp.signal.aborted || !isWanted()) return run;
        await news;
      }
    } finally {
      timers.forEach(clearTimeout);
      ends.off(accepted.id, onNews);
      stopping.removeEventListener("abort", endWait);
    }
  };
}
