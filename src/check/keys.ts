// The issues with the keys of config files.

import { type Issue, MOST_SHOWN } from "../api/errors.js";
import type { Table } from "../declare/table.js";
import type { Field } from "../model/field.js";
import { FileFault } from "../model/file-fault.js";
import type { Flag } from "../model/flag.js";
import { append } from "../model/objects.js";
import { type ConfigFile, type Entry, isSetting, repeatIssue } from "../sources/config-file.js";
import { fileKeysOf } from "../sources/gather.js";
import { fileIssue } from "../sources/text-file.js";
import { quote } from "../text/echo.js";
import { closest, suggestion } from "../text/suggest.js";

export interface KeyIssues {
  /** A command that is not loaded yet may have these. */
  readonly unknown: Issue[];
  readonly others: Issue[];
  /** The fields that the unknown keys were likely meant for. */
  readonly meant: Field[];
}

/** A hostile or mistaken file may have a million keys. */
const MOST_REPORTED = 1000;

export function checkKeys(files: readonly ConfigFile[], table: Table): KeyIssues {
  const issues: KeyIssues = { unknown: [], others: [], meant: [] };
  if (!files.length) return issues;
  const flags = new Map<string, Flag[]>();
  const prefixes = new Set<string>();
  for (const flag of table.flags) {
    for (const key of fileKeysOf(flag)) {
      append(flags, key, flag);
      for (let at = key.indexOf("-"); at > 0; at = key.indexOf("-", at + 1)) prefixes.add(key.slice(0, at));
    }
  }
  const visible = (): string[] =>
    [...flags]
      .filter(([, owners]) => owners.some(({ fields }) => fields.some((field) => !field.meta.hidden)))
      .map(([key]) => key);

  for (const file of new Set(files)) {
    const fault = (entry: Entry, problem: string): Issue => fileIssue(file.path, new FileFault(problem, entry.line));
    const seen = new Map<Flag, Entry>();
    for (const entry of [...file.entries.values()].flat().sort((a, b) => (a.line ?? 0) - (b.line ?? 0))) {
      // What lies below a record is its value, and what lies below a wrong key is the same mistake.
      if (!isReachable(entry, prefixes, table) || issues.unknown.length + issues.others.length >= MOST_REPORTED)
        continue;
      const owners = flags.get(entry.key);
      if (owners && isSetting(entry, table)) {
        const earlier = owners.map((flag) => seen.get(flag)).find(Boolean);
        if (earlier) issues.others.push(repeatIssue(file, earlier, entry));
        for (const flag of owners) seen.set(flag, entry);
      } else if (prefixes.has(entry.key) && (entry.value instanceof Map || entry.value === null)) continue;
      else if (owners) issues.unknown.push(fault(entry, `${quote(entry.written)} takes a value, not an object`));
      else {
        const candidates = issues.unknown.length >= MOST_SHOWN ? [] : entry.value instanceof Map ? prefixes : visible();
        const likely = closest(entry.key.replace(/^no-/, ""), candidates);
        for (const flag of flags.get(likely ?? "") ?? []) issues.meant.push(flag.fields[0]);
        issues.unknown.push(
          fault(
            entry,
            `unknown key ${quote(table.secretFilter().cut(entry.written.replace(/(?<=[=:]).+/s, "…")))}${suggestion(likely)}`,
          ),
        );
      }
    }
  }
  return issues;
}

function isReachable({ parent }: Entry, prefixes: ReadonlySet<string>, table: Table): boolean {
  return (
    !parent || (prefixes.has(parent.key) && !table.records.has(parent.key) && isReachable(parent, prefixes, table))
  );
}
