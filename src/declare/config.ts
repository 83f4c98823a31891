// Turns a spec into a Declaration. Each copy of the package does this for its own specs.
import type { ConfigOptions, FieldMeta, Remap } from "../api/specs.js";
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
  type Rules,
  TEXT,
} from "../model/options.js";
import { readDefaults } from "../schemas/defaults.js";
import { readSchema } from "../schemas/read.js";
import { didYouMean } from "../text/suggest.js";
import { convertAll } from "../values/convert.js";
import { Mismatch } from "../values/mismatch.js";
import { applyMeta } from "./meta.js";

type MetaByKey = Readonly<Record<string, FieldMeta>>;

export interface AnyConfigSpec extends ConfigOptions {
  readonly defaults?: PlainObject;
  readonly schema?: unknown;
  readonly meta?: MetaByKey;
}

const RULES: Rules<AnyConfigSpec> = {
  name: TEXT,
  description: TEXT,
  prefix: NAME,
  commands: listOf(COMMAND),
  subcommands: BOOLEAN,
  defaults: OBJECT,
  schema: ["a zod object, or what fromStandard gives", (value) => Object(value) === value],
  meta: OBJECT,
};

const NO_META: FieldMeta = {};

export function readConfig(spec: AnyConfigSpec, remaps?: Readonly<Record<string, Remap>>): Declaration {
  const where = spec?.name ? `config "${spec.name}"` : "defineConfig";
  checkOptions(spec, RULES, where);
  if (!spec.defaults === !spec.schema) throw invalidDefinition(where, 'give exactly one of "defaults" and "schema"');
  if (spec.commands?.length === 0)
    throw invalidDefinition(where, '"commands" is empty; leave it out for a global config');

  if (spec.subcommands === false && !spec.commands) throw invalidDefinition(where, '"subcommands" needs "commands"');

  const remap = spec.name === undefined ? undefined : getOwn(remaps, spec.name);
  const optionsOf: OptionsOf = (key) => mergeOptions(getOwn(spec.meta, key), getOwn(remap?.meta, key));
  const { leaves, build, reshaped, description } = spec.defaults
    ? readDefaults(spec.defaults, where, optionsOf)
    : readSchema(spec.schema, { where, optionsOf, metaKeys: Object.keys(spec.meta ?? {}) });
  const config: Declaration = {
    name: spec.name,
    description: spec.description ?? description,
    scopes: spec.commands ? [...new Set(spec.commands.map(commandPath))] : [""],
    alone: spec.subcommands === false,
    fields: [],
    build,
    reshaped,
  };
  const keys = leaves.map(({ path }) => (path.length > 1 ? path.join(".") : (path[0] as string)));
  checkMeta(spec.meta, keys, where);
  if (remap) checkMeta(remap.meta, keys, `remap of ${where}`);

  const prefix = remap?.prefix ?? spec.prefix;
  const metas = leaves.map((leaf, i) => {
    if (leaf.meta) checkOptions(leaf.meta, META_RULES, `${where}, field "${keys[i]}"`);
    return mergeOptions(leaf.meta, getOwn(spec.meta, keys[i] as string)) ?? NO_META;
  });
  (prefix || remap ? adjust(leaves, metas, prefix, remap?.meta) : metas).forEach((meta, i) => {
    config.fields.push(makeField(config, leaves[i] as SchemaField, keys[i] as string, meta, where));
  });
  if (config.fields.some((field) => field.meta.positional)) checkPositionals(config.fields, where);
  return config;
}

function nameOf({ path }: SchemaField, meta: FieldMeta): string {
  return meta.name ?? (path.length > 1 ? path.map(kebab).join("-") : kebab(path[0] as string));
}

/** Lays a remap's options and a prefix over the author's. */
function adjust(
  leaves: readonly SchemaField[],
  authored: readonly FieldMeta[],
  prefix?: string,
  remapped?: MetaByKey,
): FieldMeta[] {
  const prefixed = (name: string): string => (prefix ? `${kebab(prefix)}-${name}` : name);
  const metas = leaves.map((leaf, i) => {
    const meta = { ...mergeOptions(authored[i], getOwn(remapped, leaf.path.join("."))) };
    return { ...meta, name: prefixed(nameOf(leaf, meta)), aliases: meta.aliases?.map(prefixed) };
  });
  // The spec refers to its own fields by the names that they had before.
  const renamed = new Map(leaves.map((leaf, i) => [nameOf(leaf, authored[i] as FieldMeta), metas[i]?.name]));
  const rename = (name: string): string => renamed.get(name) ?? name;
  return metas.map((meta) => ({
    ...meta,
    conflicts: meta.conflicts?.map(rename),
    requires: meta.requires?.map(rename),
  }));
}

function makeField(config: Declaration, leaf: SchemaField, key: string, meta: FieldMeta, where: string): Field {
  const name = nameOf(leaf, meta);
  if (!isName(name))
    throw invalidDefinition(`${where}, field "${key}"`, `--${name} cannot be typed; set "name" in its meta`);
  const { path, transformed, defaultIsInput, fallback, validate } = leaf;
  const type = meta === NO_META ? leaf.type : applyMeta(leaf, meta, `${where}, field "${key}"`);
  const field: Field = {
    config,
    path,
    key,
    name,
    long: `--${name}`,
    type,
    meta,
    required: leaf.required,
    transformed,
    defaultIsInput,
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

/** The text that an option stands for must be one that the flag takes. */
function checkText(field: Field, option: string, text: string, where: string): void {
  const value = convertAll(field, [text]);
  if (value instanceof Mismatch)
    throw invalidDefinition(`${where}, field "${field.key}"`, `"${option}" must be ${value.expected}`);
}

function checkMeta(meta: MetaByKey | undefined, keys: readonly string[], where: string): void {
  if (!meta) return;
  const known = new Set(keys);
  for (const key of Object.keys(meta)) {
    if (!known.has(key))
      throw invalidDefinition(where, `meta names "${key}", which is not a field${didYouMean(key, keys)}`);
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
