// `--print-config`: each setting with its source, or a config file that gives the same run.

import type { Json } from "../api/description.js";
import type { FlagTable } from "../declare/table.js";
import { findTarget } from "../declare/targets.js";
import type { WarningRecord } from "../diagnostics/records.js";
import { fileLine } from "../messages/phrases.js";
import { secretFilterOf } from "../messages/secret-filter.js";
import { INVALID } from "../model/field.js";
import { append, deepCopy, deepEqual, valueAt } from "../model/objects.js";
import type { ResolvedConfig } from "../resolve/resolve.js";
import { resolvePath } from "../sources/paths.js";
import { escapeControls } from "../text/echo.js";
import { pad, widthOf } from "../text/wrap.js";
import { convertAll } from "../values/convert.js";
import { parseJson } from "../values/json.js";
import { Mismatch } from "../values/mismatch.js";
import { toJson } from "../values/to-json.js";
import { valueText } from "./rows.js";
import { type FieldSetting, mayHoldFlag, settingsOf, textsOf } from "./settings.js";

/** A longer value pushes its source to the right, instead of widening the column. */
const WIDEST_VALUE = 40;

/** By long name. A shared flag has one setting for each config. */
function settingsByName(configs: readonly ResolvedConfig[], table: FlagTable): Map<string, FieldSetting[]> {
  const byName = new Map<string, FieldSetting[]>();
  for (const setting of settingsOf(configs, table)) append(byName, setting.field.name, setting);
  return byName;
}

export function printConfig(configs: readonly ResolvedConfig[], table: FlagTable): string {
  const rows: [string, string, string][] = [];
  for (const [name, settings] of settingsByName(configs, table)) {
    const cells = settings.map((each): [string, string] => [escapeControls(shownValue(each, table)), sourceText(each)]);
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

function shownValue(setting: FieldSetting, table: FlagTable): string {
  if (setting.json === null) return "(unset)";
  return table.isSecret(setting.field) ? "(secret)" : textsOf(setting, table).safe || '""';
}

function sourceText({ source: { kind, name, file }, given }: FieldSetting): string {
  if (!name) return kind;
  if (kind === "file") return `file ${fileLine(name, given?.line)}`;
  return `${kind} ${name}${file ? ` in ${fileLine(file, given?.line)}` : ""}`;
}

/** A config file, and a warning for each given value that it has to leave out, apart from the secrets. */
export function printConfigJson(
  configs: readonly ResolvedConfig[],
  table: FlagTable,
  { command, cwd }: { readonly command: string; readonly cwd: string },
): { text: string; warnings: WarningRecord[] } {
  const settings = settingsByName(configs, table);
  const targets = [...settings.values()].flat().flatMap(({ field }) => field.meta.conflicts ?? []);
  const conflicting = new Set(targets.map((name) => findTarget(name, table, command)?.field.name));
  const entries: [string, Json][] = [];
  const warnings: WarningRecord[] = [];
  for (const [name, sharers] of settings) {
    const { field, given, overridden, value } = sharers[0] as FieldSetting;
    if (table.isSecret(field) || field.meta.argvOnly) continue;
    const isPath = sharers.some((each) => each.field.meta.path);
    // A path is made absolute, since a file would take it from its own folder.
    const json = toJson(isPath && given ? resolvePaths(value, cwd) : value, field.type);
    if (json === undefined || json === null) {
      // In a file, null is "unset", which gives the default.
      const differs = given && sharers.some((each) => !deepEqual(each.field.fallback(), value));
      if (differs) warnings.push({ kind: "not-printed", field, reason: "no-form" });
    } else if (given && namesSecret(json, table)) warnings.push({ kind: "not-printed", field, reason: "names-secret" });
    else if (given || overridden || (!conflicting.has(name) && sharers.every((each) => canRestate(each, json))))
      entries.push([name, json]);
  }
  // JSON leaves the C1 controls as they are.
  const lines = JSON.stringify(Object.fromEntries(entries), null, 2).split("\n").map(escapeControls);
  return { text: `${lines.join("\n")}\n`, warnings };
}

function namesSecret(json: Json, table: FlagTable): boolean {
  const text = valueText(json, false);
  return mayHoldFlag(text) && secretFilterOf(table).hasName(text);
}

/** Whether a file that states this default means the same as one that leaves it out. */
function canRestate({ field, resolved, value }: FieldSetting, json: Json): boolean {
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
