// Reads the file, line and reason from what a loader throws. It may come from a parser, from Node's module loader, or from the file's own code.

import { FileError } from "../model/file-error.js";
import type { PlainObject } from "../model/objects.js";
import { parserError } from "./parser-error.js";
import { exists, isSpecialFile, readText } from "./text-file.js";

/** Where Node stopped in a CommonJS file: the first line of the stack, above an excerpt. */
function placeInStack(error: unknown): { path?: string; line?: number } {
  const [, path, line] = /^((?:\/|\w:\\).*):(\d+)\n/.exec(String((error as Error | undefined)?.stack)) ?? [];
  return path ? { path, line: Number(line) } : {};
}

/** The file that a search stopped at, if the error tells. */
export function pathInError(error: unknown): string | undefined {
  const { filepath, path } = (error ?? {}) as PlainObject;
  return [filepath, path, placeInStack(error).path].find((each) => typeof each === "string") ?? pathInMessage(error);
}

/** `/app/package.json: Unexpected token`, or `Error parsing /app/package.json: …`. The path comes before any excerpt. */
function pathInMessage(error: unknown): string | undefined {
  const message = String((error as Error | undefined)?.message).slice(0, 1000);
  return /^[\w ]*?(?<!\w)((?:\/|\w:\\)[^:\n"']*\.\w+)(?=:|$)/.exec(message)?.[1];
}

/** `path` is absolute, if it is known at all. `isNamed` says that the user gave it, and not the error. */
export function loaderError(error: unknown, path: string | undefined, isNamed: boolean): FileError {
  let text: string | undefined;
  try {
    // Only the file can tell which words of the message are its own. A pipe has been read already.
    if (path && !isSpecialFile(path) && (isNamed || exists(path))) text = readText(path);
  } catch (error) {
    if (error instanceof FileError) return error;
    throw error;
  }
  const { message = error, line, codeblock } = (error ?? {}) as PlainObject;
  // The issue starts with the path anyway.
  const words = path
    ? String(message).replaceAll(` in ${path}`, "").replaceAll(` ${path}:`, ":").replaceAll(`${path}: `, "")
    : message;
  const { problem, details } = parserError({ message: words, line, codeblock }, text);
  const place = placeInStack(error);
  return new FileError(problem, { ...details, line: details.line ?? (place.path === path ? place.line : undefined) });
}
