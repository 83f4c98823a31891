// Shows how far a long run has come, and lets Ctrl-C end it after a whole step.
import { constants } from "node:os";

const QUIET_MS = 500;
const REDRAW_MS = 200;

export interface Watch {
  /** Takes the steps done so far, and says whether to go on. */
  carryOn(done: number): boolean;
  clear(): void;
  /** Lets the signals end the process again. */
  release(): void;
  /** What a shell expects of a program that a signal stopped. */
  exitCode(): number;
}

function duration(ms: number): string {
  const seconds = Math.ceil(ms / 1000);
  if (seconds < 60) return `${seconds} s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 60 ? `${minutes} min ${seconds % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function watchRun(steps: number): Watch {
  const began = performance.now();
  let drawn: number | undefined;
  let signal: NodeJS.Signals | undefined;
  const stop = (name: NodeJS.Signals): void => {
    signal = name;
  };
  process.on("SIGINT", stop).on("SIGTERM", stop);
  return {
    carryOn(done) {
      const elapsed = performance.now() - began;
      if (process.stderr.isTTY && elapsed > (drawn === undefined ? QUIET_MS : drawn + REDRAW_MS)) {
        drawn = elapsed;
        const line = `${Math.floor((100 * done) / steps)}%, ${duration((elapsed * (steps - done)) / done)} left, step ${done} of ${steps}`;
        process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
      }
      return !signal;
    },
    clear() {
      if (drawn !== undefined || (signal && process.stderr.isTTY)) process.stderr.write("\r\x1b[K");
    },
    release: () => void process.off("SIGINT", stop).off("SIGTERM", stop),
    exitCode: () => (signal ? 128 + constants.signals[signal] : 0),
  };
}
