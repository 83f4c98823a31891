// Everything declared, as plain data. Help and the generated docs are made from this alone.

import type {
  CommandLineDescription,
  Description,
  FlagDescription,
  Json,
  TypeDescription,
} from "../api/description.js";
import { BUILTIN } from "../declare/builtins.js";
import type { Declared } from "../declare/declared.js";
import { fileOptions } from "../declare/program.js";
import type { FlagTable } from "../declare/table.js";
import { typedTarget } from "../declare/targets.js";
import { descendants, isRunnable, type PassOnPolicy, policyOf } from "../model/command.js";
import { type Declaration, type Field, separatorOf, type ValueType } from "../model/field.js";
import { commonChoices, type Flag } from "../model/flag.js";
import { anySubcommandOf } from "../model/scope.js";
import { envNamesOf } from "../sources/variables.js";
import { toJson } from "../values/to-json.js";

export function describeAll({ table, root, program }: Declared, name: string): Description {
  const files = fileOptions(program);
  const builtins = (Object.values(table.builtins) as (Field | undefined)[])
    .filter((field) => field && table.find(field.long, "")?.field === field)
    .flatMap((field) => table.flagsOf(field as Field, ""));
  const description: Description = {
    name,
    version: program.version,
    description: program.description,
    ...commandLineOf(program, policyOf(root, program)),
    examples: program.examples ?? [],
    clusters: program.clusters === false ? false : undefined,
    envPrefix: program.envPrefix,
    envFiles: program.envFiles,
    configFile: files && {
      flag: files.flag ?? "config",
      search: files.search ?? [],
      env: files.env,
      negatable: files.negatable || undefined,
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
      flags: config.fields.map((field) => field.name),
    })),
    flags: [...table.flags, ...builtins].map((flag) => describeFlag(flag, table, program.envPrefix)),
  };
  // This drops what is undefined, and leaves the caller nothing of ours to change.
  return JSON.parse(JSON.stringify(description));
}

function headingOf({ name, isOfCommand }: Declaration): string | null {
  return isOfCommand ? null : (name ?? null);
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

function describeFlag(flag: Flag, table: FlagTable, envPrefix: string | undefined): FlagDescription {
  const [first] = flag.fields;
  const flags = table.flagsOf(first, flag.alone ? flag.scope : anySubcommandOf(flag.scope));
  const fields = [...new Set(flags.flatMap((each) => each.fields))];
  const metas = fields.map((field) => field.meta);
  const builtin = first.config === BUILTIN;
  const matches = flags
    .flatMap((each) => each.spellings)
    .filter((match) => !builtin || table.find(match.text, "") === match);
  const spellings = [...new Set(matches.filter((match) => !match.negated).map((match) => match.text))];
  const negatedShorts = [
    ...new Set(matches.flatMap(({ negated, text }) => (negated && text[1] !== "-" ? text.slice(1) : []))),
  ];
  const secret = table.isSecret(first);
  const targets = (option: "conflicts" | "requires"): string[] => [
    ...new Set(metas.flatMap((meta) => meta[option] ?? []).map((name) => typedTarget(name, table, flag.scope))),
  ];
  const defaults = fields.flatMap((field): { config: string | null; value: Json }[] => {
    const value = secret || field.meta.required ? undefined : toJson(field.fallback(), field.type);
    return value === undefined ? [] : [{ config: headingOf(field.config), value }];
  });
  return {
    name: first.name,
    command: flag.scope,
    configs: builtin ? [] : [...new Set(fields.map((field) => headingOf(field.config)))],
    shorts: spellings.filter((spelling) => spelling[1] !== "-").map((spelling) => spelling.slice(1)),
    aliases: spellings
      .filter((spelling) => spelling[1] === "-" && spelling !== first.long)
      .map((spelling) => spelling.slice(2)),
    env: envNamesOf(flags, envPrefix),
    type: describeType(
      fields.map((field) => field.type),
      commonChoices(flags),
    ),
    defaults,
    required: fields.some((field) => field.meta.required || (field.required && field.type.kind !== "count")),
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
    greedy: first.meta.greedy || undefined,
    negated: secret && first.meta.negated ? "" : first.meta.negated,
    negatedShorts: negatedShorts.length ? negatedShorts : undefined,
    subcommands: flag.alone ? false : undefined,
    deprecated: metas.find((meta) => meta.deprecated !== undefined)?.deprecated,
  };
}

/** What all the types accept. They are of one kind, or they could not share a flag. */
function describeType(types: readonly ValueType[], choices?: readonly string[]): TypeDescription {
  const open = types.every((type) => type.caught || (type.prefersText && type.kind !== "boolean"));
  return { ...describeKind(types, choices), ...(open && { open }) };
}

function describeKind(types: readonly ValueType[], choices?: readonly string[]): TypeDescription {
  const type = types[0] as ValueType;
  const one = (inner: ValueType): TypeDescription => describeType([inner]);
  switch (type.kind) {
    case "number":
    case "bigint":
    case "count": {
      const all = types as (typeof type)[];
      // Of two equal bounds, the exclusive one is tighter.
      const low = all.reduce((a, b) =>
        (b.min ?? -Infinity) > (a.min ?? -Infinity) || (b.min === a.min && b.exclusiveMin) ? b : a,
      );
      const high = all.reduce((a, b) =>
        (b.max ?? Infinity) < (a.max ?? Infinity) || (b.max === a.max && b.exclusiveMax) ? b : a,
      );
      const bound = (value?: number | bigint): number | string | undefined =>
        typeof value === "bigint" ? String(value) : Number.isFinite(value) ? value : undefined;
      return {
        kind: type.kind,
        integer: type.kind !== "number" || all.some((each) => each.integer),
        min: bound(low.min),
        max: bound(high.max),
        exclusiveMin: low.exclusiveMin || undefined,
        exclusiveMax: high.exclusiveMax || undefined,
      };
    }
    case "boolean":
      return { kind: "boolean", words: type.known?.flat() };
    case "enum":
      return { kind: "enum", choices: choices ?? [...type.choices.keys()] };
    case "union":
      return { kind: "union", members: type.members.map((member) => one(member.type)) };
    case "list":
    case "record":
      return {
        kind: type.kind,
        item: describeType(
          (types as (typeof type)[]).map((each) => each.item),
          choices,
        ),
      };
    case "tuple":
      return { kind: "tuple", items: type.items.map(one), least: type.least, rest: type.rest && one(type.rest) };
    default:
      return { kind: type.kind };
  }
}
