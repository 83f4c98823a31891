// What a source gave for a field.
import type { Issue, Source } from "../api/errors.js";
import type { Occurrence } from "../argv/scan.js";
import { type Field, labelOf } from "../model/field.js";
import { echo } from "../text/echo.js";
import type { RawValue } from "../values/raw.js";
import type { ConfigFile, Entry } from "./config-file.js";
import { placeIn } from "./text-file.js";

export interface GivenValue {
  readonly source: Source;
  /** One for each occurrence. */
  readonly raws: readonly RawValue[];
  /** The occurrences, when the source is a flag. */
  readonly occurrences?: readonly Occurrence[];
  readonly file?: ConfigFile;
  readonly entry?: Entry;
  /** Where a variable stands in its file. */
  readonly line?: number;
  /** It is wrong whatever its type. */
  readonly issue?: Issue;
}

/** `--port`, `APP_PORT`, `.env:3: APP_PORT` or `app.json:3: port`. */
export function placeOf(field: Field, given: GivenValue | undefined): string {
  if (given?.file && given.entry) return `${placeIn(given.file.path, given.entry.line)}: ${echo(given.entry.written)}`;
  if (given?.source.file) return `${placeIn(given.source.file, given.line)}: ${given.source.name}`;
  return given?.source.name ?? `${labelOf(field)} (not given)`;
}
