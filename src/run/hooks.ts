import type { HookSpec } from "../api/specs.js";

/** Each hook wraps the later ones and the handler, as `try … finally` would, except that the first error is kept. */
export async function withHooks(
  [hook, ...inner]: readonly HookSpec[],
  command: string,
  handler: () => unknown,
): Promise<unknown> {
  if (!hook) return handler();
  await hook.before?.({ command });
  let result: unknown;
  try {
    result = await withHooks(inner, command, handler);
  } catch (error) {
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
