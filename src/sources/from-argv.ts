// What the command line gives for a field.

import type { Binding } from "../argv/bind.js";
import { isKeyOfSwitches } from "../argv/dialect.js";
import { isValue, type Occurrence } from "../argv/scan.js";
import type { FlagTable } from "../declare/table.js";
import type { ErrorRecord } from "../diagnostics/records.js";
import { UserText } from "../diagnostics/user-text.js";
import { type Field, isRepeatable, labelOf, separatorOf } from "../model/field.js";
import type { Flag, Spelling } from "../model/flag.js";
import { GLOBAL } from "../model/scope.js";
import type { RawValue } from "../values/raw.js";
import type { GivenValue } from "./given.js";

export function fromArgv(
  field: Field,
  flags: readonly Flag[],
  table: FlagTable,
  binding: Binding,
): GivenValue | undefined {
  if (field.meta.positional) return fromWords(field, binding);
  const occurrences = occurrencesOf(flags, table, binding);
  if (!occurrences.length) return undefined;
  let raws: RawValue[] = [];
  let error: ErrorRecord | undefined;
  for (const occurrence of occurrences) {
    const match = occurrence.match as Spelling;
    const { negated, greedy } = match;
    const { recordKey } = occurrence;
    if (negated) {
      if (occurrence.attached !== undefined)
        error ??= { kind: "negated-value", field, spelling: occurrence.typed ?? occurrence.spelling };
      raws = [field.meta.negated ?? false];
    } else if (greedy && occurrence.next !== undefined && recordKey === undefined) {
      const isSplit = separatorOf(field) !== false || field.type.kind !== "list";
      // Empty text would mean the empty list, so an empty word goes in as a list of one item.
      for (const word of binding.args.slice(occurrence.index + 1, occurrence.lastIndex + 1))
        raws.push(isSplit || word ? word : [word]);
    } else {
      const isSwitch = match.arity === "nothing" || isKeyOfSwitches(match, recordKey);
      const raw = occurrence.attached ?? occurrence.next ?? (isSwitch ? true : field.meta.bare);
      if (raw === undefined) error ??= valueIsMissing(field, occurrence, binding.args[occurrence.index + 1]);
      else raws.push(recordKey === undefined ? raw : new Map([[recordKey, { value: raw }]]));
    }
  }
  return { source: { kind: "argv", name: field.long }, raws, occurrences, error };
}

/** What argv gives for a built-in flag, if that is turned on. */
export function builtinGiven(field: Field | undefined, table: FlagTable, binding: Binding): GivenValue | undefined {
  return field && binding.builtin ? fromArgv(field, table.flagsOf(field, GLOBAL), table, binding) : undefined;
}

/** The occurrences of the flags under any spelling, in order. */
function occurrencesOf(flags: readonly Flag[], table: FlagTable, binding: Binding): Occurrence[] {
  // A declaration since the binding may have given a spelling its meaning.
  const exact = binding.version === table.version;
  const occurrences: Occurrence[] = [];
  for (const flag of flags) {
    for (const match of flag.spellings) {
      const spelled = binding.bySpelling.get(match.text);
      if (!spelled) continue;
      for (const occurrence of spelled) {
        if ((exact ? occurrence.match : table.find(occurrence.spelling, occurrence.scope)) !== match) continue;
        occurrences.push(occurrence.match === match ? occurrence : { ...occurrence, match });
      }
    }
  }
  return occurrences.length > 1 ? occurrences.sort((a, b) => a.position - b.position) : occurrences;
}

function fromWords(field: Field, { byPositional, wordsAfterFlags, args }: Binding): GivenValue | undefined {
  const words = byPositional.get(field.name);
  if (!words) return undefined;
  return {
    source: { kind: "argv", name: labelOf(field) },
    raws: isRepeatable(field.type) ? [words] : words,
    wordsAfterFlags: wordsAfterFlags
      .filter((word) => word.field.name === field.name)
      .map(({ index, after }) => ({ text: args[index] as string, after })),
  };
}

function valueIsMissing(field: Field, occurrence: Occurrence, next: string | undefined): ErrorRecord {
  const { typed, spelling, scope, recordKey } = occurrence;
  const record = {
    kind: "missing-value",
    field,
    spelling: typed ?? spelling,
    hasKey: recordKey !== undefined,
  } as const;
  if (next === undefined || next === "--" || isValue(next)) return record;
  return { ...record, next: new UserText(next, { kind: "dashed-value", field, scope }) };
}
