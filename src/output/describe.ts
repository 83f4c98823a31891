// Everything declared, as plain data. Help and the generated docs are made from this alone.

import type { CommandLineDescription, Description, FlagDescription, MemberDescription } from "../api/description.js";
import type { ProgramSpec } from "../api/specs.js";
import { BUILTIN } from "../declare/builtins.js";
import type { Declared } from "../declare/declared.js";
import { fileOptions } from "../declare/program.js";
import type { FlagTable } from "../declare/table.js";
import { typedTarget } from "../declare/targets.js";
import { descendants, isRunnable, type PassOnPolicy, policyOf } from "../model/command.js";
import { arityOf, type Declaration, describeCondition, type Field, labelOf, separatorOf } from "../model/field.js";
import { commonChoices, type Flag, oldNamesOf } from "../model/flag.js";
import { choiceText } from "../model/names.js";
import { GLOBAL } from "../model/scope.js";
import { fileVariablesOf } from "../sources/secret-files.js";
import { envNamesOf } from "../sources/variables.js";
import { toJson } from "../values/to-json.js";
import { describeFlagType } from "./describe-type.js";

export function describeAll({ table, root, program }: Declared, name: string): Description {
  const files = fileOptions(program);
  const builtins = (Object.values(table.builtins) as (Field | undefined)[])
    .filter((field) => field && table.find(field.long, GLOBAL)?.field === field)
    .flatMap((field) => table.flagsOf(field as Field, GLOBAL));
  const description: Description = {
    name,
    version: program.version,
    description: program.description ?? table.configs.find((config) => config.isOfParse && !config.name)?.description,
    ...commandLineOf(program, policyOf(root, program)),
    examples: program.examples ?? [],
    clusters: program.clusters === false ? false : undefined,
    dialect: program.dialect,
    envPrefix: program.envPrefix,
    envFiles: program.envFiles,
    secretFiles: program.secretFiles || undefined,
    workers: program.workers || undefined,
    signals: program.signals || undefined,
    configFile: files && {
      flag: files.flag ?? "config",
      search: files.search ?? [],
      merge: files.merge || undefined,
      env: files.env,
      negatable: files.negatable || undefined,
      unknownKeys: files.unknownKeys,
      loader: files.loader && true,
    },
    commands: descendants(root).map((command) => ({
      name: command.path,
      description: command.spec?.description,
      group: command.spec?.group,
      aliases: command.spec?.aliases ?? [],
      hidden: !!command.spec?.hidden,
      default: !!command.spec?.default,
      runnable: isRunnable(command),
      deprecated: command.spec?.deprecated,
      ...commandLineOf(command.spec ?? {}, policyOf(command, program)),
    })),
    configs: table.configs.map((config) => ({
      name: headingOf(config),
      description: config.description,
      commands: config.scopes.filter(Boolean),
      subcommands: config.alone ? false : undefined,
      library: config.isLibrary || undefined,
      flags: [...new Set(config.fields.map((field) => field.name))],
    })),
    flags: [...table.flags, ...builtins].map((flag) => describeFlag(flag, table, program)),
  };
  // This drops what is undefined, and leaves the caller nothing of ours to change.
  return JSON.parse(JSON.stringify(description));
}

function headingOf({ name, isOfCommand }: Declaration): string | null {
  return isOfCommand ? null : (name ?? null);
}

function isRequired({ meta, required, type, onlyFor, fallback }: Field): boolean {
  // A union's own default may supply a member's field.
  return !!meta.required || (!!required && type.kind !== "count" && !(onlyFor && fallback() !== undefined));
}

/** The innermost member of a union that the field belongs to. */
function memberOf(field: Field): MemberDescription | undefined {
  const condition = field.onlyFor?.at(-1);
  if (!condition) return undefined;
  const { field: discriminator, texts } = describeCondition(field.config, condition);
  const when = choiceText(labelOf(discriminator), arityOf(discriminator) === "nothing", texts);
  return { discriminator: discriminator.name, choices: texts, when, required: isRequired(field) };
}

