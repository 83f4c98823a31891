// Reads one argument. Routing, binding and completion all go through here, so there is one grammar.

import { BUILTIN } from "../declare/builtins.js";
import type { Table } from "../declare/table.js";
import type { Takes } from "../model/field.js";
import type { Claim } from "../model/flag.js";

/** One occurrence of a flag, declared or not. */
export interface Use {
  /** `--port` or `-p` */
  readonly spelling: string;
  /** The argument's place in argv. */
  readonly index: number;
  /** Its place among all the flags, since a cluster has several. */
  readonly position: number;
  /** The command whose flags count at that place. */
  readonly scope: string;
  /** What it meant when it was scanned, or `undefined` for an unknown flag. */
  readonly claim: Claim | undefined;
  attached?: string;
  /** The next argument, if the flag took it. An unknown flag takes it on a guess. */
  next?: string;
  /** The flag in the argument before this one, if that got no value. */
  follows?: Use;
  /** For an unknown letter: the part of the cluster that is not ours. */
  tail?: string;
  /** It was typed with this dash in place of hyphens. */
  pasted?: string;
}

/** The guesses that were made: each spelling, and what it must take for the guess to hold. */
export type Doubts = Map<string, Takes | undefined>;

function isNegativeNumber(arg: string): boolean {
  const digit = arg.charCodeAt(arg[1] === "." ? 2 : 1);
  return digit >= 48 && digit <= 57;
}

/** Whether a flag that waits for a value would take this argument. */
export function isValue(arg: string): boolean {
  return arg[0] !== "-" || arg.length === 1 || isNegativeNumber(arg);
}

export class Scanner {
  readonly doubts: Doubts = new Map();
  /** Whether it has met a flag that is built in. */
  builtin = false;
  private position = 0;

  constructor(private readonly table: Table) {}

  /** The flags in `arg`, or `undefined` for a word. `next` is the argument after it, if a flag may have that. */
  scan(arg: string, next: string | undefined, index: number, scope: string): Use[] | undefined {
    const value = next !== undefined && isValue(next) ? next : undefined;
    if (arg.charCodeAt(arg[0] === "-" ? 1 : 0) > 0x2000 && isPasted(arg)) return this.pasted(arg, value, index, scope);
    if (arg[0] !== "-" || arg.length === 1) return undefined;
    if (arg[1] === "-") return [this.long(arg, value, index, scope)];
    if (isNegativeNumber(arg) && !this.find(arg.slice(0, 2), scope)) return undefined;
    return this.cluster(arg, value, index, scope);
  }

  private find(spelling: string, scope: string): Claim | undefined {
    const claim = this.table.find(spelling, scope);
    // A config may still take `-h` or `--version` for itself.
    if (!claim || claim.field.config === BUILTIN) this.doubts.set(spelling, undefined);
    return claim;
  }

  private use(spelling: string, index: number, scope: string, claim: Claim | undefined): Use {
    if (claim?.field.config === BUILTIN) this.builtin = true;
    return { spelling: claim?.spelling ?? spelling, index, position: this.position++, scope, claim };
  }

  private long(arg: string, value: string | undefined, index: number, scope: string): Use {
    const equals = arg.indexOf("=");
    const spelling = equals < 0 ? arg : arg.slice(0, equals);
    const claim = this.table.find(spelling, scope);
    const use = this.use(spelling, index, scope, claim);
    if (equals >= 0) use.attached = arg.slice(equals + 1);
    else if (value !== undefined) {
      const takes = claim?.flag.takes ?? "value";
      if (takes === "value") use.next = value;
      // Where no word follows, a long flag reads the same whatever it turns out to be.
      const doubtful = !claim || claim.field.config === BUILTIN;
      if (doubtful && !this.doubts.has(spelling)) this.doubts.set(spelling, takes);
    }
    return use;
  }

  private cluster(arg: string, value: string | undefined, index: number, scope: string): Use[] {
    const uses: Use[] = [];
    const { help, version } = this.table.builtins;
    for (let at = 1; at < arg.length; at++) {
      const spelling = `-${String.fromCodePoint(arg.codePointAt(at) as number)}`;
      const claim = this.find(spelling, scope);
      const use = this.use(spelling, index, scope, claim);
      uses.push(use);
      // `-hv` is two flags, although `--help` may have a value.
      const takes = claim?.field === help ? "nothing" : (claim?.flag.takes ?? "value");
      if (takes === "nothing" && arg[at + 1] !== "=") continue;
      const rest = arg.slice(at + spelling.length - 1);
      if (!claim) {
        // `-host` is somebody else's flag, and no call for help.
        const asking = uses.findIndex((each) => each.claim && [help, version].includes(each.claim.field));
        use.tail = arg.slice(asking < 0 ? at : asking + 1);
        if (asking >= 0) uses.splice(asking, uses.length, use);
      }
      if (rest) use.attached = rest[0] === "=" ? rest.slice(1) : rest;
      else if (takes === "value") use.next = value;
      break;
    }
    return uses;
  }

  /** Word processors turn `--` into `—` or `–`. Before a known name that is a mistake, and elsewhere just text. */
  private pasted(arg: string, value: string | undefined, index: number, scope: string): Use[] | undefined {
    const [, dashes = "", name, attached] = /^([-\u2013\u2014\u2212]+)([^=]*)(=?)/.exec(arg) ?? [];
    const claim = this.find(`--${name}`, scope) ?? this.find(`-${name}`, scope);
    if (!claim) return undefined;
    const next = claim.flag.takes === "value" && !attached ? value : undefined;
    return [{ ...this.use(claim.spelling, index, scope, undefined), next, pasted: dashes }];
  }
}

/** Whether the flag stands where another flag's value should be, as in `--tag --typo`. */
export function isMissedValue({ follows }: Use, table: Table): boolean {
  return !!follows && table.find(follows.spelling, follows.scope)?.flag.takes === "value";
}

function isPasted(arg: string): boolean {
  return /^-?[\u2013\u2014\u2212]/.test(arg);
}
