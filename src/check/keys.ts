// Checks the keys of config files against the declared flags.

import { MAX_SHOWN } from "../api/errors.js";
import type { ConfigFileOptions } from "../api/specs.js";
import type { Declared } from "../declare/declared.js";
import { isOldKey } from "../declare/file-keys.js";
import { fileOptions } from "../declare/program.js";
import type { FlagTable } from "../declare/table.js";
import type { ErrorRecord, Findings, KeyError } from "../diagnostics/records.js";
import { pathText, UserText } from "../diagnostics/user-text.js";
import { descendants, findCommand } from "../model/command.js";
import type { Field } from "../model/field.js";
import { type Flag, isVisible } from "../model/flag.js";
import { isWithin } from "../model/scope.js";
import { type ConfigFile, type Entries, type Entry, isSetting, repeatedKey } from "../sources/config-file.js";
import { closest } from "../text/suggest.js";

export interface KeyErrors {
  /** A command that is not loaded yet may declare these. */
  readonly unknown: KeyError[];
  readonly repeated: ErrorRecord[];
  /** The fields that the unknown keys were probably meant for. */
  readonly meant: Field[];
}

/** A mistaken file may have a million keys. */
const MAX_REPORTED = 1000;

function unknownKeysOf({ program }: Declared): ConfigFileOptions["unknownKeys"] {
  return fileOptions(program)?.unknownKeys ?? "error";
}

export function checkKeys(files: readonly ConfigFile[], declared: Declared): KeyErrors {
  const { table, root } = declared;
  const policy = unknownKeysOf(declared);
  const errors: KeyErrors = { unknown: [], repeated: [], meant: [] };
  // Keys that are only warned of have a limit of their own, so that they hide no error.
  let tolerated = 0;
  const isFull = (): boolean => errors.unknown.length - tolerated + errors.repeated.length >= MAX_REPORTED;
  const notesUnknown = (): boolean => policy === "error" || (policy === "warn" && tolerated < MAX_REPORTED);
  const noteUnknown = (error: KeyError): void => {
    errors.unknown.push(error);
    if (policy === "warn") tolerated++;
  };
  const maySuggest = (): boolean => errors.unknown.length < MAX_SHOWN;

  function hintFor({ key, value }: Entry, command: string | undefined): { similar?: string; commands?: string[] } {
    const elsewhere = table.fileKeys.readersOf(key).filter(isVisible);
    if (elsewhere.length) return { commands: elsewhere.map(({ scope }) => scope) };
    if (!maySuggest()) return {};
    const { fileKeys } = table;
    const candidates =
      value instanceof Map
        ? fileKeys.allGroups(command)
        : fileKeys.allKeys(command).filter((each) => fileKeys.readersOf(each, command).some(isVisible));
    const similar = closest(key.replace(/^no-/, ""), candidates);
    // A key that is tolerated does not account for a missing value.
    if (policy === "error")
      for (const flag of fileKeys.readersOf(similar ?? "", command)) errors.meant.push(flag.fields[0]);
    return { similar };
  }

  function checkEntries(file: ConfigFile, entries: Entries, command?: string): void {
    const seen = new Map<Flag | string, Entry>();
    for (const entry of [...entries.values()].flat().sort((a, b) => (a.line ?? 0) - (b.line ?? 0))) {
      if (isFull()) return;
      const place = { file: pathText(file.path), line: entry.line, section: command };
      const role = roleOf(entry, table, command);
      if (role === "setting") {
        // An old name may stand beside the new one.
        const flags = table.fileKeys
          .readersOf(entry.key, command)
          .map((flag) => (isOldKey(entry.key, flag) ? entry.key : flag));
        const earlier = flags.map((flag) => seen.get(flag)).find(Boolean);
        if (earlier) errors.repeated.push(repeatedKey(file, earlier, entry));
        for (const flag of flags) seen.set(flag, entry);
      } else if (role === "object-for-value" || role === "argv-only-key")
        errors.unknown.push({ kind: role, ...place, key: entry.written });
      else if (role === "unknown" && notesUnknown()) {
        const key = new UserText(entry.written, { kind: "key" });
        noteUnknown({ kind: "unknown-key", ...place, key, ...hintFor(entry, command) });
      }
    }
  }

  for (const file of new Set(files)) {
    checkEntries(file, file.entries);
    for (const { command, line, entries } of file.sections.values()) {
      if (findCommand(root, command)) checkEntries(file, entries, command);
      else if (!isFull() && notesUnknown()) {
        const names = maySuggest() ? descendants(root).map(({ path }) => path) : [];
        const key = new UserText(command, { kind: "key" });
        noteUnknown({
          kind: "unknown-section",
          file: pathText(file.path),
          line,
          section: command,
          key,
          similar: closest(command, names),
        });
      }
    }
  }
  return errors;
}

