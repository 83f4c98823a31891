// A remap's `defaults` and `commands`. The core applies them, so that they also reach a config of an older copy.

import type { FieldMeta, Remap } from "../api/specs.js";
import { type Declaration, INVALID, titleOf } from "../model/field.js";
import { MAX_DEPTH } from "../model/file-error.js";
import { commandPath } from "../model/names.js";
import { getOwn, isPlain } from "../model/objects.js";
import { COMMAND, checkOptions, invalidDefinition, listOf, NAME, OBJECT, type Rules } from "../model/options.js";
import { didYouMean } from "../text/suggest.js";
import { convertAll } from "../values/convert.js";
import { Mismatch } from "../values/mismatch.js";
import { NumberText, type RawValue } from "../values/raw.js";

export const REMAP_RULES: Rules<Remap> = {
  prefix: NAME,
  meta: OBJECT,
  defaults: {
    expected: "an object whose values are JSON data or bigints, and not null",
    test: (value) => isPlain(value) && Object.values(value).every((each) => each !== null && isData(each, 0)),
    since: 5,
  },
  commands: { ...listOf(COMMAND), since: 5 },
};

function isData(value: unknown, depth: number): boolean {
  if (Array.isArray(value) || isPlain(value))
    return depth < MAX_DEPTH && Object.values(value).every((item) => isData(item, depth + 1));
  return value === null || Number.isFinite(value) || ["string", "boolean", "bigint"].includes(typeof value);
}

export function checkRemap(name: string, remap: Remap): void {
  const where = `remap of config "${name}"`;
  checkOptions(remap, REMAP_RULES, where);
  if (Object.values<FieldMeta | undefined>(remap.meta ?? {}).some((meta) => meta?.type))
    throw invalidDefinition(where, '"type" cannot be remapped, since the module relies on it');
  if (remap.commands?.length === 0) throw invalidDefinition(where, '"commands" is empty');
}

export function applyRemap(config: Declaration, { defaults = {}, commands, meta }: Remap): void {
  const where = `remap of ${titleOf(config)}`;
  if (commands && config.isOfCommand) throw invalidDefinition(where, 'a command\'s own fields take no "commands"');
  if (commands) config.scopes = [...new Set(commands.map(commandPath))];
  for (const [key, data] of Object.entries(defaults)) {
    // Members of a union may each have a field with the key.
    const fields = config.fields.filter((field) => field.key === key);
    if (!fields.length) {
      const keys = config.fields.map((field) => field.key);
      throw invalidDefinition(where, `"defaults" names "${key}", which is not a field${didYouMean(key, keys)}`);
    }
    for (const field of fields) {
      const remappedDefault = rawOf(data);
      const input = convertAll(field, [remappedDefault], { fromFile: true });
      const shown = input instanceof Mismatch || input === INVALID ? data : input;
      Object.assign(field, {
        remappedDefault,
        fallback: () => shown,
        defaultIsInput: true,
        required: false,
        meta: { ...field.meta, required: false, defaultText: getOwn(meta, key)?.defaultText },
      });
    }
  }
}

function rawOf(data: unknown): RawValue {
  if (typeof data === "number" || typeof data === "bigint") return new NumberText(String(data));
  if (isPlain(data)) return new Map(Object.entries(data).map(([key, item]) => [key, { value: rawOf(item) }]));
  return Array.isArray(data) ? data.map(rawOf) : (data as RawValue);
}
