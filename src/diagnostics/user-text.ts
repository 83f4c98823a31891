// Text that came from the user, or that may quote what did.

import type { Binding } from "../argv/bind.js";
import type { Word } from "../argv/positionals.js";
import type { Occurrence } from "../argv/scan.js";
import type { Field } from "../model/field.js";
import type { LookupScope } from "../model/scope.js";
import type { RawValue } from "../values/raw.js";

/** A field, with the text that it was given and the value that the text converted to. */
export interface FieldInput {
  readonly field: Field;
  readonly given?: {
    readonly raws: readonly RawValue[];
    readonly occurrences?: readonly Occurrence[];
    readonly wordsAfterFlags?: readonly { readonly text: string; readonly after: Occurrence }[];
  };
  readonly input?: unknown;
}

/** Where a text came from. That decides how much of it a message may show. */
export type Origin =
  /** A value, or part of one, that may belong to any of these fields. */
  | { readonly kind: "value"; readonly owners: readonly FieldInput[] }
  /** An argument that no flag or positional took. */
  | { readonly kind: "word" | "flag-after-dashes"; readonly word: Word; readonly binding: Binding }
  /** A flag as it was typed, which may be unknown. */
  | { readonly kind: "flag"; readonly scope: LookupScope; readonly afterBare?: Field }
  /** An argument that starts with a dash, where the field's value should be. */
  | { readonly kind: "dashed-value"; readonly field: Field; readonly scope: LookupScope }
  /** A key in a config file. */
  | { readonly kind: "key" }
  | { readonly kind: "path" }
  /** An `@file` argument. `afterFlag` is the flag before it, if that may be waiting for a value. */
  | { readonly kind: "response-file"; readonly afterFlag?: string }
  /** What the schema's author, or the schema's library, says about `subject` or about the whole config. */
  | {
      readonly kind: "author-message" | "library-message";
      readonly config: readonly FieldInput[];
      readonly subject?: FieldInput;
    }
  /** The message of what a transform threw. */
  | {
      readonly kind: "thrown-message";
      readonly config: readonly FieldInput[];
      /** The fields whose values the transform had. */
      readonly seen: readonly FieldInput[];
      readonly error: unknown;
    }
  /** What a config file's parser or loader threw. */
  | { readonly kind: "parser-message"; readonly fileText: string | undefined };

/** A record holds all input in this form, and `messages/` takes the secrets out before it words the record. */
export class UserText {
  constructor(
    readonly text: string,
    readonly origin: Origin,
  ) {}
}

export function flagText({ typed, spelling, scope, afterBare }: Occurrence): UserText {
  return new UserText(typed ?? spelling, { kind: "flag", scope, afterBare });
}

export function wordText(word: Word, binding: Binding): UserText {
  return new UserText(binding.args[word.index] as string, { kind: "word", word, binding });
}

export function valueTextOf(text: string | undefined, ...owners: FieldInput[]): UserText | undefined {
  return text === undefined ? undefined : new UserText(text, { kind: "value", owners });
}

export function pathText(path: string): UserText {
  return new UserText(path, { kind: "path" });
}
