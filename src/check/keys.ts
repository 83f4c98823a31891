// The issues with the keys of config files.

import { type Issue, MAX_SHOWN } from "../api/errors.js";
import type { Declared } from "../declare/declared.js";
import type { FlagTable } from "../declare/table.js";
import { descendants } from "../model/command.js";
import type { Field } from "../model/field.js";
import { FileError } from "../model/file-error.js";
import type { Flag } from "../model/flag.js";
import { append } from "../model/objects.js";
import { covers } from "../model/scope.js";
import { type ConfigFile, type Entries, type Entry, isSetting, repeatIssue } from "../sources/config-file.js";
import { fileKeysOf } from "../sources/find-value.js";
import { fileIssue } from "../sources/text-file.js";
import { quote } from "../text/echo.js";
import { closest, didYouMean, suggestion } from "../text/suggest.js";

export interface KeyIssues {
  /** A command that is not loaded yet may have these. */
  readonly unknown: Issue[];
  readonly others: Issue[];
  /** The fields that the unknown keys were likely meant for. */
  readonly meant: Field[];
}

/** A hostile or mistaken file may have a million keys. */
const MOST_REPORTED = 1000;

/** The keys that some flags answer to. */
interface Vocabulary {
  readonly flags: ReadonlyMap<string, readonly Flag[]>;
  /** The keys that may group others: `db` for `db-host`. */
  readonly prefixes: ReadonlySet<string>;
}

function vocabularyOf(all: readonly Flag[]): Vocabulary {
  const flags = new Map<string, Flag[]>();
  const prefixes = new Set<string>();
  for (const flag of all) {
    for (const key of fileKeysOf(flag)) {
      append(flags, key, flag);
      for (let at = key.indexOf("-"); at > 0; at = key.indexOf("-", at + 1)) prefixes.add(key.slice(0, at));
    }
  }
  return { flags, prefixes };
}

export function checkKeys(files: readonly ConfigFile[], { table, root }: Pick<Declared, "table" | "root">): KeyIssues {
  const issues: KeyIssues = { unknown: [], others: [], meant: [] };
  if (!files.length) return issues;
  const everything = vocabularyOf(table.flags);
  const commands = new Set(descendants(root).map(({ path }) => path));
  const isFull = (): boolean => issues.unknown.length + issues.others.length >= MOST_REPORTED;
  const shown = (key: string): string => quote(table.secretFilter().cut(key.replace(/(?<=[=:]).+/s, "…")));

  function reportUnknown(file: ConfigFile, line: number | undefined, problem: string): void {
    issues.unknown.push(fileIssue(file.path, new FileError(problem, line)));
  }

  function hintFor({ key, value }: Entry, { flags, prefixes }: Vocabulary): string {
    const elsewhere = everything.flags.get(key)?.filter(isVisible) ?? [];
    if (elsewhere.length) return ` (it belongs to ${elsewhere.map(({ scope }) => `"${scope}"`).join(" and ")})`;
    if (issues.unknown.length >= MAX_SHOWN) return "";
    const candidates =
      value instanceof Map ? prefixes : [...flags.keys()].filter((each) => flags.get(each)?.some(isVisible));
    const likely = closest(key.replace(/^no-/, ""), candidates);
    for (const flag of flags.get(likely ?? "") ?? []) issues.meant.push(flag.fields[0]);
    return suggestion(likely);
  }

  function checkEntries(file: ConfigFile, entries: Entries, vocabulary: Vocabulary): void {
    const { flags, prefixes } = vocabulary;
    const seen = new Map<Flag, Entry>();
    for (const entry of [...entries.values()].flat().sort((a, b) => (a.line ?? 0) - (b.line ?? 0))) {
      // What lies below a record is its value, and what lies below a wrong key is the same mistake.
      if (!isReachable(entry, prefixes, table) || isFull()) continue;
      const owners = flags.get(entry.key);
      if (owners && isSetting(entry, table)) {
        const earlier = owners.map((flag) => seen.get(flag)).find(Boolean);
        if (earlier) issues.others.push(repeatIssue(file, earlier, entry));
        for (const flag of owners) seen.set(flag, entry);
      } else if (prefixes.has(entry.key) && (entry.value instanceof Map || entry.value === null)) continue;
      else if (owners) reportUnknown(file, entry.line, `${quote(entry.written)} takes a value, not an object`);
      else reportUnknown(file, entry.line, `unknown key ${shown(entry.written)}${hintFor(entry, vocabulary)}`);
    }
  }

  for (const file of new Set(files)) {
    checkEntries(file, file.entries, everything);
    for (const { command, line, entries } of file.sections) {
      if (commands.has(command))
        checkEntries(file, entries, vocabularyOf(table.flags.filter((flag) => covers(flag, command))));
      else if (!isFull())
        reportUnknown(file, line, `unknown command ${shown(command)} in "$commands"${didYouMean(command, commands)}`);
    }
  }
  return issues;
}

function isVisible({ fields }: Flag): boolean {
  return fields.some((field) => !field.meta.hidden);
}

function isReachable({ parent }: Entry, prefixes: ReadonlySet<string>, table: FlagTable): boolean {
  return (
    !parent || (prefixes.has(parent.key) && !table.records.has(parent.key) && isReachable(parent, prefixes, table))
  );
}
