// Checks the options of every kind of spec at run time, for authors without a type checker.

import { DefinitionError } from "../api/errors.js";
import { didYouMean } from "../text/suggest.js";
import { commandPath, isName, isShort } from "./names.js";
import { getOwn, isPlain, type PlainObject } from "./objects.js";

/** What an option must be, and the test for it. */
export type Rule = readonly [expected: string, test: (value: unknown) => boolean];
export type Rules<Spec> = { readonly [K in keyof Spec]-?: Rule };

export const TEXT: Rule = ["a string", (value) => typeof value === "string"];
export const BOOLEAN: Rule = ["true or false", (value) => typeof value === "boolean"];
export const FUNCTION: Rule = ["a function", (value) => typeof value === "function"];
export const OBJECT: Rule = ["a plain object", isPlain];
export const NAME: Rule = ["a name with no leading dash, space or =", isName];
export const SHORT: Rule = ["one letter or digit", isShort];
export const COMMAND: Rule = [
  'a command name such as "serve" or "db migrate"',
  (value) => typeof value === "string" && commandPath(value).split(" ").every(isName),
];

export function listOf([expected, test]: Rule): Rule {
  return [`a list, each item ${expected}`, (value) => Array.isArray(value) && value.every(test)];
}

export function oneOrList([expected, test]: Rule): Rule {
  return [`${expected}, or a list of them`, (value) => (Array.isArray(value) ? value.every(test) : test(value))];
}

export function orFalse([expected, test]: Rule): Rule {
  return [`${expected}, or false`, (value) => value === false || test(value)];
}

export function invalidDefinition(where: string, problem: string): DefinitionError {
  return new DefinitionError("invalid-definition", `${where}: ${problem}`);
}

export function unsupportedType(where: string, path: readonly string[], problem: string): DefinitionError {
  return new DefinitionError(
    "unsupported-type",
    `${where}${path.length ? `, field "${path.join(".")}"` : ""}: ${problem}`,
  );
}

export function checkOptions(spec: unknown, rules: Readonly<Record<string, Rule>>, where: string): void {
  if (typeof spec !== "object" || spec === null || Array.isArray(spec)) {
    throw invalidDefinition(where, "expected an object of options");
  }
  for (const key of Object.keys(spec)) {
    const rule = getOwn(rules, key);
    if (!rule) throw invalidDefinition(where, `unknown option "${key}"${didYouMean(key, Object.keys(rules))}`);
    const value = (spec as PlainObject)[key];
    if (value !== undefined && !rule[1](value)) throw invalidDefinition(where, `"${key}" must be ${rule[0]}`);
  }
}

/** Lays `over` on `under`. An option that is `undefined` counts as left out. */
export function mergeOptions<T extends object>(under: T | undefined, over: T | undefined): T | undefined {
  if (!under || !over) return under ?? over;
  const merged = { ...under };
  for (const key of Object.keys(over) as (keyof T)[]) if (over[key] !== undefined) merged[key] = over[key];
  return merged;
}
