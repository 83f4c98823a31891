// When two fields may share a flag, and the words for when they may not.

import { DefinitionError } from "../api/errors.js";
import {
  areAlternatives,
  choicesOf,
  configChoicesOf,
  type Field,
  labelOf,
  separatorOf,
  titleOf,
  type ValueType,
} from "../model/field.js";
import type { Flag } from "../model/flag.js";
import { BUILTIN } from "./builtins.js";
import { isNegation } from "./spellings.js";

const RENAME = 'Give one another "name" in its meta, or give its config a "prefix"';

function collision(problem: string, rivals: readonly (Field | undefined)[], wayOut = RENAME): DefinitionError {
  const places = [...new Set(rivals.flatMap((field) => field?.config ?? []))].flatMap((config) => {
    const place = config.place?.();
    return place ? `\n  ${titleOf(config)} is declared at ${place}` : [];
  });
  return new DefinitionError(
    "flag-collision",
    `${problem}. ${wayOut} (an app can do so with "remap").${places.join("")}`,
  );
}

function typeName(type: ValueType): string {
  if (type.kind === "union")
    return [...new Set(type.members.map((member) => typeName(member.type)))].sort().join(" or ");
  if (type.kind === "tuple")
    return `tuple of ${type.items.map(typeName).join(", ")}${type.rest ? `, ...${typeName(type.rest)}` : ""}`;
  return "item" in type ? `${type.kind} of ${typeName(type.item)}` : type.kind;
}

/** Everything that decides how a field's text is read. Fields share a flag when this is the same. */
function kindOf(field: Field): string {
  const { type, meta } = field;
  const separator = separatorOf(field);
  const split = separator === "," ? "" : separator ? `, split at "${separator}"` : ", never split";
  const optional = meta.bare === undefined ? "" : ", with an optional value";
  const negated = meta.negated === undefined ? "" : `, negated as "${meta.negated}"`;
  return `${meta.positional ? "positional " : ""}${meta.greedy ? "greedy " : ""}${typeName(type)}${split}${optional}${negated}${meta.argvOnly ? ", argvOnly" : ""}${meta.allowDash ? ", allowDash" : ""}`;
}

function owner(field: Field, choices?: readonly string[]): string {
  return `field "${field.key}" (${kindOf(field)}${choices ? `: ${choices.join(", ")}` : ""}) of ${titleOf(field.config)}`;
}

/** Two fields of one config can have one spelling only as the same flag in two members of a union. */
export function checkSiblings(spelling: string, first: Field, second: Field): void {
  const isSameFlag = first.name === second.name && isNegation(spelling, first) === isNegation(spelling, second);
  if (!areAlternatives(first, second) || !isSameFlag || kindOf(first) !== kindOf(second))
    throw spellingCollision(spelling, first, second);
}

export function checkSharing(flag: Flag, field: Field): void {
  const [first] = flag.fields;
  if (kindOf(first) !== kindOf(field)) throw spellingCollision(field.long, first, field);
  const choices = configChoicesOf(field);
  if (choices && !flag.choices?.some((choice) => choices.includes(choice))) {
    const rival =
      flag.fields.find((other) => !choicesOf(other.type)?.some((choice) => choices.includes(choice))) ?? first;
    throw collision(
      `${field.long} has no choice that suits both ${owner(rival, flag.choices)} and ${owner(field, choices)}`,
      [rival, field],
    );
  }
}

export function spellingCollision(spelling: string, first: Field, second: Field): DefinitionError {
  const of = (field: Field): string => (field.long === spelling ? owner(field) : `${field.long}, ${owner(field)}`);
  const wayOut =
    spelling[1] === "-"
      ? RENAME
      : 'Give one another "short" in its meta, or "short: false"; a new "name" or "prefix" keeps the letter';
  return collision(`${spelling} is claimed by both ${of(first)} and ${of(second)}`, [first, second], wayOut);
}

export function builtinCollision(spelling: string, field: Field, builtin: Field): DefinitionError {
  if (field.config === BUILTIN)
    return new DefinitionError(
      "flag-collision",
      `the built-in ${field.long} and ${builtin.long} cannot both have ${spelling}.`,
    );
  const wayOut = `Give it another "${spelling[1] === "-" ? "name" : "short"}" in its meta, or give its config a "prefix"`;
  return collision(`${spelling} is claimed by both the built-in ${builtin.long} and ${owner(field)}`, [field], wayOut);
}

export function positionalCollision(first: readonly Field[], second: readonly Field[]): DefinitionError {
  const of = (fields: readonly Field[]): string =>
    `${titleOf((fields[0] as Field).config)} (${fields.map((field) => `${labelOf(field)}: ${typeName(field.type)}`).join(", ")})`;
  return collision(
    `${of(first)} and ${of(second)} both take the words of one command`,
    [first[0], second[0]],
    'Put the configs in different "commands", or make one set flags with "positional: false"',
  );
}
