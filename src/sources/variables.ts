// Which variables set a flag.

import type { Flag } from "../model/flag.js";
import { envName } from "../model/names.js";
import { NONE } from "../model/objects.js";
import type { EnvFile } from "./env-file.js";
import type { GivenValue } from "./given.js";
import { fileErrorRecord, notText } from "./text-file.js";

/** The variables that set a flag, the first winning. The order does not depend on that of the declarations. */
export function envNamesOf(flags: readonly Flag[], prefix: string | undefined): readonly string[] {
  const [first] = flags;
  if (!first || (!prefix && flags.length === 1 && first.variables.every((name) => !name))) return NONE;
  const names = flags.flatMap((flag) => flag.variables);
  const derived = prefix && names.includes(undefined) ? [envName(prefix, first.fields[0].name)] : [];
  return [...new Set([...names.filter((name) => name !== undefined).sort(), ...derived])];
}

export type Env = Readonly<Record<string, string | undefined>>;

/** The variable that sets a flag: a real one, or else one from the last file that has any. */
export function fromVariables(
  names: readonly string[],
  real: Variables,
  files: readonly EnvFile[],
): GivenValue | undefined {
  return real.firstOf(names) ?? fromEnvFiles(names, files);
}

function fromEnvFiles(names: readonly string[], files: readonly EnvFile[]): GivenValue | undefined {
  const file = files.at(-1);
  if (!file) return undefined;
  for (const name of names) {
    const assignment = file.variables.get(name);
    if (!assignment?.text) continue;
    const { text, line, isGarbled } = assignment;
    const error = isGarbled ? fileErrorRecord(file.path, notText(line)) : undefined;
    return { source: { kind: "env", name, file: file.path }, raws: [text], line, error };
  }
  // An empty value unsets the variable of the earlier files.
  return fromEnvFiles(
    names.filter((name) => !file.variables.has(name)),
    files.slice(0, -1),
  );
}

/** Reads each variable once, so that every config sees the same. */
export class Variables {
  private seen?: Map<string, string | undefined>;

  constructor(private readonly env: () => Env) {}

  /** The first of these that is set and not empty. */
  firstOf(names: readonly string[]): GivenValue | undefined {
    for (const name of names) {
      this.seen ??= new Map();
      if (!this.seen.has(name)) this.seen.set(name, this.current(name));
      const text = this.seen.get(name);
      if (text) return { source: { kind: "env", name }, raws: [text] };
    }
    return undefined;
  }

  /** Whether this variable, or with no name any, has changed since it was read. */
  hasChanged(name?: string): boolean {
    if (!this.seen) return false;
    if (name === undefined) return [...this.seen.keys()].some((each) => this.hasChanged(each));
    return this.seen.has(name) && this.seen.get(name) !== this.current(name);
  }

  /** All their names. Under Deno there are none without the permission for all, since listing them would ask for it. */
  names(): string[] {
    const { Deno } = globalThis as { Deno?: { permissions: { querySync(request: object): { state: string } } } };
    const env = this.env();
    const isBarred = Deno && env === process.env && Deno.permissions.querySync({ name: "env" }).state !== "granted";
    return isBarred ? [] : Object.keys(env);
  }

  readAfresh(): Variables {
    return new Variables(this.env);
  }

  private current(name: string): string | undefined {
    const text = this.env()[name];
    return typeof text === "string" && text ? text : undefined;
  }
}
