export type { Config, SafeResult } from "./api/config.js";
export type {
  CommandDescription,
  ConfigDescription,
  Description,
  FlagDescription,
  TypeDescription,
} from "./api/description.js";
export { DefinitionError, EarlyExit, type Issue, type Source, UsageError } from "./api/errors.js";
export type { Field } from "./api/fields.js";
export type { Values } from "./api/infer.js";
export type { Registry } from "./api/registry.js";
export type { CommandSpec, FieldMeta, ProgramSpec } from "./api/specs.js";
export { createRegistry } from "./public/create.js";
export {
  abortSignal,
  currentSettings,
  defineCommand,
  defineConfig,
  defineHook,
  defineProgram,
  describe,
  fail,
  help,
  helpRequested,
  loadCommands,
  parse,
  reload,
  reset,
  rest,
  run,
  safeParse,
  setArgv,
} from "./public/default-registry.js";
export { arg, flag } from "./public/fields.js";
