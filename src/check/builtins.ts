// What the built-in flags ask for.

import type { Binding } from "../argv/bind.js";
import type { FlagTable } from "../declare/table.js";
import type { ErrorRecord } from "../diagnostics/records.js";
import { UserText, valueTextOf } from "../diagnostics/user-text.js";
import type { Field } from "../model/field.js";
import { GLOBAL } from "../model/scope.js";
import { builtinGiven } from "../sources/from-argv.js";
import { placeOf } from "../sources/given.js";
import { convertAll } from "../values/convert.js";
import { Mismatch } from "../values/mismatch.js";
import { rawText } from "../values/raw.js";

export type Request =
  | { readonly reason: "help"; readonly word: string }
  | { readonly reason: "version" }
  | { readonly reason: "completion"; readonly shell?: string };

/** The flag's value, if it is given and valid. */
export function builtinValue(field: Field | undefined, table: FlagTable, binding: Binding): unknown {
  const given = builtinGiven(field, table, binding);
  const value = field && given && !given.error ? convertAll(field, given.raws) : undefined;
  return value instanceof Mismatch ? undefined : value;
}

/** The text that argv asks for instead of a run, which wins over every error. */
export function requestOf(table: FlagTable, binding: Binding): Request | undefined {
  const { help, version, completion } = table.builtins;
  if (binding.query !== undefined && completion) return { reason: "completion" };
  const { route } = binding;
  const word = builtinValue(help, table, binding) ?? (route.isHelpCommand && route.firstWordIndex < 0 ? "" : undefined);
  if (word !== undefined) return { reason: "help", word: word as string };
  if (builtinValue(version, table, binding)) return { reason: "version" };
  const shell = builtinValue(completion, table, binding);
  return shell ? { reason: "completion", shell: shell as string } : undefined;
}

/** Whether argv asks for such text, or will once `defineProgram` has turned the flag on. */
export function mayRequest(table: FlagTable, binding: Binding): boolean {
  const awaited = (spelling: string): boolean =>
    binding.bySpelling.has(spelling) && !table.find(spelling, binding.route.command);
  return binding.query !== undefined || awaited("--version") || awaited("--completion") || !!requestOf(table, binding);
}

export function checkBuiltins(table: FlagTable, binding: Binding): ErrorRecord[] {
  const { version, completion, printConfig } = table.builtins;
  const errors: ErrorRecord[] = [];
  if (binding.query !== undefined)
    errors.push({ kind: "unknown-flag", flag: new UserText("--completion", { kind: "flag", scope: GLOBAL }) });
  for (const field of [version, completion, printConfig]) {
    const given = builtinGiven(field, table, binding);
    if (!field || !given) continue;
    const value = given.error ? undefined : convertAll(field, given.raws);
    if (given.error) errors.push(given.error);
    else if (value instanceof Mismatch) {
      errors.push({
        kind: "invalid-value",
        place: placeOf(field, given),
        expected: field === version ? "no value" : value.expected,
        value: valueTextOf(rawText(value.raw), { field, given }),
      });
    }
  }
  return errors;
}
