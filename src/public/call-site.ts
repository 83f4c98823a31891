// Points a `DefinitionError` at the author's code instead of ours.
import { DefinitionError } from "../api/errors.js";

type Method<Args extends unknown[], Result> = (...args: Args) => Result;

/** Errors whose stack is right already. One from a lazy module's declaration also passes through `run()`. */
let moved: WeakSet<object> | undefined;

function moveStack(error: unknown, entry: Method<never, unknown>): unknown {
  if (error instanceof DefinitionError && !moved?.has(error)) {
    Error.captureStackTrace(error, entry);
    moved ??= new WeakSet();
    moved.add(error);
  }
  return error;
}

/** The method, with the stack of any `DefinitionError` starting at the call to it. */
export function withCallerStack<Args extends unknown[], Result>(method: Method<Args, Result>): Method<Args, Result> {
  return function entry(...args) {
    try {
      return method(...args);
    } catch (error) {
      throw moveStack(error, entry);
    }
  };
}

export function withAwaiterStack<Result>(method: () => Promise<Result>): () => Promise<Result> {
  return async function entry() {
    try {
      return await method();
    } catch (error) {
      throw moveStack(error, entry);
    }
  };
}

/** Notes where `entry` was called from. The stack is put into words only if the result is called. */
export function placeOfCall(entry: Method<never, unknown>): () => string | undefined {
  const holder: { stack?: unknown } = {};
  Error.captureStackTrace(holder, entry);
  return () => {
    const frames = `${holder.stack}`.split("\n").flatMap((line) => /^\s*at (?:async )?(.*)/.exec(line)?.[1] ?? []);
    // A frame is `place` or `name (place)`. The place may have spaces and brackets, so only the frame's end tells which.
    const places = frames.map((frame) => (frame.endsWith(")") ? frame.slice(frame.indexOf(" (") + 2, -1) : frame));
    const [, file, line] = places.map((place) => /^(?!node:)(.*):(\d+):\d+$/.exec(place)).find(Boolean) ?? [];
    return (
      file && `${file.startsWith("file:") ? process.getBuiltinModule("node:url").fileURLToPath(file) : file}:${line}`
    );
  };
}
