// What can go wrong with the input, as facts. A plain string here is the author's or ours; input is a `UserText`.

import type { Issue, Source } from "../api/errors.js";
import type { Declaration, Field } from "../model/field.js";
import type { UserText } from "./user-text.js";

/** Where a field's value was given. The name of a config file in it is input too, and is cut like a `UserText`. */
export interface Place {
  readonly field: Field;
  /** Absent if no source gave a value. */
  readonly source?: Source;
  /** In a config file or a `.env` file. */
  readonly line?: number;
  /** The field's key, as the config file spells it. */
  readonly key?: string;
  /** The flag as it was typed, such as `-p`. It is always one that is declared. */
  readonly spelling?: string;
}

/** A line of a `.env` file that probably does not give this variable what its writer meant. */
export interface DoubtfulLine {
  readonly variable: string;
  readonly line: number;
  /** `swallowed`: the variable's assignment lies inside a quoted value that starts on this line. */
  readonly problem: "cut-by-hash" | "no-equals" | "open-quote" | "swallowed" | "reference";
}

/** What a word was probably meant to be, when it comes straight after a flag. */
export interface WordHint {
  /** The flag's value: `--flag=word`. */
  readonly valueFor?: string;
  /** The value of this long flag, which was typed with one dash. */
  readonly longFlag?: string;
}

/** What the user can type so that a config that is read early gets the right value. */
export type StaleFix =
  | { readonly fix: "respell"; readonly typed: string; readonly better: string }
  | { readonly fix: "separate-letters"; readonly letters: readonly string[] }
  | { readonly fix: "end-flags" | "move-last"; readonly flag: string }
  | { readonly fix: "dashes" }
  /** It was read before the command line was known, so no spelling would do. */
  | { readonly fix: "read-later"; readonly flag: string; readonly variable: string | undefined }
  | { readonly fix: "full-name"; readonly flag: string };

/** A value for a union's member that was not chosen. `choices` are the discriminator's that would choose it. */
export interface MemberFacts {
  readonly place: Place;
  readonly discriminator: Field;
  readonly choices: readonly string[];
}

type ValueError =
  | ({ readonly kind: "other-member" } & MemberFacts)
  /** `place` is the variable that names the file. Its value may be the secret itself, so no record holds it. */
  | { readonly kind: "secret-file"; readonly place: Place; readonly code: Issue["code"]; readonly problem: string }
  | { readonly kind: "secret-twice"; readonly place: Place; readonly fileVariable: string }
  | {
      readonly kind: "invalid-value";
      readonly place: Place;
      readonly expected: string;
      /** The part of the input that is wrong. */
      readonly value?: UserText;
      /** The key that it was given for, in a record or in JSON. */
      readonly key?: UserText;
      readonly choices?: readonly string[];
      readonly explanation?: UserText;
      /** Present if a `parse` or a transform threw the explanation: what it had been given. */
      readonly thrownFor?: "value" | "item";
    }
  | { readonly kind: "invalid-combination"; readonly config: Declaration; readonly explanation?: UserText }
  | {
      readonly kind: "missing-value";
      readonly field: Field;
      readonly spelling: string;
      readonly hasKey: boolean;
      readonly next?: UserText;
    }
  | { readonly kind: "negated-value"; readonly field: Field; readonly spelling: string }
  | {
      readonly kind: "missing-required";
      readonly field: Field;
      readonly variable?: string;
      /** The likely reason. All but the first involve `otherFlag`, which is unknown unless it is greedy. */
      readonly cause?: "after-dashes" | "word-taken" | "greedy" | "letter-unread" | "typo";
      readonly otherFlag?: UserText;
      readonly letter?: string;
      readonly explanation?: UserText;
    }
  | { readonly kind: "conflict"; readonly place: Place; readonly other: Place }
  | { readonly kind: "missing-dependency"; readonly place: Place; readonly needed: string }
  | {
      readonly kind: "stale-read";
      readonly field: Field;
      readonly declaredLate?: Field;
      readonly advice: StaleFix;
      /** The variable or key that the flag should be typed in place of. */
      readonly insteadOf?: Place;
    };

export type FlagError = { readonly flag: UserText } & (
  | { readonly kind: "unknown-flag"; readonly similar?: string; readonly commands?: readonly string[] }
  | { readonly kind: "pasted-dash"; readonly dashes: string; readonly spelling: string }
  | { readonly kind: "joined-flag"; readonly spelling: string; readonly joinedTo: "space" | "value" | "other" }
  | { readonly kind: "joined-letter"; readonly spelling: string }
  | { readonly kind: "positional-as-flag"; readonly positional: Field }
  | { readonly kind: "flag-before-command"; readonly command: string }
);

