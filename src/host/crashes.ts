// Looks at an exception that is about to end the process. A monitor, unlike a listener, leaves every other crash as it is.

/** It may end the process itself, or return true to let it live. */
export type CrashCheck = (error: unknown) => boolean | undefined;

let checks: Map<string, CrashCheck> | undefined;

/** A later call for the same `cause` replaces the check. */
export function onCrash(cause: "fail" | "abort" | "closed-stdout", check: CrashCheck): void {
  if (!checks) process.on("uncaughtExceptionMonitor", inspectCrash);
  checks ??= new Map();
  checks.set(cause, check);
}

function inspectCrash(error: unknown): void {
  if (process.listenerCount("uncaughtException") || process.hasUncaughtExceptionCaptureCallback?.()) return;
  // Node emits this event as soon as the monitors return, so the listener takes this one exception.
  if ([...(checks?.values() ?? [])].some((check) => check(error))) process.once("uncaughtException", () => {});
}

/**
 * Whether the error is that of stdout, whose reader has left. A listener could tell without a private member, but it would
 * open the stream at every start. That makes a pipe non-blocking, and breaks a program that uses `fs.writeSync(1, …)`.
 */
export function isClosedStdout(error: unknown): boolean {
  if ((error as NodeJS.ErrnoException | undefined)?.code !== "EPIPE") return false;
  return !!(process.stdout as { _writableState?: { errorEmitted?: boolean } })._writableState?.errorEmitted;
}
