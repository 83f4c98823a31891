// Shows how far a long run has come, and lets Ctrl-C end it after a whole step.
import { constants } from "node:os";
import { brief } from "./files/numbers.js";
import { isFixed, type Plan } from "./kernel/plan.js";
import type { End } from "./kernel/simulate.js";

const QUIET_MS = 500;
const REDRAW_MS = 200;

export interface Watch {
  /** Takes the steps done so far, or the time that adaptive ones have reached, and says whether to go on. */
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

/** What to say of a run that did not reach its end. */
export function shortfall(plan: Plan, { steps, time }: End): string | undefined {
  if (isFixed(plan)) return steps < plan.steps ? `stopped after ${steps} of ${plan.steps} steps` : undefined;
  return time < plan.duration ? `stopped at time ${time} of ${plan.duration}` : undefined;
}

export function watchRun(plan: Plan): Watch {
  const whole = isFixed(plan) ? plan.steps : plan.duration;
  const place = (done: number): string =>
    isFixed(plan) ? `step ${done} of ${whole}` : `time ${brief(done)} of ${brief(whole)}`;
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
      if (process.stderr.isTTY && done && elapsed > (drawn === undefined ? QUIET_MS : drawn + REDRAW_MS)) {
        drawn = elapsed;
        const line = `${Math.floor((100 * done) / whole)}%, ${duration((elapsed * (whole - done)) / done)} left, ${place(done)}`;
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
