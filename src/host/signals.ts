// Turns SIGINT, SIGTERM and SIGHUP into an `AbortSignal`, and ends the process as the signal would have.

import type { SignalName } from "../api/specs.js";
import { cannotDieOfSignal } from "../platform.js";
import { isClosedStdout, onCrash } from "./crashes.js";
import type { SignalWatch } from "./host.js";
import { flush } from "./terminal.js";

/** Node ignores SIGPIPE. Here it stands for a write to stdout that fails because the reader has left. */
const NUMBERS = { SIGHUP: 1, SIGINT: 2, SIGPIPE: 13, SIGTERM: 15 };
type Signal = keyof typeof NUMBERS;

/** npm and tsx pass on a Ctrl-C that the terminal has sent us too. A signal after this time is the user insisting. */
const REPEAT_MS = 500;

let controller: AbortController | undefined;

function abortController(): AbortController {
  if (!controller) {
    controller = new AbortController();
    // Any number of modules may wait on it.
    process.getBuiltinModule("node:events").setMaxListeners(0, controller.signal);
  }
  return controller;
}

export function processAbortSignal(): AbortSignal {
  return abortController().signal;
}

export function isInterrupted(): boolean {
  return !!controller?.signal.aborted;
}

/** Present while `watchSignals` listens. */
let interrupt: ((signal: Signal) => void) | undefined;

export function watchStdout(): void {
  onCrash("closed-stdout", (error) => {
    if (!isClosedStdout(error)) return false;
    (interrupt ?? dieOf)("SIGPIPE");
    return true;
  });
}

export function watchSignals(signals: true | readonly SignalName[]): SignalWatch {
  let received: Signal | undefined;
  interrupt = receive;
  const listeners = (signals === true ? (["SIGHUP", "SIGINT", "SIGTERM"] as const) : signals).map((signal) => ({
    signal,
    listener: () => receive(signal),
  }));
  for (const { signal, listener } of listeners) process.on(signal, listener);

  function stopListening(): void {
    for (const { signal, listener } of listeners) process.off(signal, listener);
  }

  function receive(signal: Signal): void {
    if (received) return;
    received = signal;
    // This is the status if the handler never settles, and nothing else is left to do.
    process.exitCode = 128 + NUMBERS[signal];
    // Ctrl-C also ends the reader of a pipe, and that must not stop the clean-up.
    for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
    // Nor must the error of something that was aborted, such as a child process with no listener for it.
    onCrash("abort", (error) => (error as Error | undefined)?.name === "AbortError");
    setTimeout(stopListening, REPEAT_MS).unref();
    abortController().abort(new DOMException(`interrupted by ${signal}`, "AbortError"));
  }

  async function interruption(): Promise<unknown> {
    // A signal that came during synchronous work is heard when the event loop next polls, which may be two turns away.
    for (let turn = 0; turn < 2; turn++) await new Promise((resolve) => setImmediate(resolve));
    return received && processAbortSignal().reason;
  }

  return {
    interruption,
    async end() {
      await interruption();
      if (!received) {
        interrupt = undefined;
        return stopListening();
      }
      await flush();
      dieOf(received);
    },
  };
}

/** Node has no public way to make a pipe blocking. */
interface StandardStream {
  readonly isTTY?: boolean;
  readonly _handle?: { setBlocking?(isBlocking: boolean): unknown };
}

/** A shell stops a script or a loop only if the program died of the signal, and not for the same number as its status. */
function dieOf(signal: Signal): never {
  const status = 128 + NUMBERS[signal];
  process.exitCode = status;
  if (signal === "SIGPIPE") process.exit(status);
  // Node does none of these for a death by signal.
  process.emit("exit", status);
  if (process.stdin.isRaw) process.stdin.setRawMode(false);
  // The next program on the same pipe would fail with EAGAIN.
  for (const stream of [process.stdin, process.stdout, process.stderr] as StandardStream[]) {
    if (!stream.isTTY) stream._handle?.setBlocking?.(true);
  }
  process.removeAllListeners("exit").removeAllListeners(signal);
  if (!cannotDieOfSignal()) process.kill(process.pid, signal);
  // Process 1 of a container is still here, since the system does not let such a signal end it.
  return process.exit(status);
}
