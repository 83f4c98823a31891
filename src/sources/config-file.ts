// Loads a config file and indexes its keys. The index does not depend on what is declared.

import type { ConfigFileOptions } from "../api/specs.js";
import type { FlagTable } from "../declare/table.js";
import type { BadFile, ErrorRecord } from "../diagnostics/records.js";
import { pathText } from "../diagnostics/user-text.js";
import { FileError } from "../model/file-error.js";
import { kebab } from "../model/names.js";
import { append } from "../model/objects.js";
import { expandHome } from "../platform.js";
import { parseJson } from "../values/json.js";
import type { Member, Members, RawValue } from "../values/raw.js";
import { parseWith } from "./parsed.js";
import { absolutePath, nodePath } from "./paths.js";
import { exists, fileErrorRecord, lostSettings, readText, type Storage, storageOf } from "./text-file.js";

/** One key, at any depth. */
export interface Entry extends Member {
  /** As the file spells it: `db.maxSize`. */
  readonly written: string;
  /** As a flag does: `db-max-size`. */
  readonly key: string;
  readonly parent?: Entry;
}

export type Entries = ReadonlyMap<string, readonly Entry[]>;

/** One command's settings under `$commands`. */
export interface Section {
  readonly command: string;
  readonly line?: number;
  readonly entries: Entries;
}

export interface ConfigFile {
  /** As it was given. */
  readonly path: string;
  readonly folder: string;
  readonly entries: Entries;
  /** By command. */
  readonly sections: ReadonlyMap<string, Section>;
  readonly storage?: Storage;
  readonly error?: BadFile;
  /** It is a module that gave the loader no config, probably by mistake. */
  readonly exportsNothing?: boolean;
}

/** No flag is this long. Not going below such a key keeps the index linear in the file. */
const LONGEST_KEY = 256;

export function hasSettings(file: ConfigFile | undefined): file is ConfigFile {
  return file?.storage === "file" && [file, ...file.sections.values()].some(({ entries }) => entries.size > 0);
}

/** Throws a `FileError`. With `hadSettings`, it does so for a file that is missing or blank too. */
export function readConfigText(absolute: string, hadSettings: boolean): string {
  const text = hadSettings && !exists(absolute) ? "" : readText(absolute);
  if (hadSettings && !text.trim()) throw lostSettings();
  return text;
}

export function loadConfigFile(
  path: string,
  cwd: string,
  { parsers = {} }: ConfigFileOptions,
  hadSettings: boolean,
): ConfigFile {
  const parser = Object.entries(parsers).find(([extension]) =>
    path.toLowerCase().endsWith(extension.toLowerCase()),
  )?.[1];
  return configFileOf(path, cwd, (absolute) => {
    const text = readConfigText(absolute, hadSettings);
    return parser ? parseWith(parser, text) : parseJson(text);
  });
}

/** `read` gives the file's content, or throws a `FileError`. */
export function configFileOf(path: string, cwd: string, read: (absolute: string) => RawValue): ConfigFile {
  const absolute = absolutePath(path, cwd);
  const place = { path, folder: nodePath().dirname(absolute), storage: storageOf(absolute) };
  try {
    const top = membersOf({ value: read(absolute) }, 'must hold an object of settings, such as { "name": "value" }');
    const sections = sectionsOf(top.get("$commands"));
    top.delete("$commands");
    top.delete("$schema");
    return { ...place, entries: index(top, ""), sections };
  } catch (error) {
    return { ...place, entries: new Map(), sections: new Map(), error: fileErrorRecord(path, error) };
  }
}

function membersOf({ value, line }: Member, problem: string): Members {
  if (value !== null && !(value instanceof Map)) throw new FileError(problem, { line });
  return value ?? new Map();
}

function sectionsOf(commands: Member = { value: null }): Map<string, Section> {
  const problem =
    '"$commands" must hold an object of settings for each command, such as { "build": { "name": "value" } }';
  const sections = new Map<string, Section>();
  for (const [command, member] of membersOf(commands, problem)) {
    const entries = index(membersOf(member, problem), `$commands.${command}.`);
    sections.set(command, { command, line: member.line, entries });
  }
  return sections;
}

/** `place` goes before each key as it is written. */
function index(top: Members, place: string): Entries {
  const entries = new Map<string, Entry[]>();
  function add(members: Members, parent?: Entry): void {
    for (const [name, { value, line }] of members) {
      const word = name.length > LONGEST_KEY ? name : kebab(name);
      const key = parent ? `${parent.key}-${word}` : word;
      const entry: Entry = { value, line, key, written: parent ? `${parent.written}.${name}` : place + name, parent };
      append(entries, key, entry);
      if (value instanceof Map && entry.written.length <= LONGEST_KEY) add(value, entry);
    }
  }
  add(top);
  return entries;
}

/**
 * The first of the paths that exists, or with `merge` all that do, in the order of `--config`: the last one wins.
 * One that `isExpected` counts as existing.
 */
export function searchFor(
  { search = [], merge }: ConfigFileOptions,
  cwd: string,
  isExpected: (path: string) => boolean,
): string[] {
  // In the home folder, `.apprc` and `~/.apprc` are one file.
  const byLocation = new Map<string, string>();
  for (const path of search) {
    const location = absolutePath(path, cwd);
    if (byLocation.has(location) || !(exists(location) || isExpected(expandHome(path)))) continue;
    byLocation.set(location, expandHome(path));
    if (!merge) break;
  }
  return [...byLocation.values()].reverse();
}

/** Whether the entry holds a flag's value, for `command` or else for any. If not, it groups keys or is inside a record. */
export function isSetting(entry: Entry, { fileKeys }: FlagTable, command: string | undefined): boolean {
  for (let { parent } = entry; parent; parent = parent.parent)
    if (fileKeys.takesObject(parent.key, command)) return false;
  return (
    !(entry.value instanceof Map) || fileKeys.takesObject(entry.key, command) || entry.written.length > LONGEST_KEY
  );
}

/** Two keys, such as `maxSize` and `max_size`, that set one flag. */
export function repeatedKey({ path }: ConfigFile, first: Entry, { written, line }: Entry): ErrorRecord {
  return {
    kind: "repeated-key",
    file: pathText(path),
    line,
    key: written,
    earlier: first.written,
    earlierLine: first.line,
  };
}
