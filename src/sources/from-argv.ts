// What the command line gives for a field.

import type { Issue } from "../api/errors.js";
import type { Binding } from "../argv/bind.js";
import { isValue, type Occurrence } from "../argv/scan.js";
import type { FlagTable } from "../declare/table.js";
import { type Field, isRepeatable, labelOf, separatorOf } from "../model/field.js";
import type { Flag, Spelling } from "../model/flag.js";
import { pasteable } from "../text/echo.js";
import type { RawValue } from "../values/raw.js";
import type { GivenValue } from "./given.js";

export function fromArgv(
  field: Field,
  flags: readonly Flag[],
  table: FlagTable,
  binding: Binding,
): GivenValue | undefined {
  if (field.meta.positional) return fromWords(field, binding.byPositional.get(field.name));
  const occurrences = occurrencesOf(flags, table, binding);
  if (!occurrences.length) return undefined;
  let raws: RawValue[] = [];
  let issue: Issue | undefined;
  for (const occurrence of occurrences) {
    const { arity, negated, greedy } = occurrence.match as Spelling;
    if (negated) {
      if (occurrence.attached !== undefined) issue ??= negatedValue(field, occurrence);
      raws = [field.meta.negated ?? false];
    } else if (greedy && occurrence.next !== undefined) {
      const isSplit = separatorOf(field) !== false || field.type.kind !== "list";
      // An item of its own keeps an empty word from meaning the empty list.
      for (const word of binding.args.slice(occurrence.index + 1, occurrence.lastIndex + 1))
        raws.push(isSplit || word ? word : [word]);
    } else {
      const raw =
        occurrence.attached ?? (arity === "nothing" ? true : arity === "value" ? occurrence.next : field.meta.bare);
      if (raw === undefined) issue ??= missingValue(field, occurrence, binding.args[occurrence.index + 1], table);
      else raws.push(raw);
    }
  }
  return { source: { kind: "argv", name: field.long }, raws, occurrences, issue };
}

/** What argv gives for a built-in flag, if that is turned on. */
export function builtinGiven(field: Field | undefined, table: FlagTable, binding: Binding): GivenValue | undefined {
  return field && binding.builtin ? fromArgv(field, table.flagsOf(field, ""), table, binding) : undefined;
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

function fromWords(field: Field, words: string[] | undefined): GivenValue | undefined {
  return words && { source: { kind: "argv", name: labelOf(field) }, raws: isRepeatable(field.type) ? [words] : words };
}

function negatedValue({ long, type }: Field, { spelling }: Occurrence): Issue {
  const instead = type.kind === "boolean" ? `${long}=true or ${long}=false` : `${long}=…`;
  const message = `${spelling} takes no value; type it alone, or ${instead}`;
  return { code: "invalid-value", message, flag: long, source: { kind: "argv", name: long } };
}

function missingValue(field: Field, occurrence: Occurrence, next: string | undefined, table: FlagTable): Issue {
  let message = `${occurrence.spelling} needs a value`;
  if (next !== undefined && next !== "--" && !isValue(next)) {
    const shown = table.secretFilter().cut(withoutValues(next, occurrence.scope, table));
    message += table.isSecret(field)
      ? `; attach one that starts with a dash: ${field.long}=-…`
      : `; if ${pasteable(shown)} is the value, type ${field.long}=${pasteable(shown)}`;
  }
  return { code: "missing-value", message, flag: field.long, source: { kind: "argv", name: field.long } };
}

/** An argument made of flags, up to the first thing that may be an unknown flag's value, and so a secret. */
function withoutValues(arg: string, scope: string, table: FlagTable): string {
  const [, names = "", rest = ""] = /^((?:\s*(?:--[^\s=]*|-\S(?!\S)))*)(.*)/s.exec(arg.slice(0, 200)) ?? [];
  if (!rest.trim()) return arg;
  if (rest[0] === "=") return `${names}=…`;
  const letter = /^\s*-\S/.exec(rest)?.[0] ?? "";
  const isOurs = !names && [...rest.slice(1)].every((each) => table.find(`-${each}`, scope)?.arity === "nothing");
  return isOurs ? arg : `${names}${letter}…`;
}