/**
 * Makes a test of whether the files still have an unknown key, for use after each lazy command is loaded.
 * A known key stays known, so each call goes on from the key at which the last one stopped.
 */
export function watchUnknownKeys(files: readonly ConfigFile[], declared: Declared): () => boolean {
  const ignoresUnknown = unknownKeysOf(declared) === "ignore";
  const isKnown = (entries: Entries, command?: string): (() => boolean)[] =>
    [...entries.values()].flat().map((entry) => () => {
      const role = roleOf(entry, declared.table, command);
      return role === "setting" || role === "group" || role === "nested" || (role === "unknown" && ignoresUnknown);
    });
  const tests = files.flatMap((file) => [
    ...isKnown(file.entries),
    ...[...file.sections.values()].flatMap(({ command, entries }) => [
      () => ignoresUnknown || !!findCommand(declared.root, command),
      ...isKnown(entries, command),
    ]),
  ]);
  let passed = 0;
  return () => {
    while (tests[passed]?.()) passed++;
    return passed < tests.length;
  };
}

/** Which of the keys are errors. One that a command which failed to load may know is not, and all such get one warning. */
export function judgeKeys(
  unknown: readonly KeyError[],
  failedCommands: readonly string[],
  declared: Declared,
): Findings {
  const found: Findings = { errors: [], warnings: [] };
  const excused: KeyError[] = [];
  for (const error of unknown) {
    const { kind, section = "" } = error;
    if (failedCommands.some((command) => isWithin(command, section) || isWithin(section, command))) excused.push(error);
    else if ((kind === "unknown-key" || kind === "unknown-section") && unknownKeysOf(declared) === "warn")
      found.warnings.push(error);
    else found.errors.push(error);
  }
  const [first] = excused;
  if (first) {
    const key = first.key instanceof UserText ? first.key : new UserText(first.key, { kind: "key" });
    found.warnings.push({
      kind: "unchecked-keys",
      file: first.file,
      key,
      others: excused.length - 1,
      commands: failedCommands,
    });
  }
  return found;
}

/** `command` names the section under `$commands` that the entry is in, if any. */
function roleOf(
  entry: Entry,
  table: FlagTable,
  command: string | undefined,
): "setting" | "group" | "nested" | "object-for-value" | "argv-only-key" | "unknown" {
  const { fileKeys } = table;
  // What lies below a record is its value, and what lies below a wrong key is the same mistake.
  for (let { parent } = entry; parent; parent = parent.parent) {
    if (!fileKeys.isGroup(parent.key, command) || fileKeys.takesObject(parent.key, command)) return "nested";
  }
  const hasFlag = fileKeys.readersOf(entry.key, command).length > 0;
  if (hasFlag && isSetting(entry, table, command)) return "setting";
  if (fileKeys.isGroup(entry.key, command) && (entry.value instanceof Map || entry.value === null)) return "group";
  if (hasFlag) return "object-for-value";
  return fileKeys.flagsFor(entry.key, command).length ? "argv-only-key" : "unknown";
}
