import type { EarlyExit } from "../../api/errors.js";

/** A completion answer that waits for an async `complete` function. `text` has what is known without it. */
export type PendingCompletion = EarlyExit & { readonly wholeText: Promise<string> };

/** By its shape, since it may come from another copy of the package. */
export function isPendingCompletion(error: unknown): error is PendingCompletion {
  return typeof error === "object" && error !== null && "wholeText" in error;
}
