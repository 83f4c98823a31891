// Decides how much of the user's input a message may show. Every record passes through here before it is worded.

import type { Binding } from "../argv/bind.js";
import type { Word } from "../argv/positionals.js";
import type { Occurrence } from "../argv/scan.js";
import type { FlagTable } from "../declare/table.js";
import type { Place } from "../diagnostics/records.js";
import { type FieldInput, UserText } from "../diagnostics/user-text.js";
import type { LookupScope } from "../model/scope.js";
import { withoutFileContent } from "./parser-message.js";
import { type SecretFilter, secretFilterOf } from "./secret-filter.js";
import { isLongSecret, rawTextsIn, SecretValues, textsIn } from "./secret-values.js";

/** A record in which each `UserText` has become the part that may be shown, or `undefined` if none may. */
export type Redacted<R> = { readonly [K in keyof R]: NonNullable<R[K]> extends UserText ? string | undefined : R[K] };

interface ConfigSecrets {
  readonly hasSecretField: boolean;
  /** Every config's long secrets, and this one's short ones. */
  readonly values: SecretValues;
  readonly longValues: SecretValues;
}

export class Redactor {
  /** The first thing that a transform threw and that holds no secret. */
  cause?: { readonly cause: unknown };
  private allSecrets?: string[];
  private readonly filter: SecretFilter;
  private readonly configs = new Map<readonly FieldInput[], ConfigSecrets>();

  constructor(
    private readonly table: FlagTable,
    private readonly findSecrets: () => string[] = () => [],
  ) {
    this.filter = secretFilterOf(table);
  }

  redact<R extends object>(record: R): Redacted<R> {
    const entries = Object.entries(record).map(([key, value]) => {
      if (value instanceof UserText) return [key, this.safePart(value)];
      const source = (value as Place | undefined)?.source;
      return [key, source ? { ...value, source: this.filter.cutSource(source) } : value];
    });
    return Object.fromEntries(entries);
  }

  private safePart({ text: whole, origin }: UserText): string | undefined {
    const { filter, table } = this;
    // What follows `-----BEGIN` may be a private key.
    const text = whole.startsWith("----") ? whole.replace(/\s.*/s, "…") : whole;
    switch (origin.kind) {
      case "value":
        return origin.owners.some((owner) => this.isSecret(owner)) ? undefined : filter.cut(text);
      case "word":
        return this.mayBeSecret(origin.word, origin.binding) ? undefined : filter.cut(text);
      case "flag-after-dashes":
        if (this.mayBeSecret(origin.word, origin.binding)) return undefined;
        return this.withoutGluedValue(text[1] === "-" ? (text.split("=", 1)[0] as string) : text.slice(0, 2));
      case "flag":
        return origin.afterBare && table.isSecret(origin.afterBare) ? "-…" : this.flagName(text, origin.scope);
      case "dashed-value":
        return table.isSecret(origin.field) ? undefined : filter.cut(this.withoutValues(text, origin.scope));
      case "key":
        return filter.cut(text.replace(/(?<=[=:]).+/s, "…"));
      case "path":
        return filter.cut(text);
      case "response-file":
        return origin.afterFlag && this.mayTakeSecret(origin.afterFlag) ? "@…" : filter.cut(text);
      case "author-message":
        return this.secretsOf(origin.config).values.hideIn(text);
      case "library-message": {
        const { hasSecretField, values } = this.secretsOf(origin.config);
        // A library may quote its input in any form, and an object that it prints may hold any field.
        const isRisky = (origin.subject && this.isSecret(origin.subject)) || (hasSecretField && text.includes("{"));
        return isRisky ? undefined : values.hideIn(text);
      }
      case "thrown-message": {
        // A SyntaxError quotes a piece of its input, which `hideIn` would not recognise.
        const isRisky = (origin.error as Error | undefined)?.name === "SyntaxError" || this.holdsSecret(origin.seen);
        if (isRisky) return undefined;
        const { longValues } = this.secretsOf(origin.config);
        const shown = longValues.hideIn(text).trim().split(/\r?\n/, 1)[0] || undefined;
        if (shown && !this.cause && longValues.isAbsentFrom(origin.error)) this.cause = { cause: origin.error };
        return shown;
      }
      case "parser-message":
        return withoutFileContent(text, origin.fileText);
    }
  }

  private isSecret(input: FieldInput): boolean {
    return this.isWhollySecret(input) || this.strayedSecrets(input).length > 0;
  }

  /** In `--token= abc`, the positional's word is probably the token. So it is if the flag is not declared yet. */
  private strayedSecrets({ given }: FieldInput): string[] {
    const { table } = this;
    const lacksItsSecret = ({ spelling, scope, attached }: Occurrence): boolean => {
      const flag = table.find(spelling, scope);
      if (flag && !table.isSecret(flag.field)) return false;
      return attached === "" || (attached === undefined && flag?.arity === "attached");
    };
    return given?.wordsAfterFlags?.filter(({ after }) => lacksItsSecret(after)).map(({ text }) => text) ?? [];
  }

