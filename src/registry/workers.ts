// `workers: true`: what a worker thread inherits, and how its registry starts from that.

import type { CommandOptions, ProgramSpec } from "../api/specs.js";
import { addCommand } from "../declare/commands.js";
import { descendants, isUnloaded } from "../model/command.js";
import type { Declaration, Field } from "../model/field.js";
import { deepEqual, isPlain } from "../model/objects.js";
import { invalidDefinition } from "../model/options.js";
import { Inputs } from "../sources/inputs.js";
import { type InputsSnapshot, restoreClasses } from "../sources/snapshot.js";
import type { Env } from "../sources/variables.js";
import { Session } from "./session.js";
import type { State } from "./state.js";

/** It crosses threads, where a function cannot, and where a class's instance arrives as a plain object. */
export interface Inheritance {
  readonly argv: readonly string[];
  readonly cwd: string;
  /** What `reset` or `runCli` was given, in place of the process's variables. */
  readonly env?: Env;
  readonly program: ProgramSpec;
  readonly commands: readonly InheritedCommand[];
  readonly configs: readonly InheritedConfig[];
  readonly read: InputsSnapshot;
}

interface InheritedCommand {
  readonly options: CommandOptions;
  readonly handler: "run" | "load" | undefined;
  /** The index of its own fields among the configs, or -1. */
  readonly config: number;
}

interface InheritedConfig extends Pick<Declaration, "name" | "prefix" | "scopes" | "alone" | "isOfCommand"> {
  readonly fields: readonly Omit<Field, "config" | "fallback">[];
}

export function inheritanceOf({ declared, session }: State): Inheritance {
  const { table, root, program } = declared;
  const commands = descendants(root).flatMap((command): InheritedCommand[] => {
    if (!command.spec) return [];
    const { name, aliases, default: isDefault, passThrough, allowUnknown } = command.spec;
    const handler = isUnloaded(command) ? "load" : command.handler && "run";
    const options = { name, aliases, default: isDefault, passThrough, allowUnknown };
    return [{ options, handler, config: command.config ? table.configs.indexOf(command.config) : -1 }];
  });
  const configs = table.configs.map(({ name, prefix, scopes, alone, isOfCommand, fields }) => {
    return { name, prefix, scopes, alone, isOfCommand, fields: fields.map(({ config, ...field }) => field) };
  });
  const env = session.inputs.supply.env();
  return {
    env: env === process.env ? undefined : dataOnly({ ...env }),
    ...dataOnly({ program: { ...program, name: program.name ?? session.host.name() }, commands, configs }),
    argv: session.inputs.argv(),
    cwd: session.inputs.supply.cwd(),
    read: shareInputs(session),
  };
}

function shareInputs(session: Session): InputsSnapshot {
  session.isShared = true;
  // A loader that has not settled is an error only if the worker reads a config.
  return session.inputs.snapshot(session.sourcesIfSettled()?.files);
}

/** A worker that is given arguments of its own is another program. */
export function isMeantFor(inheritance: Inheritance, ownArgv: readonly string[]): boolean {
  return !ownArgv.length || deepEqual(ownArgv, inheritance.argv);
}

export function inherit(state: State, { argv, env, cwd, program, commands, configs, read }: Inheritance): void {
  const { declared } = state;
  const { host } = state.session;
  declared.setProgram(program, {});
  for (const config of configs) declared.table.add(standInFor(config));
  for (const { options, handler, config } of commands) {
    const isMissing = (): never => {
      throw invalidDefinition(
        `command "${options.name}"`,
        "only the main thread has its handler; declare it in the worker too",
      );
    };
    const command = addCommand(declared.root, handler ? { ...options, [handler]: isMissing } : options);
    command.config = declared.table.configs[config];
  }
  restoreClasses(read);
  const inputs = new Inputs({ argv: () => argv, env: env ? () => env : host.env, cwd: () => cwd }, read);
  state.own.session = new Session(declared, host, inputs, "worker");
}

function standInFor({ fields, ...about }: InheritedConfig): Declaration {
  const config: Declaration = { ...about, isInherited: true, fields: [], build: () => ({}) };
  for (const field of fields) config.fields.push({ ...field, config, fallback: () => undefined });
  return config;
}

/** A copy without the functions and the schemas that are anywhere inside. */
function dataOnly<T>(value: T): T {
  if (Array.isArray(value)) return value.map(dataOnly) as T;
  if (isPlain(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, dataOnly(item)])) as T;
  return Object(value) !== value || value instanceof Map ? value : (undefined as T);
}
