// An older copy's core would ignore these options in silence, so a guest refuses them. All came with revision 2.

import type { CommandSpec, FieldMeta, ProgramSpec } from "../api/specs.js";
import { fileOptions } from "../declare/program.js";
import { type Declaration, positionalsFromList, titleOf } from "../model/field.js";
import { invalidDefinition } from "../model/options.js";
import type { SharedCore } from "./shared.js";

type InUse = Readonly<Record<string, unknown>>;

export function checkProgramFor(core: SharedCore, spec: ProgramSpec): ProgramSpec {
  if (core.revision) return spec;
  const { passThrough, clusters, shorts, usage, footer, envFiles, remap = {} } = spec;
  const { env, negatable, loader } = fileOptions(spec) ?? {};
  refuse("defineProgram", { envFiles });
  refuse("defineProgram, configFile", { env, negatable, loader });
  refuse("defineProgram", { passThrough, clusters: clusters === false, shorts, usage: usage !== undefined, footer });
  // The config that it adjusts may be the older copy's.
  for (const { meta = {} } of Object.values(remap))
    for (const each of Object.values(meta)) refuse("remap", fieldOptions(each ?? {}));
  return spec;
}

export function checkCommandFor(core: SharedCore, spec: CommandSpec): CommandSpec {
  if (core.revision) return spec;
  const { passThrough, allowUnknown, usage, footer, examples, deprecated } = spec;
  refuse(`command "${spec.name}"`, {
    passThrough,
    allowUnknown,
    usage: usage !== undefined,
    footer,
    examples,
    deprecated: deprecated !== undefined,
  });
  return spec;
}

export function checkConfigFor(core: SharedCore, config: Declaration): Declaration {
  if (core.revision) return config;
  const afterList = positionalsFromList(config.fields.filter(({ meta }) => meta.positional === true)).length > 1;
  refuse(titleOf(config), { subcommands: config.alone, "a positional after a list": afterList });
  for (const { key, meta } of config.fields) refuse(`${titleOf(config)}, field "${key}"`, fieldOptions(meta));
  return config;
}

function fieldOptions({ short, greedy, negated, negatedShort, json }: FieldMeta): InUse {
  return { short: Array.isArray(short), greedy, negated: negated !== undefined, negatedShort, json };
}

function refuse(where: string, options: InUse): void {
  const option = Object.keys(options).find((name) => options[name]);
  if (!option) return;
  const cure =
    "upgrade that copy (npm ls zargs-ts shows who has it), or call this copy's defineProgram before it is loaded";
  throw invalidDefinition(
    where,
    `an older copy of zargs-ts owns the default registry, and cannot honour "${option}"; ${cure}`,
  );
}
