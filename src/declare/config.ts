// Turns a spec into a Declaration. Each copy of the package does this for its own specs.

import type { ConfigOptions, FieldMeta, ProgramSpec } from "../api/specs.js";
import {
  type Declaration,
  type Field,
  isRepeatable,
  type OptionsOf,
  positionalsFromList,
  type SchemaField,
} from "../model/field.js";
import { META_RULES } from "../model/meta-rules.js";
import { commandPath, isName, kebab } from "../model/names.js";
import { getOwn, type PlainObject } from "../model/objects.js";
import {
  BOOLEAN,
  COMMAND,
  checkOptions,
  invalidDefinition,
  listOf,
  mergeOptions,
  NAME,
  OBJECT,
  OPT_OUT,
  type Rules,
  TEXT,
} from "../model/options.js";
import { readDefaults } from "../schemas/defaults.js";
import { readSchema } from "../schemas/read.js";
import { didYouMean } from "../text/suggest.js";
import { convertAll } from "../values/convert.js";
import { Mismatch } from "../values/mismatch.js";
import { pathOutOfRange } from "../values/range.js";
import { applyMeta } from "./meta.js";

type MetaByKey = Readonly<Record<string, FieldMeta>>;

export interface AnyConfigSpec extends ConfigOptions {
  readonly defaults?: PlainObject;
  readonly schema?: unknown;
  readonly meta?: MetaByKey;
}

export const CONFIG_RULES: Rules<AnyConfigSpec> = {
  name: TEXT,
  description: TEXT,
  prefix: NAME,
  commands: listOf(COMMAND),
  subcommands: { ...OPT_OUT, since: 2 },
  env: BOOLEAN,
  library: { ...BOOLEAN, since: 5 },
  defaults: OBJECT,
  schema: { expected: "a zod object, or what fromStandard gives", test: (value) => Object(value) === value },
  meta: OBJECT,
};

const NO_META: FieldMeta = {};

/** A field of the schema, with its options from every place merged. */
interface FieldDraft {
  readonly schemaField: SchemaField;
  readonly key: string;
  readonly meta: FieldMeta;
}

export function readConfig(
  spec: AnyConfigSpec,
  remaps: ProgramSpec["remap"],
  { isOfCommand = false } = {},
): Declaration {
  const where = spec?.name ? `${isOfCommand ? "command" : "config"} "${spec.name}"` : "defineConfig";
  checkOptions(spec, CONFIG_RULES, where);
  if (!spec.defaults === !spec.schema) throw invalidDefinition(where, 'give exactly one of "defaults" and "schema"');
  if (spec.commands?.length === 0)
    throw invalidDefinition(where, '"commands" is empty; leave it out for a global config');

  if (spec.subcommands === false && !spec.commands) throw invalidDefinition(where, '"subcommands" needs "commands"');

  const remap = spec.name === undefined ? undefined : getOwn(remaps, spec.name);
  const optionsOf: OptionsOf = (key) => mergeOptions(getOwn(spec.meta, key), getOwn(remap?.meta, key));
  const { leaves, build, reshaped, description } = spec.defaults
    ? readDefaults(spec.defaults, spec.meta, where, optionsOf)
    : readSchema(spec.schema, { where, optionsOf, metaKeys: Object.keys(spec.meta ?? {}) });
  const prefix = remap?.prefix ?? spec.prefix;
  const config: Declaration = {
    name: spec.name,
    prefix,
    description: spec.description ?? description,
    scopes: spec.commands ? [...new Set(spec.commands.map(commandPath))] : [""],
    alone: spec.subcommands === false,
    fields: [],
    isOfCommand,
    isLibrary: spec.library,
    build,
    reshaped,
  };
  let drafts = leaves.map((schemaField): FieldDraft => {
    const { path } = schemaField;
    const key = path.length > 1 ? path.join(".") : (path[0] as string);
    if (schemaField.meta) checkOptions(schemaField.meta, META_RULES, `${where}, field "${key}"`);
    return { schemaField, key, meta: mergeOptions(schemaField.meta, getOwn(spec.meta, key)) ?? NO_META };
  });
  if (spec.meta) checkMeta(spec.meta, drafts, where);
  if (remap?.meta) checkMeta(remap.meta, drafts, `remap of ${where}`);
  if (prefix || remap) drafts = applyPrefixAndRemap(drafts, prefix, remap?.meta);

  if (spec.env === false)
    drafts = drafts.map((draft) => ({ ...draft, meta: { ...draft.meta, env: draft.meta.env ?? false } }));

  for (const draft of drafts) config.fields.push(makeField(config, draft, where));
  if (config.fields.some((field) => field.meta.positional)) checkPositionals(config.fields, where);
  return config;
}

function longNameOf({ schemaField: { path }, meta }: FieldDraft): string {
  return meta.name ?? (path.length > 1 ? path.map(kebab).join("-") : kebab(path[0] as string));
}

