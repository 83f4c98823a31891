// `--print-config`: each setting with its source, or a config file that gives the same run.

import type { Json } from "../api/description.js";
import type { FlagTable } from "../declare/table.js";
import { fileLine } from "../messages/phrases.js";
import { secretFilterOf } from "../messages/secret-filter.js";
import { type Field, INVALID, separatorOf } from "../model/field.js";
import { append, deepCopy, deepEqual, valueAt } from "../model/objects.js";
import type { ResolvedConfig } from "../resolve/resolve.js";
import type { GivenValue } from "../sources/given.js";
import { resolvePath } from "../sources/paths.js";
import { escapeControls } from "../text/echo.js";
import { pad, widthOf } from "../text/wrap.js";
import { convertAll } from "../values/convert.js";
import { parseJson } from "../values/json.js";
import { Mismatch } from "../values/mismatch.js";
import { rawText } from "../values/raw.js";
import { toJson } from "../values/to-json.js";
import { valueText } from "./rows.js";

/** A longer value pushes its source to the right, instead of widening the column. */
const WIDEST_VALUE = 40;

interface Setting {
  readonly field: Field;
  readonly resolved: ResolvedConfig;
  readonly given: GivenValue | undefined;
  readonly overridden: boolean;
  readonly value: unknown;
}

/** By long name. A shared flag has one setting for each config. */
function settingsOf(configs: readonly ResolvedConfig[]): Map<string, Setting[]> {
  const settings = new Map<string, Setting[]>();
  for (const resolved of configs) {
    for (const { field, given, input, overridden } of resolved.fields) {
      const isOutput = overridden || !(resolved.config.reshaped || field.transformed);
      const unusable = input === INVALID || (given && field.type.caught && isOutput);
      const value = given && !unusable ? input : isOutput ? valueAt(resolved.value, field.path) : field.fallback();
      append(settings, field.name, { field, resolved, given, overridden, value });
    }
  }
  return settings;
}

export function printConfig(configs: readonly ResolvedConfig[], table: FlagTable): string {
  const rows: [string, string, string][] = [];
  for (const [name, settings] of settingsOf(configs)) {
    const cells = settings.map(({ field, given, overridden, value }): [string, string] => {
      const json = toJson(value, field.type) ?? given?.raws.map(rawText) ?? null;
      const text =
        json === null
          ? "(unset)"
          : table.isSecret(field)
            ? "(secret)"
            : withoutSecretFlag(
                field.type.kind === "json" ? JSON.stringify(json) : valueText(json, separatorOf(field)),
                table,
              ) || '""';
      return [escapeControls(text), overridden ? "override" : given ? sourceText(given) : "default"];
    });
    const differ = cells.some((cell) => !deepEqual(cell, cells[0]));
    for (const [i, [text, source]] of (differ ? cells : cells.slice(0, 1)).entries()) {
      const owner = differ ? settings[i]?.field.config.name : undefined;
      rows.push([name, text, owner ? `${source} of ${escapeControls(owner)}` : source]);
    }
  }
  const names = rows.reduce((most, [name]) => Math.max(most, widthOf(name)), 0);
  const values = rows.reduce((most, [, text]) => Math.max(most, widthOf(text, WIDEST_VALUE)), 0);
  return rows.map(([name, text, source]) => `${pad(name, names)}  ${pad(text, values)}  ${source}\n`).join("");
}

function sourceText({ source, file, line }: GivenValue): string {
  if (file) return `file ${fileLine(file.path, line)}`;
  return `${source.kind} ${source.name}${source.file ? ` in ${fileLine(source.file, line)}` : ""}`;
}

/** A value that swallowed a secret flag, as in `--title "bob --token=…"`. Plain prose may mention such a name. */
function withoutSecretFlag(text: string, table: FlagTable): string {
  return /=|(?<!\S)-/.test(text) ? secretFilterOf(table).cut(text, text.length) : text;
}

export function printConfigJson(configs: readonly ResolvedConfig[], table: FlagTable, cwd: string): string {
  const settings = settingsOf(configs);
  const metas = [...settings.values()].flat().map(({ field }) => field.meta);
  const conflicting = new Set(metas.flatMap((meta) => meta.conflicts ?? []));
  const entries: [string, Json][] = [];
  for (const [name, sharers] of settings) {
    const { field, given, overridden, value } = sharers[0] as Setting;
    const isPath = sharers.some((each) => each.field.meta.path);
    // A path is made absolute, since a file would take it from its own folder.
    const json = toJson(isPath && given ? resolvePaths(value, cwd) : value, field.type);
    if (json === undefined || json === null || table.isSecret(field)) continue;
    const related = [name, ...(field.meta.aliases ?? [])].some((each) => conflicting.has(each));
    if (given || overridden || (!related && sharers.every((each) => canRestate(each, json))))
      entries.push([name, json]);
  }
  // JSON leaves the C1 controls as they are.
  return `${JSON.stringify(Object.fromEntries(entries), null, 2).split("\n").map(escapeControls).join("\n")}\n`;
}

/** Whether a file that states this default means the same as one that leaves it out. */
function canRestate({ field, resolved, value }: Setting, json: Json): boolean {
  const { conflicts, requires, deprecated, path } = field.meta;
  if (conflicts || requires || deprecated !== undefined || path || resolved.config.reshaped) return false;
  const input = convertAll(field, [parseJson(JSON.stringify(json))], { trials: new Map(), fromFile: true });
  if (input instanceof Mismatch || input === INVALID) return false;
  if (field.defaultIsInput) return deepEqual(input, value);
  const output = valueAt(resolved.value, field.path);
  return deepEqual(field.validate ? field.validate(deepCopy(input)) : input, field.transformed ? output : value);
}

function resolvePaths(input: unknown, folder: string): unknown {
  if (Array.isArray(input) || input instanceof Set) return [...input].map((item) => resolvePaths(item, folder));
  return typeof input === "string" ? resolvePath(input, folder) : input;
}