  /** In `--token -n0pe`, what reads as the flag `-n` with a value is probably the token. */
  private isWhollySecret({ field, given }: FieldInput): boolean {
    const { table } = this;
    const followsSecretFlag = ({ follows, afterBare }: Occurrence): boolean => {
      if (afterBare && table.isSecret(afterBare)) return true;
      const before = follows && table.find(follows.spelling, follows.scope);
      return before?.arity === "value" && table.isSecret(before.field);
    };
    return table.isSecret(field) || !!given?.occurrences?.some(followsSecretFlag);
  }

  /** Whether any of the fields is secret, or has input that names a secret flag. */
  private holdsSecret(fields: readonly FieldInput[]): boolean {
    const namesSecret = (text: string): boolean => this.filter.tailOf(text, text.length) !== "";
    return fields.some((each) => this.isSecret(each) || rawTextsIn(each.given?.raws).some(namesSecret));
  }

  /** A word after a secret flag may be the rest of an unquoted secret, and one after `--unknown=` that flag's value. */
  private mayBeSecret({ index, after }: Word, { args, route }: Binding): boolean {
    const { table } = this;
    const flag = after && table.find(after.spelling, after.scope);
    if (flag ? table.isSecret(flag.field) : after?.attached === "") return true;
    if (table.positionalsIn(route.command.path).some((field) => table.isSecret(field))) return true;
    // In `token = abc` and `token=a b`, the secret's name is in one of the two words before.
    const wordsBefore = args.slice(Math.max(index - 2, after ? after.index + 1 : 0), index);
    return wordsBefore.some((word) => this.filter.tailOf(`${word} x`));
  }

  /** Without clusters, `-pHunter2` is one unknown flag, and all but its first letter may be a value. */
  private flagName(spelling: string, scope: LookupScope): string {
    const letter = this.table.find(spelling.slice(0, 2), scope);
    const isSecretLetter = !!letter && this.table.isSecret(letter.field);
    const mayHoldValue = /^-[^-].+$/su.test(spelling) && (isSecretLetter || !/^-[a-z-]+$/.test(spelling));
    return mayHoldValue ? `${spelling.slice(0, 2)}…` : this.withoutGluedValue(spelling);
  }

  private withoutGluedValue(spelling: string): string {
    const name = spelling.replace(/(?<=..)[\s:].*/s, "…");
    // A letter or two after a secret's name is a typo, not a value.
    return this.filter.tailOf(name).length > 2 ? this.filter.cut(name) : name;
  }

  /** An argument made of flags, up to the first thing that may be an unknown flag's value. */
  private withoutValues(arg: string, scope: LookupScope): string {
    const [, names = "", rest = ""] = /^((?:\s*(?:--[^\s=]*|-\S(?!\S)))*)(.*)/s.exec(arg.slice(0, 200)) ?? [];
    if (!rest.trim()) return arg;
    if (rest[0] === "=") return `${names}=…`;
    const isSwitch = (letter: string): boolean => this.table.find(`-${letter}`, scope)?.arity === "nothing";
    if (!names && [...rest.slice(1)].every(isSwitch)) return arg;
    return `${names}${/^\s*-\S/.exec(rest)?.[0] ?? ""}…`;
  }

  /** An unknown flag may be a secret one that is declared later. */
  private mayTakeSecret(arg: string): boolean {
    const matches = this.table.findEverywhere(arg[1] === "-" ? arg : `-${arg.at(-1)}`);
    return !matches.length || matches.some(({ field }) => this.table.isSecret(field));
  }

  /** A schema's message may quote any field of its config. */
  private secretsOf(config: readonly FieldInput[]): ConfigSecrets {
    const known = this.configs.get(config);
    if (known) return known;
    const secretTexts = (each: FieldInput): string[] => {
      const texts = [...rawTextsIn(each.given?.raws), ...textsIn(each.input)];
      if (!this.isSecret(each)) return texts.map((text) => this.filter.tailOf(text));
      if (each.field.type.kind === "list" && !this.isWhollySecret(each)) return this.strayedSecrets(each);
      return each.given ? texts : textsIn(each.field.fallback());
    };
    this.allSecrets ??= this.findSecrets().filter(isLongSecret);
    const texts = [...config.flatMap(secretTexts), ...this.allSecrets];
    const secrets = {
      hasSecretField: config.some((each) => this.isSecret(each)),
      values: new SecretValues(texts),
      longValues: new SecretValues(texts.filter(isLongSecret)),
    };
    this.configs.set(config, secrets);
    return secrets;
  }
}
