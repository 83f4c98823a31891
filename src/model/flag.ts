// The entries of the flag table.

import type { Arity, Field } from "./field.js";
import type { CommandScope } from "./scope.js";

/** A variable, or a list of them with the best first. `undefined` asks for the name derived from `envPrefix`. */
export type VariableChoice = string | readonly string[] | undefined;

/** The fields that share one long name in one scope. */
export interface Flag extends CommandScope {
  readonly fields: [Field, ...Field[]];
  readonly spellings: Spelling[];
  /** The `meta.env` of its fields, each once. */
  readonly variables: VariableChoice[];
  /** The choices that all its fields have. */
  choices?: string[];
}

/** One way to write a flag: `--color`, `--no-color`, `-c`. */
export interface Spelling {
  readonly text: string;
  readonly negated: boolean;
  readonly arity: Arity;
  /** It may take more words than its arity needs: see `FieldMeta.greedy`. */
  readonly greedy: boolean;
  /** Every field that has it has it in `oldNames`. */
  isOld: boolean;
  /** The field that first asked for this spelling. */
  readonly field: Field;
  readonly flag: Flag;
  /** The table's version when this spelling was added. */
  readonly since: number;
}

export function isVisible({ fields }: Flag): boolean {
  return fields.some((field) => !field.meta.hidden);
}

/** The choices that all the flags accept, if they take an enum. */
export function commonChoices(flags: readonly Flag[]): string[] | undefined {
  return flags[0]?.choices?.filter((choice) => flags.every((flag) => flag.choices?.includes(choice)));
}

/** All of a flag's fields agree on this, or they collide. */
export function isArgvOnly({ fields }: Flag): boolean {
  return !!fields[0].meta.argvOnly;
}

export function oldNamesOf({ spellings }: Flag): string[] {
  return spellings.filter(({ isOld, negated }) => isOld && !negated).map(({ text }) => text.slice(2));
}

export function takesAnyArgument(spelling: Spelling | undefined): boolean {
  return spelling?.arity === "value" && !!spelling.field.meta.allowDash;
}
