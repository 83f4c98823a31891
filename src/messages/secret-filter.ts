// Finds the name of a secret flag inside other input. Wrong quoting puts one there, as in `--port "80 --token=…"`.

import type { Source } from "../api/errors.js";
import type { FlagTable } from "../declare/table.js";

/** No message repeats more of a text than this. */
const MAX_SEARCHED = 1000;
const SEPARATORS = "-_.";

export class SecretFilter {
  /** The long names and variables, in lower case and without separators, so that every spelling of one matches. */
  private readonly names = new Set<string>();
  private readonly prefixes = new Set<string>();
  private readonly letters = new Set<string>();

  constructor(table: FlagTable) {
    for (const flag of table.flags.filter(({ fields }) => table.isSecret(fields[0]))) {
      for (const { text } of flag.spellings) {
        if (text[1] === "-") this.addName(text);
        else this.letters.add(text.slice(1));
      }
      for (const variable of flag.variables.flat()) if (variable) this.addName(variable);
    }
  }

  /** What follows the first name or letter of a secret flag in the text. */
  tailOf(text: string, limit = MAX_SEARCHED): string {
    const searched = text.slice(0, limit);
    return text.slice(Math.min(this.endOfName(searched) ?? text.length, this.endOfLetter(searched) ?? text.length));
  }

  /** The text up to and including the name or letter of a secret flag. */
  cut(text: string, limit?: number): string {
    const tail = this.tailOf(text, limit);
    return tail ? `${text.slice(0, -tail.length)}…` : text;
  }

  /** The user names a config file, so its name may have swallowed a secret too. */
  cutSource(source: Source): Source {
    return source.kind === "file" ? { ...source, name: this.cut(source.name ?? "") } : source;
  }

  /** Whether the text has a secret flag's long name or variable, as a flag or before a value. */
  hasName(text: string): boolean {
    return this.endOfName(text) !== undefined;
  }

  private addName(name: string): void {
    const squashed = name.toLowerCase().replace(/[-_.]/g, "");
    this.names.add(squashed);
    for (let length = 1; length <= squashed.length; length++) this.prefixes.add(squashed.slice(0, length));
  }

  /** A name counts after dashes (`--token`), or before a value (`token=`, `"token":`). */
  private endOfName(text: string): number | undefined {
    if (!this.names.size) return undefined;
    for (const { index: start } of text.matchAll(/(?<![a-z\d])[^\s._-]/gi)) {
      const isFlag = /(?<![\w-])[-\u2013\u2014\u2212]{1,2}$/.test(text.slice(Math.max(0, start - 3), start));
      const follower = isFlag ? /^[^-]/ : /^["']?[\s=:]/;
      const end = this.endsOfNamesAt(text, start).findLast((each) => follower.test(text.slice(each, each + 2)));
      if (end !== undefined) return text[end] === "=" ? end + 1 : end;
    }
    return undefined;
  }

  private endsOfNamesAt(text: string, start: number): number[] {
    const ends: number[] = [];
    let squashed = "";
    for (let at = start; at < text.length; at++) {
      const character = text.charAt(at).toLowerCase();
      if (SEPARATORS.includes(character)) continue;
      squashed += character;
      if (!this.prefixes.has(squashed)) break;
      if (this.names.has(squashed)) ends.push(at + 1);
    }
    return ends;
  }

  private endOfLetter(text: string): number | undefined {
    if (!this.letters.size) return undefined;
    for (const found of text.matchAll(/(?<!\S)-(\S)=?/g)) {
      if (this.letters.has(found[1] as string)) return found.index + found[0].length;
    }
    return undefined;
  }
}

const filters = new WeakMap<FlagTable, { readonly version: number; readonly filter: SecretFilter }>();

/** The filter for the flags that are declared so far. */
export function secretFilterOf(table: FlagTable): SecretFilter {
  const cached = filters.get(table);
  if (cached?.version === table.version) return cached.filter;
  const filter = new SecretFilter(table);
  filters.set(table, { version: table.version, filter });
  return filter;
}
