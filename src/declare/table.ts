// The flag table: which flag each spelling means, and which declarations cannot live together.

import { choicesOf, type Declaration, type Field } from "../model/field.js";
import type { Flag, Spelling } from "../model/flag.js";
import { kebab } from "../model/names.js";
import { NONE } from "../model/objects.js";
import { type CommandScope, covers, isActive, overlap } from "../model/scope.js";
import { SecretFilter } from "../text/secret-filter.js";
import { BUILTIN, type Builtins, canBeTakenOver } from "./builtins.js";
import { builtinCollision, checkSharing, positionalCollision, spellingCollision } from "./collisions.js";
import { ScopeIndex } from "./scope-index.js";
import { isNegation, newFlag, newSpelling, spellingsOf } from "./spellings.js";

const WORDS = "words";

/** A field, and the spellings that it asks for. */
interface FieldSpellings {
  readonly field: Field;
  readonly spellings: readonly string[];
}

export class FlagTable {
  readonly configs: Declaration[] = [];
  readonly flags: Flag[] = [];

  /** Grows with every declaration, so that what was computed from an older table can tell. */
  version = 0;
  builtins!: Builtins;
  /** Long names that some config calls secret. They are so in every command, since all read the same files. */
  readonly secrets = new Set<string>();
  /** The file keys of record and JSON flags. What lies below one is its value, not more flags. */
  readonly records = new Set<string>();
  private readonly claims = new ScopeIndex<Spelling>();
  private filter?: { readonly version: number; readonly secrets: SecretFilter };
  private builtinClaims = new Map<string, Spelling>();
  /** Each config's positionals, all under one key. */
  private readonly positionals = new ScopeIndex<CommandScope & { readonly fields: readonly Field[] }>();

  constructor(builtins: Builtins) {
    this.setBuiltins(builtins);
  }

  /** Throws before it changes anything. Returns the claims that are new. */
  add(config: Declaration): Spelling[] {
    const positionals = config.fields.filter((field) => field.meta.positional);
    if (positionals.length) this.checkPositionals(config, positionals);
    const wishes = config.fields.map((field): FieldSpellings => ({ field, spellings: spellingsOf(field) }));
    this.checkSpellings(wishes);

    this.version++;
    this.configs.push(config);
    const added: Spelling[] = [];
    for (const scope of config.scopes) {
      if (positionals.length) this.positionals.add(scope, WORDS, { scope, alone: config.alone, fields: positionals });
      for (const wish of wishes) this.addField(wish, scope, added);
    }
    return added;
  }

  setBuiltins(builtins: Builtins): void {
    const claims = new Map<string, Spelling>();
    for (const field of Object.values(builtins) as (Field | undefined)[]) {
      if (!field) continue;
      const flag = newFlag(field, "");
      if (field.meta.env) flag.variables.push(field.meta.env);
      // `--version` has no `--no-` form.
      for (const spelling of spellingsOf(field).filter(
        (each) => field.type.kind !== "boolean" || !isNegation(each, field),
      )) {
        const rival = this.findEverywhere(spelling)[0] ?? claims.get(spelling);
        if (rival && !canBeTakenOver(spelling, field)) throw builtinCollision(spelling, rival.field, field);
        const claim = newSpelling(spelling, field, flag, this.version + 1);
        flag.spellings.push(claim);
        if (!claims.has(spelling)) claims.set(spelling, claim);
      }
    }
    this.version++;
    this.builtins = builtins;
    this.builtinClaims = claims;
  }

  /** What a spelling means on the command line of `command`. */
  find(spelling: string, command: string): Spelling | undefined {
    for (const claim of this.claims.inherited(command, spelling)) {
      if (claim.arity !== "word" && covers(claim.flag, command)) return claim;
    }
    return this.builtinClaims.get(spelling);
  }

  /** The claims on a spelling in every scope. */
  findEverywhere(spelling: string): readonly Spelling[] {
    return this.claims.overlapping("", spelling);
  }

  /** Every claim that works on the command line of `command`. */
  spellingsIn(command: string): Spelling[] {
    const spellings = new Set([...this.claims.keys(command), ...this.builtinClaims.keys()]);
    return [...spellings].flatMap((spelling) => this.find(spelling, command) ?? []);
  }

