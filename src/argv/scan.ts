// Reads one flag with its values. Routing, binding and completion all go through here, so there is one grammar.

import { BUILTIN } from "../declare/builtins.js";
import type { Declared } from "../declare/declared.js";
import type { FlagTable } from "../declare/table.js";
import { type Arity, type Field, isRepeatable } from "../model/field.js";
import { type Spelling, takesAnyArgument } from "../model/flag.js";
import type { LookupScope } from "../model/scope.js";
import { unicodePattern } from "../text/unicode.js";
import { isKeyOfSwitches, respell, takesBooleanWord } from "./dialect.js";

/** One occurrence of a flag, declared or not. */
export interface Occurrence {
  /** `--port` or `-p` */
  readonly spelling: string;
  /** Under a dialect: how it was typed, if that is another form of `spelling`, such as `--maxWorkers`. */
  typed?: string;
  /** Under a dialect: the `key` of `--env.key`. */
  recordKey?: string;
  /** Under a dialect: an earlier flag of its cluster whose value is optional. This letter may have been meant for it. */
  afterBare?: Field;
  /** The argument's place in argv. */
  readonly index: number;
  /** Its place among all the flags, since a cluster has several. */
  readonly position: number;
  /** The command whose flags count at that place. */
  readonly scope: LookupScope;
  /** What it meant when it was scanned, or `undefined` for an unknown flag. */
  readonly match: Spelling | undefined;
  attached?: string;
  /** The next argument, if the flag took it. An unknown flag takes it on a guess. */
  next?: string;
  /** The place of the last argument that it took, or its own. */
  lastIndex: number;
  /** The flag in the argument before this one, if that got no value. */
  follows?: Occurrence;
  /** For an unknown letter: the part of the cluster that is not ours. */
  unreadLetters?: string;
  /** It was typed with this dash in place of hyphens. */
  pastedDashes?: string;
}

/**
 * What the scanner assumed about flags that a later declaration could still claim: for each spelling, the arity that it
 * was read with, or `undefined` if any declaration of it changes the reading.
 */
export type Assumptions = Map<string, Arity | undefined>;

const leadingLetter = unicodePattern("^\\p{L}");

function isNegativeNumber(arg: string): boolean {
  const digit = arg.charCodeAt(arg[1] === "." ? 2 : 1);
  return digit >= 48 && digit <= 57;
}

/** No flag looks like a Markdown list, front matter or a PEM key. */
function isDashedText(arg: string): boolean {
  return /^(-+\s|----|---$)/.test(arg);
}

/** Whether a flag that waits for a value would take this argument. */
export function isValue(arg: string): boolean {
  return arg[0] !== "-" || arg.length === 1 || isNegativeNumber(arg) || isDashedText(arg);
}

/** What follows a flag. */
export interface Lookahead {
  readonly args: { at(index: number): string | undefined };
  /** The flag takes nothing from this place on. */
  readonly limit?: number;
  /** Whether a word would name a command here. */
  isCommand?(word: string): boolean;
}

export class Scanner {
  readonly assumptions: Assumptions = new Map();
  /** Whether it has met a flag that is built in. */
  builtin = false;
  readonly hasDialect: boolean;
  private position = 0;
  private readonly table: FlagTable;
  private readonly clusters: boolean;

  constructor({ table, program }: Declared) {
    this.table = table;
    this.clusters = program.clusters !== false;
    this.hasDialect = program.dialect !== undefined;
  }

  /** The flags in `arg`, or `undefined` for a word. */
  scan(arg: string, index: number, scope: LookupScope): Occurrence[] | undefined {
    if (isPasted(arg)) return this.pastedDashes(arg, index, scope);
    if (this.isWord(arg, scope)) return undefined;
    if (arg[1] !== "-" && (this.clusters || arg.length === 2)) return this.cluster(arg, index, scope);
    const equals = arg.indexOf("=");
    const spelling = equals < 0 ? arg : arg.slice(0, equals);
    // Without clusters, `-p=80` is as unknown as `-p80`.
    const isWhole = arg[1] === "-" || spelling.length > 2;
    const occurrence = isWhole ? this.longFlag(spelling, index, scope) : this.occurrence(arg, index, scope, undefined);
    if (equals >= 0) occurrence.attached = arg.slice(equals + 1);
    return [occurrence];
  }

