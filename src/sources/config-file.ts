// Loads a config file and indexes its keys. The index does not depend on what is declared.

import type { Issue } from "../api/errors.js";
import type { ConfigFileOptions } from "../api/specs.js";
import type { Table } from "../declare/table.js";
import { FileFault } from "../model/file-fault.js";
import { kebab } from "../model/names.js";
import { append } from "../model/objects.js";
import { echo } from "../text/echo.js";
import { parseJson } from "../values/json.js";
import type { Member, Members } from "../values/raw.js";
import { parseWith } from "./parsed.js";
import { expandHome, nodePath } from "./paths.js";
import { exists, fileIssue, readText } from "./text-file.js";

/** One key, at any depth. */
export interface Entry extends Member {
  /** As the file spells it: `db.maxSize`. */
  readonly written: string;
  /** As a flag does: `db-max-size`. */
  readonly key: string;
  readonly parent?: Entry;
}

export interface ConfigFile {
  /** As it was given. */
  readonly path: string;
  readonly folder: string;
  readonly entries: Map<string, Entry[]>;
  readonly issue?: Issue;
}

/** No flag is this long. Not going below such a key keeps the index linear in the file. */
const LONGEST_KEY = 256;

export function loadConfigFile(path: string, cwd: string, { parsers = {} }: ConfigFileOptions): ConfigFile {
  const { resolve, dirname } = nodePath();
  const absolute = resolve(cwd, expandHome(path));
  const file: ConfigFile = { path, folder: dirname(absolute), entries: new Map() };
  const parser = Object.entries(parsers).find(([extension]) =>
    path.toLowerCase().endsWith(extension.toLowerCase()),
  )?.[1];
  try {
    const text = readText(absolute);
    const top = parser ? parseWith(parser, text) : parseJson(text);
    if (top instanceof Map) index(top, undefined, file.entries);
    else if (top !== null) throw new FileFault('must hold an object of settings, such as { "name": "value" }');
    return file;
  } catch (fault) {
    return { ...file, issue: fileIssue(path, fault) };
  }
}

function index(members: Members, parent: Entry | undefined, entries: Map<string, Entry[]>): void {
  for (const [name, { value, line }] of members) {
    if (!parent && name === "$schema") continue;
    const word = name.length > LONGEST_KEY ? name : kebab(name);
    const key = parent ? `${parent.key}-${word}` : word;
    const entry: Entry = { value, line, key, written: parent ? `${parent.written}.${name}` : name, parent };
    append(entries, key, entry);
    if (value instanceof Map && entry.written.length <= LONGEST_KEY) index(value, entry, entries);
  }
}

/** The first of the paths that exists. */
export function searchFor({ search = [] }: ConfigFileOptions, cwd: string): string[] {
  for (const path of search) {
    const found = expandHome(path);
    if (exists(nodePath().resolve(cwd, found))) return [found];
  }
  return [];
}

/** Whether the entry holds a flag's value. If not, it groups other keys, or is part of a record. */
export function isSetting(entry: Entry, table: Table): boolean {
  for (let { parent } = entry; parent; parent = parent.parent) if (table.records.has(parent.key)) return false;
  return !(entry.value instanceof Map) || table.records.has(entry.key) || entry.written.length > LONGEST_KEY;
}

export function repeatIssue(file: ConfigFile, first: Entry, second: Entry): Issue {
  const earlier = `"${echo(first.written)}"${first.line ? ` on line ${first.line}` : ""}`;
  return fileIssue(
    file.path,
    new FileFault(`"${echo(second.written)}" sets the same flag as ${earlier}; keep one of them`, second.line),
  );
}