  /** The flags that give the field its value when `command` runs. The same name in another command is another flag. */
  flagsOf(field: Field, command: string): Flag[] {
    const { config, long } = field;
    if (config === BUILTIN) return [(this.builtinClaims.get(long) as Spelling).flag];
    if (!isActive(config, command)) return [...new Set(config.scopes.flatMap((scope) => this.flagsOf(field, scope)))];
    const flags: Flag[] = [];
    for (const { flag } of this.claims.inherited(command, long)) if (covers(flag, command)) flags.push(flag);
    return flags;
  }

  positionalsIn(command: string): readonly Field[] {
    return this.positionals.inherited(command, WORDS).find((each) => covers(each, command))?.fields ?? NONE;
  }

  isSecret(field: Field): boolean {
    return this.secrets.has(field.name);
  }

  /** For echoing input. It knows every spelling and named variable of the secret flags. */
  secretFilter(): SecretFilter {
    if (this.filter?.version !== this.version) {
      const flags = this.flags.filter((flag) => this.isSecret(flag.fields[0]));
      const spellings = flags.flatMap((flag) => flag.spellings).map(({ text }) => text);
      const longs = spellings.flatMap((each) => (each[1] === "-" ? each.slice(2) : []));
      const letters = spellings.flatMap((each) => (each[1] === "-" ? [] : each.slice(1)));
      const variables = flags.flatMap((flag) => flag.variables).filter((name) => name !== undefined);
      this.filter = { version: this.version, secrets: new SecretFilter([...longs, ...variables], letters) };
    }
    return this.filter.secrets;
  }

  private checkPositionals(config: Declaration, fields: readonly Field[]): void {
    const signature = (set: readonly Field[]): string =>
      set.map(({ name, meta }) => `${name} ${meta.positional}`).join();
    for (const scope of config.scopes) {
      const rival = this.positionals
        .overlapping(scope, WORDS)
        .find((each) => overlap(each, { scope, alone: config.alone }) && signature(each.fields) !== signature(fields));
      if (rival) throw positionalCollision(rival.fields, fields);
    }
  }

  private checkSpellings(wishes: readonly FieldSpellings[]): void {
    const taken = new Map<string, Field>();
    for (const { field, spellings } of wishes) {
      for (const spelling of spellings) {
        const sibling = taken.get(spelling);
        if (sibling) throw spellingCollision(spelling, sibling, field);
        taken.set(spelling, field);
        const builtin = this.builtinClaims.get(spelling)?.field;
        if (builtin && !canBeTakenOver(spelling, builtin)) throw builtinCollision(spelling, field, builtin);
        for (const scope of field.config.scopes) this.checkRivals(spelling, field, scope);
      }
    }
  }

  private checkRivals(spelling: string, field: Field, scope: string): void {
    for (const claim of this.claims.overlapping(scope, spelling)) {
      if (!overlap(claim.flag, { scope, alone: field.config.alone })) continue;
      if (claim.field.name !== field.name || claim.negated !== isNegation(spelling, field)) {
        throw spellingCollision(spelling, claim.field, field);
      }
      if (spelling === field.long) checkSharing(claim.flag, field);
    }
  }

  private addField({ field, spellings }: FieldSpellings, scope: string, added: Spelling[]): void {
    let flag = this.claims
      .inherited(scope, field.long)
      .find(({ flag }) => flag.scope === scope && flag.alone === !!field.config.alone)?.flag;
    if (flag) {
      const choices = choicesOf(field.type);
      flag.choices = flag.choices?.filter((choice) => choices?.includes(choice));
      flag.fields.push(field);
    } else {
      flag = newFlag(field, scope);
      this.flags.push(flag);
    }
    for (const spelling of spellings) {
      if (flag.spellings.some((claim) => claim.text === spelling)) continue;
      const claim = newSpelling(spelling, field, flag, this.version);
      this.claims.add(scope, spelling, claim);
      flag.spellings.push(claim);
      added.push(claim);
    }
    const { env, secret, aliases = NONE } = field.meta;
    if (env !== false && !flag.variables.includes(env)) flag.variables.push(env);
    if (secret) this.secrets.add(field.name);
    if (field.type.kind === "record" || field.type.kind === "json")
      for (const name of [field.name, ...aliases]) this.records.add(kebab(name));
  }
}