function commandLineOf(
  { usage, examples, footer }: CommandLineDescription,
  policy: PassOnPolicy,
): CommandLineDescription {
  return {
    usage,
    examples,
    footer,
    allowUnknown: policy.allowUnknown || undefined,
    passThrough: policy.passThrough || undefined,
  };
}

function describeFlag(flag: Flag, table: FlagTable, { envPrefix, secretFiles }: ProgramSpec): FlagDescription {
  const [first] = flag.fields;
  const flags = table.flagsOf(first, { path: flag.scope, inheritedOnly: !flag.alone });
  const fields = [...new Set(flags.flatMap((each) => each.fields))];
  const metas = fields.map((field) => field.meta);
  const builtin = first.config === BUILTIN;
  const matches = flags
    .flatMap((each) => each.spellings)
    .filter((match) => !builtin || table.find(match.text, GLOBAL) === match);
  const spellings = [...new Set(matches.filter((match) => !match.negated && !match.isOld).map((match) => match.text))];
  const negatedShorts = [
    ...new Set(matches.flatMap(({ negated, text }) => (negated && text[1] !== "-" ? text.slice(1) : []))),
  ];
  const oldNames = [...new Set(flags.flatMap(oldNamesOf))].filter((name) => !spellings.includes(`--${name}`));
  const secret = table.isSecret(first);
  const variables = envNamesOf(flags, envPrefix);
  const targets = (option: "conflicts" | "requires"): string[] => [
    ...new Set(metas.flatMap((meta) => meta[option] ?? []).map((name) => typedTarget(name, table, flag.scope))),
  ];
  const defaults = fields.flatMap((field): FlagDescription["defaults"] => {
    const value = secret || field.meta.required ? undefined : toJson(field.fallback(), field.type);
    const transformed = (field.transformed && !field.defaultIsInput && field.defaultIsOutput !== false) || undefined;
    return value === undefined
      ? []
      : [{ config: headingOf(field.config), value, members: memberOf(field)?.choices, transformed }];
  });
  return {
    name: first.name,
    command: flag.scope,
    configs: builtin ? [] : [...new Set(fields.map((field) => headingOf(field.config)))],
    shorts: spellings.filter((spelling) => spelling[1] !== "-").map((spelling) => spelling.slice(1)),
    aliases: spellings
      .filter((spelling) => spelling[1] === "-" && spelling !== first.long)
      .map((spelling) => spelling.slice(2)),
    oldNames: oldNames.length ? oldNames : undefined,
    env:
      secret && secretFiles ? [...variables, ...fileVariablesOf(variables, table, flag.scope, envPrefix)] : variables,
    type: describeFlagType(fields, commonChoices(flags)),
    defaults,
    required: fields.some((field) => !field.onlyFor && isRequired(field)),
    members: fields.every((field) => field.onlyFor) ? fields.flatMap((field) => memberOf(field) ?? []) : undefined,
    hidden: metas.every((meta) => meta.hidden),
    secret,
    path: metas.some((meta) => meta.path),
    positional: first.meta.positional ?? false,
    negatable: matches.some((match) => match.negated),
    separator: separatorOf(first),
    conflicts: targets("conflicts"),
    requires: targets("requires"),
    help: metas.find((meta) => meta.help)?.help,
    placeholder: metas.find((meta) => meta.placeholder)?.placeholder,
    defaultText: metas.find((meta) => meta.defaultText !== undefined)?.defaultText,
    bare: secret && first.meta.bare ? "" : first.meta.bare,
    argvOnly: first.meta.argvOnly || undefined,
    allowDash: first.meta.allowDash || undefined,
    greedy: first.meta.greedy || undefined,
    negated: secret && first.meta.negated ? "" : first.meta.negated,
    negatedShorts: negatedShorts.length ? negatedShorts : undefined,
    subcommands: flag.alone ? false : undefined,
    deprecated: metas.find((meta) => meta.deprecated !== undefined)?.deprecated,
  };
}
