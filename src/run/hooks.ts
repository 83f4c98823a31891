import type { HookSpec } from "../api/specs.js";
import type { SignalWatch } from "../host/host.js";

/**
 * Each hook wraps the later ones and the handler, as `try … finally` would, except that the first error is kept.
 * Once a signal has come, only `after` hooks run, and its reason takes the place of any result or error.
 */
export async function withHooks(
  [hook, ...inner]: readonly HookSpec[],
  command: string,
  handler: () => unknown,
  signals: SignalWatch | undefined,
): Promise<unknown> {
  if (!hook) return handler();
  await hook.before?.({ command });
  let result: unknown;
  try {
    if (signals) await throwIfInterrupted(signals);
    result = await withHooks(inner, command, handler, signals);
    if (signals) await throwIfInterrupted(signals);
  } catch (thrown) {
    const error = (await signals?.interruption()) ?? thrown;
    try {
      await hook.after?.({ command, error });
    } catch {
      // What went wrong first is the likelier cause.
    }
    throw error;
  }
  await hook.after?.({ command });
  return result;
}

async function throwIfInterrupted(signals: SignalWatch): Promise<void> {
  const reason = await signals.interruption();
  if (reason) throw reason;
}