  /** Gives the last flag of an argument the following arguments that belong to it. */
  takeValues(occurrence: Occurrence, { args, limit, isCommand }: Lookahead): void {
    const { spelling, index, scope } = occurrence;
    const next = occurrence.attached === undefined && index + 1 !== limit ? args.at(index + 1) : undefined;
    if (next === undefined || !(isValue(next) || takesAnyArgument(occurrence.match))) return;
    const match = occurrence.pastedDashes ? this.table.find(spelling, scope) : occurrence.match;
    // An unknown flag is assumed to take the word after it.
    const isSwitchKey = !!match && isKeyOfSwitches(match, occurrence.recordKey);
    const takes = isSwitchKey ? "nothing" : (match?.arity ?? "value");
    if ((!match || match.field.config === BUILTIN) && !this.assumptions.has(spelling))
      this.assumptions.set(spelling, takes);
    if (takes === "value") occurrence.lastIndex++;
    const isGreedy = match?.greedy && occurrence.recordKey === undefined;
    if (match && (isGreedy || isSwitchKey || (this.hasDialect && takesBooleanWord(match, this.table, scope)))) {
      const mayTake = (arg: string | undefined): boolean =>
        arg !== undefined &&
        (takes === "nothing"
          ? arg === "true" || arg === "false"
          : this.isWord(arg, scope) && !(isPasted(arg) && this.pastedDashes(arg, index, scope))) &&
        !isCommand?.(arg);
      const most = isGreedy && isRepeatable(match.field.type) ? limit : index + 2;
      while (occurrence.lastIndex + 1 !== most && mayTake(args.at(occurrence.lastIndex + 1))) occurrence.lastIndex++;
    }
    if (occurrence.lastIndex > index) occurrence.next = next;
  }

  /** Notes that argv must be scanned again if this flag is declared later. */
  relyOnUnknown({ spelling }: Occurrence): void {
    this.assumptions.set(spelling, undefined);
  }

  private isWord(arg: string, scope: LookupScope): boolean {
    if (arg[0] !== "-" || arg.length === 1 || isDashedText(arg)) return true;
    return isNegativeNumber(arg) && !((this.clusters || arg.length === 2) && this.find(arg.slice(0, 2), scope));
  }

  private find(spelling: string, scope: LookupScope): Spelling | undefined {
    const match = this.table.find(spelling, scope);
    // A config may still take `-h` or `--version` for itself.
    if (!match || match.field.config === BUILTIN) this.assumptions.set(spelling, undefined);
    return match;
  }

  private occurrence(spelling: string, index: number, scope: LookupScope, match: Spelling | undefined): Occurrence {
    if (match?.field.config === BUILTIN) this.builtin = true;
    return { spelling: match?.text ?? spelling, index, lastIndex: index, position: this.position++, scope, match };
  }

  private longFlag(typed: string, index: number, scope: LookupScope): Occurrence {
    const match = this.table.find(typed, scope);
    const mayRespell = !match && this.hasDialect && typed[1] === "-";
    const respelt = mayRespell ? respell(typed, (spelling) => this.find(spelling, scope)) : undefined;
    if (!respelt) return this.occurrence(typed, index, scope, match);
    const { recordKey } = respelt;
    return { ...this.occurrence(typed, index, scope, respelt.match), recordKey, typed: recordKey ? undefined : typed };
  }

  private cluster(arg: string, index: number, scope: LookupScope): Occurrence[] {
    let afterBare: Field | undefined;
    const occurrences: Occurrence[] = [];
    const { help, version } = this.table.builtins;
    for (let at = 1; at < arg.length; at++) {
      const spelling = arg.length === 2 ? arg : `-${String.fromCodePoint(arg.codePointAt(at) as number)}`;
      const match = this.find(spelling, scope);
      const occurrence = this.occurrence(spelling, index, scope, match);
      occurrences.push(occurrence);
      if (afterBare) occurrence.afterBare = afterBare;
      // `-hv` is two flags, although `--help` may have a value.
      const takes = match?.field === help ? "nothing" : (match?.arity ?? "value");
      if (takes === "nothing" && arg[at + 1] !== "=") continue;
      const rest = arg.slice(at + spelling.length - 1);
      if (takes === "attached" && this.hasDialect && leadingLetter().test(rest)) {
        afterBare ??= match?.field;
        continue;
      }
      if (!match) {
        // `-host` is an unknown flag, so its `h` must not print the help.
        const asking = occurrences.findIndex((each) => each.match && [help, version].includes(each.match.field));
        occurrence.unreadLetters = arg.slice(asking < 0 ? at : asking + 1);
        if (asking >= 0) occurrences.splice(asking, occurrences.length, occurrence);
      }
      if (rest) occurrence.attached = rest[0] === "=" ? rest.slice(1) : rest;
      break;
    }
    return occurrences;
  }

  /** Word processors turn `--` into `—` or `–`. Before a known name that is a mistake, and elsewhere just text. */
  private pastedDashes(arg: string, index: number, scope: LookupScope): Occurrence[] | undefined {
    const [, dashes = "", name, attached] = /^([-\u2013\u2014\u2212]+)([^=]*)(?:=(.*))?/s.exec(arg) ?? [];
    const find = (spelling: string): Spelling | undefined => this.find(spelling, scope);
    const match =
      find(`--${name}`) ?? find(`-${name}`) ?? (this.hasDialect ? respell(`--${name}`, find)?.match : undefined);
    return match && [{ ...this.occurrence(match.text, index, scope, undefined), attached, pastedDashes: dashes }];
  }
}

/** Whether the flag stands where another flag's value should be, as in `--tag --typo`. */
export function isMissedValue({ follows }: Occurrence, table: FlagTable): boolean {
  return !!follows && table.find(follows.spelling, follows.scope)?.arity === "value";
}

function isPasted(arg: string): boolean {
  const dash = arg[arg[0] === "-" ? 1 : 0];
  return dash === "\u2013" || dash === "\u2014" || dash === "\u2212";
}
