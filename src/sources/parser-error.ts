// Reads the reason and the line from what a plugged-in parser throws.

import { FileError } from "../model/file-error.js";
import type { PlainObject } from "../model/objects.js";
import { lineAt } from "./text-file.js";

/** `fileText` is absent when a loader does not say which file it read. */
export function parserError(error: unknown, fileText: string | undefined): FileError {
  const whole = String((error as Error | undefined)?.message ?? error).slice(0, 1000);
  // A first line that ends in a colon is a title, unless it leads up to an excerpt of the file.
  const [first = "", second = ""] = whole.split("\n");
  const sentence = first.endsWith(":") && !/\d:$/.test(first) ? `${first} ${second}` : first;
  const place = /,? ?\(?\b(?:(?:at|on|in) )?(?:line|row) (\d+).*| ?\((\d+):\d+\).*| at (\d+):\d+$| at position (\d+).*/;
  const [, ...numbers] = place.exec(sentence) ?? [];
  const offset = numbers[3];
  const line = offset === undefined ? Number(numbers.find(Boolean)) : fileText && lineAt(fileText, Number(offset));
  const message = sentence.replace(place, "");
  return new FileError("cannot be parsed", { line: line || lineProperty(error), parser: { message, fileText } });
}

/** smol-toml has the line only as a property. In Bun every error has a `line`, which is that of the source code. */
function lineProperty(error: unknown): number | undefined {
  const { line, codeblock } = (error ?? {}) as PlainObject;
  return typeof line === "number" && codeblock !== undefined ? line : undefined;
}