function applyPrefixAndRemap(drafts: readonly FieldDraft[], prefix?: string, remapped?: MetaByKey): FieldDraft[] {
  const prefixed = (name: string): string => (prefix ? `${kebab(prefix)}-${name}` : name);
  // `conflicts` and `requires` name the config's own fields as they were called before.
  const newNames = new Map<string, string>();
  const renamed = drafts.map((draft) => {
    const meta = { ...mergeOptions(draft.meta, getOwn(remapped, draft.key)) };
    const name = prefixed(longNameOf({ ...draft, meta }));
    for (const alias of [...(draft.meta.aliases ?? []), ...(draft.meta.oldNames ?? [])])
      if (!newNames.has(kebab(alias))) newNames.set(kebab(alias), name);
    newNames.set(kebab(longNameOf(draft)), name);
    return {
      ...draft,
      meta: { ...meta, name, aliases: meta.aliases?.map(prefixed), oldNames: meta.oldNames?.map(prefixed) },
    };
  });
  const follow = (target: string): string => {
    const key = kebab(target);
    const negated = key.startsWith("no-") ? newNames.get(key.slice(3)) : undefined;
    return newNames.get(key) ?? (negated ? `no-${negated}` : target);
  };
  return renamed.map(({ meta, ...draft }) => ({
    ...draft,
    meta: { ...meta, conflicts: meta.conflicts?.map(follow), requires: meta.requires?.map(follow) },
  }));
}

function makeField(config: Declaration, draft: FieldDraft, where: string): Field {
  const { schemaField, key } = draft;
  const name = longNameOf(draft);
  const meta = draft.meta.aliases || draft.meta.oldNames ? withEachNameOnce(draft.meta, name) : draft.meta;
  if (!isName(name))
    throw invalidDefinition(`${where}, field "${key}"`, `--${name} cannot be typed; set "name" in its meta`);
  const type = meta === NO_META ? schemaField.type : applyMeta(schemaField, meta, `${where}, field "${key}"`);
  const { path, required, isInOptional, transformed, defaultIsInput, defaultIsOutput, onlyFor, fallback, validate } =
    schemaField;
  if (onlyFor && meta.positional)
    throw invalidDefinition(`${where}, field "${key}"`, "a field of a union's member cannot be positional");
  const long = `--${name}`;
  const field: Field = {
    config,
    path,
    key,
    name,
    long,
    type,
    meta,
    required,
    isInOptional,
    transformed,
    defaultIsInput,
    defaultIsOutput,
    onlyFor,
    fallback,
    validate,
  };
  if (meta.bare !== undefined) checkText(field, "bare", meta.bare, where);
  if (meta.negated !== undefined) checkText(field, "negated", meta.negated, where);
  if (name.startsWith("no-") && (meta.negated !== undefined || meta.negatedShort)) {
    throw invalidDefinition(`${where}, field "${key}"`, `--${name} cannot be negated`);
  }
  return field;
}

/** A remap may have made an alias or an old name the field's name. */
function withEachNameOnce(meta: FieldMeta, name: string): FieldMeta {
  const aliases = meta.aliases?.filter((alias) => alias !== name);
  return { ...meta, aliases, oldNames: meta.oldNames?.filter((old) => old !== name && !aliases?.includes(old)) };
}

/** The text that an option stands for must be one that the flag takes. */
function checkText(field: Field, option: string, text: string, where: string): void {
  const value = convertAll(field, [text]);
  if (value instanceof Mismatch)
    throw invalidDefinition(`${where}, field "${field.key}"`, `"${option}" must be ${value.expected}`);
  if (!field.validate && pathOutOfRange(field.type, value))
    throw invalidDefinition(`${where}, field "${field.key}"`, `"${option}" is outside "min" and "max"`);
}

function checkMeta(meta: MetaByKey, drafts: readonly FieldDraft[], where: string): void {
  const known = new Set(drafts.map(({ key }) => key));
  for (const key of Object.keys(meta)) {
    if (!known.has(key))
      throw invalidDefinition(where, `meta names "${key}", which is not a field${didYouMean(key, known)}`);
    const own = Object.keys(meta[key] ?? {}).find((option) => ["min", "max", "parse"].includes(option));
    if (own) throw invalidDefinition(`${where}, field "${key}"`, `"${own}" is an option of flag() and arg() alone`);
    if (meta[key] !== undefined) checkOptions(meta[key], META_RULES, `${where}, field "${key}"`);
  }
}

function checkPositionals(fields: readonly Field[], where: string): void {
  const ordered = fields.filter((field) => field.meta.positional === true);
  const [list, ...after] = positionalsFromList(ordered);
  if (after.some((field) => isRepeatable(field.type) || !(field.required || field.meta.required))) {
    throw invalidDefinition(
      where,
      `the positional list "${list?.key}" must come last, or be followed only by required single ones`,
    );
  }
  if (fields.filter((field) => field.meta.positional === "trailing").length > 1) {
    throw invalidDefinition(where, 'only one positional can be "trailing"');
  }
}
