// The log: one line for each event, on stderr.
import { currentSettings } from "zargs-ts";
import { Failure, printable } from "../../nbody/messages.js";

// A log that nobody reads any more is no reason to stop.
process.stderr.on("error", () => {});

export function log(message: string): void {
  process.stderr.write(`${new Date().toISOString()} ${printable(message)}\n`);
}

/** One line, in which a secret has no value. */
export function logSettings(): void {
  log(`settings ${JSON.stringify(currentSettings())}`);
}

/** The innermost cause. Drizzle wraps the driver's error in one whose message lists the query's parameters. */
function rootOf(error: unknown): { readonly code?: unknown; readonly message?: string } {
  if (error instanceof AggregateError) return rootOf(error.errors[0]);
  const { cause } = Object(error) as Error;
  return cause && !(error instanceof Failure) ? rootOf(cause) : Object(error);
}

/** Words that are safe to log. */
export function reasonOf(error: unknown): string {
  const { code, message = "unknown error" } = rootOf(error);
  // PostgreSQL's messages about data and constraints quote the values.
  return /^2[23]\w{3}$/.test(String(code)) ? `the database refused a value (SQLSTATE ${code})` : message;
}

/**
 * The SQLSTATEs of faults that pass: a lost connection, a lack of resources, a cancelled query or a shutdown, a lock or
 * a deadlock, an idle transaction that was ended, a standby that has not been promoted yet, a password that is refused,
 * and a database that is missing while it is restored.
 */
const PASSING = /^(08\w{3}|53\w{3}|57\w{3}|55P03|40\w{3}|25P03|25006|28\w{3}|3D000)$/;

/** Whether the database cannot serve just now, so that the same request may succeed later. */
export function isOutage(error: unknown): boolean {
  const { code, message = "" } = rootOf(error);
  const isNetworkError = /^E(?!RR_)[A-Z_]+$/.test(String(code));
  return (
    PASSING.test(String(code)) || isNetworkError || /connect|read timeout|^SASL|denied for database/i.test(message)
  );
}

const REPEAT_MS = 10_000;
let last = { line: "", at: 0 };

/** An outage gives the same error many times a second, so a repeat is left out for a while. */
export function logError(error: unknown, context?: string): void {
  const line = `${context ?? "error"}: ${reasonOf(error).replace(/ \(Queue: .*/, "")}`;
  if (line === last.line && Date.now() - last.at < REPEAT_MS) return;
  last = { line, at: Date.now() };
  log(line);
}

/** Call it once the end is committed. */
export function logRunEnd(runId: string | undefined, status: "completed" | "failed" | "cancelled"): void {
  if (runId) log(`run ${runId} ${status}`);
}