export interface UnknownCommand {
  readonly kind: "unknown-command";
  readonly word: UserText;
  readonly parent: string;
  readonly commands: readonly string[];
  readonly hint: WordHint;
}

type WordError =
  | {
      readonly kind: "unexpected-argument";
      readonly word: UserText;
      readonly after?: UserText;
      readonly hint: WordHint;
    }
  | { readonly kind: "flag-after-dashes"; readonly flag: UserText }
  | UnknownCommand
  | {
      readonly kind: "missing-command";
      readonly parent: string;
      readonly commands: readonly string[];
      readonly afterDashes: boolean;
      /** The flag that took a command's name as its value. */
      readonly takenBy?: UserText;
    };

export interface BadFile {
  readonly kind: "bad-file";
  readonly code: Issue["code"];
  readonly path: UserText;
  readonly line?: number;
  readonly problem: string;
  /** The key that the problem is about. */
  readonly key?: UserText;
  readonly parserMessage?: UserText;
  /** The variable that named the file. */
  readonly namedBy?: string;
  /** For a response file: the argument may have been meant as a flag's value, or as a word. */
  readonly mayBe?: "value" | "word";
}

/** `file` is the path of a config file that was read, and `section` the command under `$commands`, if any. */
export type KeyError = { readonly file: UserText; readonly line?: number; readonly section?: string } & (
  | {
      readonly kind: "unknown-key";
      readonly key: UserText;
      readonly similar?: string;
      readonly commands?: readonly string[];
    }
  | { readonly kind: "object-for-value"; readonly key: string }
  | { readonly kind: "argv-only-key"; readonly key: string }
  | { readonly kind: "repeated-key"; readonly key: string; readonly earlier: string; readonly earlierLine?: number }
  | { readonly kind: "unknown-section"; readonly key: UserText; readonly similar?: string }
);

export type ErrorRecord = ValueError | FlagError | WordError | BadFile | KeyError;

/** Something to tell the user that does not stop the run. */
export type WarningRecord =
  /** Beside the help, which wins over the error. */
  | UnknownCommand
  /** Under `unknownKeys: "warn"`. */
  | Extract<KeyError, { kind: "unknown-key" | "unknown-section" }>
  | { readonly kind: "deprecated-flag"; readonly place: Place; readonly advice: string }
  | { readonly kind: "old-name"; readonly place: Place; readonly newName: string }
  | { readonly kind: "deprecated-command"; readonly command: string; readonly advice: string }
  | {
      readonly kind: "word-after-flag";
      readonly word?: UserText;
      readonly spelling: string;
      readonly positional: Field;
    }
  | ({ readonly kind: "unused-member" } & MemberFacts)
  /** The source of `place` gives the discriminator another value than the one that counts. */
  | { readonly kind: "other-members-value"; readonly place: Place; readonly discriminator: Field }
  | { readonly kind: "escaped-quote"; readonly place: Place }
  | { readonly kind: "invalid-result"; readonly place: Place }
  /** The command's own flag stands before its name. */
  | { readonly kind: "passed-on"; readonly spelling: string; readonly command: string }
  | { readonly kind: "letters-as-value"; readonly spelling: string }
  /** `command` is the default one, which runs instead. */
  | { readonly kind: "command-as-value"; readonly flag: UserText; readonly command: string }
  | { readonly kind: "misspelt-command"; readonly command: string; readonly similar: string }
  /** A variable's name ends before its `=`, so it holds no value. */
  | { readonly kind: "unread-variable"; readonly variable: string; readonly similar?: string }
  | { readonly kind: "misspelt-target"; readonly field: Field; readonly target: string; readonly similar: string }
  | ({ readonly kind: "env-line"; readonly file: string } & DoubtfulLine)
  | { readonly kind: "late-remap"; readonly config: string }
  | { readonly kind: "empty-module"; readonly file: UserText }
  | {
      readonly kind: "unchecked-keys";
      readonly file: UserText;
      readonly key: UserText;
      readonly others: number;
      readonly commands: readonly string[];
    }
  | { readonly kind: "not-printed"; readonly field: Field; readonly reason: "no-form" | "names-secret" }
  | { readonly kind: "late-variable"; readonly variable: string; readonly field: Field };

export interface Findings {
  readonly errors: ErrorRecord[];
  readonly warnings: WarningRecord[];
}
