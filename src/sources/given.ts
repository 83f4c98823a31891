// What a source gave for a field.

import type { Source } from "../api/errors.js";
import type { Occurrence } from "../argv/scan.js";
import type { ErrorRecord, Place } from "../diagnostics/records.js";
import { type Field, isRepeatable } from "../model/field.js";
import { NONE } from "../model/objects.js";
import { hasStrayQuote } from "../platform.js";
import type { RawValue } from "../values/raw.js";
import type { ConfigFile, Entry } from "./config-file.js";
import { withoutQuote } from "./paths.js";

export interface GivenValue {
  readonly source: Source;
  /** One for each occurrence. */
  readonly raws: readonly RawValue[];
  /** The occurrences, when the source is a flag. */
  readonly occurrences?: readonly Occurrence[];
  /** For a positional: those of its words that come straight after a flag. */
  readonly wordsAfterFlags?: readonly { readonly text: string; readonly after: Occurrence }[];
  readonly file?: ConfigFile;
  readonly entry?: Entry;
  /** In the config file or the `.env` file. */
  readonly line?: number;
  /** A mistake that does not depend on the field's type, such as a flag without its value. */
  readonly error?: ErrorRecord;
}

export function placeOf(field: Field, given: GivenValue | undefined): Place {
  const spellings = given?.occurrences?.map(({ typed, spelling }) => typed ?? spelling) ?? NONE;
  // All the occurrences of a list make its value, so with several spellings no one of them is the place.
  const spelling = isRepeatable(field.type) && new Set(spellings).size > 1 ? undefined : spellings.at(-1);
  return { field, source: given?.source, line: given?.line, key: given?.entry?.written, spelling };
}

/** For a path that the library opens itself, and that is therefore never converted as a field's value. */
export function refusingStrayQuote(field: Field, given: GivenValue): GivenValue {
  if (given.error || !given.raws.some((raw) => typeof raw === "string" && hasStrayQuote(raw))) return given;
  return {
    ...given,
    error: { kind: "invalid-value", place: placeOf(field, given), expected: withoutQuote(given.source) },
  };
}
