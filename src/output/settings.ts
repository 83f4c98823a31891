// The settings in effect: each field's value before any transform, and where it came from.

import type { Setting } from "../api/config.js";
import type { Json } from "../api/description.js";
import type { Source } from "../api/errors.js";
import type { FlagTable } from "../declare/table.js";
import { secretFilterOf } from "../messages/secret-filter.js";
import { INVALID, separatorOf } from "../model/field.js";
import { valueAt } from "../model/objects.js";
import type { ResolvedField } from "../resolve/field.js";
import { type ResolvedConfig, sourceOf } from "../resolve/resolve.js";
import { rawText } from "../values/raw.js";
import { toJson } from "../values/to-json.js";
import { valueText } from "./rows.js";

export interface FieldSetting extends ResolvedField {
  readonly resolved: ResolvedConfig;
  readonly value: unknown;
  /** The value as JSON, also where a config file could not hold it. `null` if there is none. */
  readonly json: Json;
  readonly source: Source;
}

export function settingsOf(configs: readonly ResolvedConfig[], table: FlagTable): FieldSetting[] {
  return configs.flatMap((resolved) =>
    resolved.fields
      .filter(({ isChosen }) => isChosen)
      .map((each) => {
        const value = valueOfField(each, resolved);
        const json = toJson(value, each.field.type) ?? each.given?.raws.map(rawText) ?? null;
        return { ...each, resolved, value, json, source: secretFilterOf(table).cutSource(sourceOf(each)) };
      }),
  );
}

function valueOfField({ field, given, input, overridden }: ResolvedField, { config, value }: ResolvedConfig): unknown {
  const isOutput = overridden || !(config.reshaped || field.transformed);
  if (given && input !== INVALID && !(field.type.caught && isOutput)) return input;
  return isOutput ? valueAt(value, field.path) : field.fallback();
}

/** Only text with a flag or an assignment can have swallowed a secret. Plain prose may mention such a name. */
export function mayHoldFlag(text: string): boolean {
  return /=|(?<!\S)-/.test(text);
}

/** The value as one would type it, and the same cut short if it is like that of `--title "bob --token=…"`. */
export function textsOf({ field, json }: FieldSetting, table: FlagTable): { whole: string; safe: string } {
  const whole = field.type.kind === "json" ? JSON.stringify(json) : valueText(json, separatorOf(field));
  return { whole, safe: mayHoldFlag(whole) ? secretFilterOf(table).cut(whole, whole.length) : whole };
}

export function rowOf(setting: FieldSetting, table: FlagTable): Setting {
  const { field, source, json } = setting;
  const about = { name: field.name, config: field.config.name ?? null, source };
  if (table.isSecret(field)) return { ...about, secret: true };
  const { whole, safe } = textsOf(setting, table);
  return { ...about, value: safe === whole ? json : safe };
}
