// Which variables set a flag.

import { excludeEachOther, type Field } from "../model/field.js";
import type { Flag, VariableChoice } from "../model/flag.js";
import { envName } from "../model/names.js";
import { NONE } from "../model/objects.js";
import { foldCase, ignoresCase, mayReadVariable } from "../platform.js";
import type { EnvFile } from "./env-file.js";
import type { GivenValue } from "./given.js";
import { fileErrorRecord, notText } from "./text-file.js";

/** The variables that set a flag, the first winning. The order does not depend on that of the declarations. */
export function envNamesOf(flags: readonly Flag[], prefix: string | undefined): readonly string[] {
  const [first] = flags;
  if (!first || (!prefix && flags.length === 1 && first.variables.every((name) => !name))) return NONE;
  const names = flags.flatMap((flag) => flag.variables);
  return inOrder(names, first.fields[0], prefix);
}

/** The same for one of the flags' fields. A union's member that sets `env` does not get another member's variable. */
export function envNamesFor(field: Field, flags: readonly Flag[], prefix: string | undefined): readonly string[] {
  if (!field.onlyFor || field.meta.env === undefined) return envNamesOf(flags, prefix);
  const sharers = flags.flatMap((flag) => flag.fields).filter((other) => !excludeEachOther(field, other));
  const names = sharers.map(({ meta }) => meta.env).filter((name) => name !== false);
  return inOrder(names, field, prefix);
}

/** The named ones go by the alphabet, unless a list says otherwise. The derived one is last. */
function inOrder(choices: readonly VariableChoice[], field: Field, prefix: string | undefined): string[] {
  const left = [...new Set(choices.flat())].filter((name) => name !== undefined).sort();
  const names: string[] = [];
  while (left.length) {
    const best = left.findIndex((name) => !left.some((other) => isListedBefore(other, name, choices)));
    names.push(...left.splice(Math.max(best, 0), 1));
  }
  return [...new Set(prefix && choices.includes(undefined) ? [...names, envName(prefix, field.name)] : names)];
}

export function isListedBefore(first: string, second: string, choices: readonly VariableChoice[]): boolean {
  return choices.some(
    (list) => Array.isArray(list) && list.slice(0, Math.max(0, list.indexOf(second))).includes(first),
  );
}

export type Env = Readonly<Record<string, string | undefined>>;

/** Gives the first of these variables that one source sets. */
export type VariableSource = (names: readonly string[]) => GivenValue | undefined;

/** The sources of variables, the highest first: the real ones, then the `.env` files from the last. */
export function variableSources(real: Variables, files: readonly EnvFile[]): VariableSource[] {
  const fromFile =
    (file: EnvFile, at: number): VariableSource =>
    (names) => {
      // An empty value in a later file unsets the variable.
      const later = files.slice(at + 1);
      return fromEnvFile(
        names.filter((name) => !later.some(({ variables }) => variables.has(name))),
        file,
      );
    };
  return [(names) => real.firstOf(names), ...files.map(fromFile).reverse()];
}

export function fromVariables(
  names: readonly string[],
  real: Variables,
  files: readonly EnvFile[],
): GivenValue | undefined {
  for (const source of variableSources(real, files)) {
    const given = source(names);
    if (given) return given;
  }
  return undefined;
}

export function fromEnvFile(names: readonly string[], file: EnvFile): GivenValue | undefined {
  for (const name of names) {
    const assignment = file.variables.get(name);
    if (!assignment?.text) continue;
    const { text, line, isGarbled } = assignment;
    const error = isGarbled ? fileErrorRecord(file.path, notText(line)) : undefined;
    return { source: { kind: "env", name, file: file.path }, raws: [text], line, error };
  }
  return undefined;
}

/** Reads each variable once, so that every config sees the same. */
export class Variables {
  private spellings?: Map<string, string>;

  /** A worker thread starts with what the main thread has seen. */
  constructor(
    private readonly env: () => Env,
    readonly seen = new Map<string, string | undefined>(),
    /** What was seen before a reload. Programs delete a secret's variable once they have read it. */
    private readonly kept?: ReadonlyMap<string, string | undefined>,
  ) {}

  /** The first of these that is set and not empty. */
  firstOf(names: readonly string[]): GivenValue | undefined {
    for (const name of names) {
      if (!this.seen.has(name)) this.seen.set(name, this.current(name));
      const text = this.seen.get(name);
      if (text) return { source: { kind: "env", name }, raws: [text] };
    }
    return undefined;
  }

  /** Whether this variable, or with no name any, has changed since it was read. */
  hasChanged(name?: string): boolean {
    if (name === undefined) return [...this.seen.keys()].some((each) => this.hasChanged(each));
    return this.seen.has(name) && this.seen.get(name) !== this.current(name);
  }

  /** All their names. Under Deno there are none without the permission for all, since listing them would ask for it. */
  names(): string[] {
    const env = this.env();
    return env === process.env && !mayReadVariable() ? [] : Object.keys(env);
  }

  readAfresh(): Variables {
    return new Variables(this.env, undefined, this.kept);
  }

  readAgain(): Variables {
    return new Variables(this.env, undefined, new Map([...(this.kept ?? NONE), ...this.seen]));
  }

  /** Only the main thread's `process.env` matches in any case by itself. */
  private spellingOf(name: string): string {
    this.spellings ??= new Map(this.names().map((each) => [foldCase(each), each]));
    return this.spellings.get(foldCase(name)) ?? name;
  }

  private current(name: string): string | undefined {
    const env = this.env();
    const text = env[name] ?? (ignoresCase() ? env[this.spellingOf(name)] : undefined) ?? this.kept?.get(name);
    return typeof text === "string" && text ? text : undefined;
  }
}
