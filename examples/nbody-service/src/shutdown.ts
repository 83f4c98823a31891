// Turns SIGTERM and Ctrl-C into an orderly stop.
import { once, setMaxListeners } from "node:events";
import { log } from "./log.js";

/** What is not saved by then is done again from its last checkpoint. */
const DEADLINE_MS = 8000;

export function watchSignals(): AbortSignal {
  const controller = new AbortController();
  // Every request that waits listens to it.
  setMaxListeners(0, controller.signal);
  const stop = (name: string): void => {
    if (controller.signal.aborted) return;
    log(`${name}: stopping`);
    controller.abort();
    setTimeout(() => process.exit(), DEADLINE_MS).unref();
  };
  process.on("SIGTERM", stop).on("SIGINT", stop);
  return controller.signal;
}

export async function untilAborted(signal: AbortSignal): Promise<void> {
  if (!signal.aborted) await once(signal, "abort");
}
