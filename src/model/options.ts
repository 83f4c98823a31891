// Checks the options of every kind of spec at run time, for authors without a type checker.

import { DefinitionError } from "../api/errors.js";
import { didYouMean } from "../text/suggest.js";
import { commandPath, isName, isShort } from "./names.js";
import { getOwn, isPlain, type PlainObject } from "./objects.js";

/** All that is known about one option, apart from its effect. */
export interface Rule {
  /** What the value must be, in the words of an error. */
  readonly expected: string;
  test(value: unknown): boolean;
  /** The rules for the options inside it, when it is an object. */
  readonly nested?: RuleTable;
  /** The first revision of the shared core that honours it. Absent if every core does, or none needs to. */
  readonly since?: number | ((value: unknown) => number);
  /** Whether this value differs from leaving the option out. Unless set, any value but `false` does. */
  isInUse?(value: unknown): boolean;
  /** It changes what a config is given, so it cannot change once a config has been read. */
  readonly beforeReads?: boolean;
  /** A field option that a positional cannot have. */
  readonly flagOnly?: boolean;
  /** Other tools may use this key in a schema's metadata, so a value there that fails the test is ignored. */
  readonly sharedKey?: boolean;
}

export type RuleTable = Readonly<Record<string, Rule>>;
export type Rules<Spec> = { readonly [K in keyof Spec]-?: Rule };

export const TEXT: Rule = { expected: "a string", test: (value) => typeof value === "string" };
export const BOOLEAN: Rule = { expected: "true or false", test: (value) => typeof value === "boolean" };
/** An option that is on unless it is set to `false`. */
export const OPT_OUT: Rule = { ...BOOLEAN, isInUse: (value) => value === false };
/** Any object, since `process.env` is not a plain one. */
export const VARIABLES: Rule = { expected: "an object", test: (value) => typeof value === "object" && value !== null };
export const FUNCTION: Rule = { expected: "a function", test: (value) => typeof value === "function" };
export const SYNC_FUNCTION: Rule = {
  expected: "a function that is not async",
  test: (value) => typeof value === "function" && value.constructor.name !== "AsyncFunction",
};
export const OBJECT: Rule = { expected: "a plain object", test: isPlain };
export const NAME: Rule = { expected: "a name with no leading dash, space or =", test: isName };
export const SHORT: Rule = { expected: "one letter or digit", test: isShort };
export const COMMAND: Rule = {
  expected: 'a command name such as "serve" or "db migrate"',
  test: (value) => typeof value === "string" && commandPath(value).split(" ").every(isName),
};

export function listOf({ expected, test }: Rule): Rule {
  return { expected: `a list, each item ${expected}`, test: (value) => Array.isArray(value) && value.every(test) };
}

export function filledListOf({ expected, test }: Rule): Rule {
  return {
    expected: `a list that is not empty, each item ${expected}`,
    test: (value) => Array.isArray(value) && value.length > 0 && value.every(test),
  };
}

/** `expected` lists the values in words. */
export function among(expected: string, ...values: readonly unknown[]): Rule {
  return { expected, test: (value) => values.includes(value) };
}

export function exitCodeFrom(least: number): Rule {
  return {
    expected: `a whole number from ${least} to 255`,
    test: (value) => Number.isInteger(value) && (value as number) >= least && (value as number) <= 255,
  };
}

export function either(first: Rule, second: Rule): Rule {
  return {
    expected: `${first.expected}, or ${second.expected}`,
    test: (value) => first.test(value) || second.test(value),
  };
}

export function oneOrList(rule: Rule): Rule {
  return either(rule, { ...listOf(rule), expected: "a list of them" });
}

export function orFalse({ expected, test }: Rule): Rule {
  return { expected: `${expected}, or false`, test: (value) => value === false || test(value) };
}

/** The options of the spec that make a difference, each with its rule. */
export function optionsInUse(spec: object, rules: RuleTable): { name: string; value: unknown; rule: Rule }[] {
  return Object.entries(spec).flatMap(([name, value]) => {
    const rule = getOwn(rules, name);
    return rule && value !== undefined && (rule.isInUse?.(value) ?? value !== false) ? { name, value, rule } : [];
  });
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

export function checkOptions(spec: unknown, rules: RuleTable, where: string): void {
  if (typeof spec !== "object" || spec === null || Array.isArray(spec)) {
    throw invalidDefinition(where, "expected an object of options");
  }
  for (const key of Object.keys(spec)) {
    const rule = getOwn(rules, key);
    if (!rule) throw invalidDefinition(where, `unknown option "${key}"${didYouMean(key, Object.keys(rules))}`);
    const value = (spec as PlainObject)[key];
    if (value !== undefined && !rule.test(value)) throw invalidDefinition(where, `"${key}" must be ${rule.expected}`);
    if (rule.nested && isPlain(value)) checkOptions(value, rule.nested, `${where}, ${key}`);
  }
}

/** Lays `over` on `under`. An option that is `undefined` counts as left out. */
export function mergeOptions<T extends object>(under: T | undefined, over: T | undefined): T | undefined {
  if (!under || !over) return under ?? over;
  const merged = { ...under };
  for (const key of Object.keys(over) as (keyof T)[]) if (over[key] !== undefined) merged[key] = over[key];
  return merged;
}
