// The flag table: which flag each spelling means, and which declarations cannot live together.

import { configChoicesOf, type Declaration, type Field } from "../model/field.js";
import type { Flag, Spelling } from "../model/flag.js";
import { deepEqual, NONE } from "../model/objects.js";
import { type CommandScope, countsIn, covers, isActive, type LookupScope, overlap } from "../model/scope.js";
import { BUILTIN, type Builtins, canBeTakenOver } from "./builtins.js";
import { builtinCollision, checkSharing, checkSiblings, positionalCollision, spellingCollision } from "./collisions.js";
import { FileKeys } from "./file-keys.js";
import { ScopeIndex } from "./scope-index.js";
import { isNegation, isOldName, newFlag, newSpelling, spellingsOf } from "./spellings.js";

/** The one key under which a command's positionals are indexed. */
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
  hasOldNames = false;

  private readonly allSpellings: Spelling[] = [];
  readonly fileKeys = new FileKeys(this.allSpellings);
  private readonly spellings = new ScopeIndex<Spelling>();
  private builtinSpellings = new Map<string, Spelling>();
  private readonly positionals = new ScopeIndex<CommandScope & { readonly fields: readonly Field[] }>();

  constructor(builtins: Builtins) {
    this.setBuiltins(builtins);
  }

  /** Throws before it changes anything. */
  add(config: Declaration): void {
    const positionals = config.fields.filter((field) => field.meta.positional);
    if (positionals.length) this.checkPositionals(config, positionals);
    const requests = config.fields.map((field): FieldSpellings => ({ field, spellings: spellingsOf(field) }));
    this.checkSpellings(requests);

    this.version++;
    this.configs.push(config);
    for (const scope of config.scopes) {
      if (positionals.length) this.positionals.add(scope, WORDS, { scope, alone: config.alone, fields: positionals });
      for (const request of requests) this.addField(request, scope);
    }
  }

  /** The spellings that were added after the table had this version. */
  spellingsSince(version: number): Spelling[] {
    return this.allSpellings.slice(this.allSpellings.findLastIndex(({ since }) => since <= version) + 1);
  }

  /** A new table with only some of the configs. Its version is later than any of this table's. */
  filter(keeps: (config: Declaration) => boolean): FlagTable {
    const table = new FlagTable(this.builtins);
    table.version = this.version + 1;
    for (const config of this.configs.filter(keeps)) table.add(config);
    return table;
  }

  setBuiltins(builtins: Builtins): void {
    const byText = new Map<string, Spelling>();
    for (const field of Object.values(builtins) as (Field | undefined)[]) {
      if (!field) continue;
      const flag = newFlag(field, "");
      if (field.meta.env) flag.variables.push(field.meta.env);
      for (const text of spellingsOf(field)) {
        // `--version` has no `--no-` form.
        if (field.type.kind === "boolean" && isNegation(text, field)) continue;
        const rival = this.findEverywhere(text)[0] ?? byText.get(text);
        if (rival && !canBeTakenOver(text, field)) throw builtinCollision(text, rival.field, field);
        const spelling = newSpelling(text, field, flag, this.version + 1);
        flag.spellings.push(spelling);
        if (!byText.has(text)) byText.set(text, spelling);
      }
    }
    this.version++;
    this.builtins = builtins;
    this.builtinSpellings = byText;
  }

  /** What a spelling means on the command line of `command`. */
  find(spelling: string, command: LookupScope): Spelling | undefined {
    for (const match of this.spellings.inherited(command.path, spelling)) {
      if (match.arity !== "word" && countsIn(match.flag, command)) return match;
    }
    return this.builtinSpellings.get(spelling);
  }

  /** What a spelling means in each command that has it. */
  findEverywhere(spelling: string): readonly Spelling[] {
    return this.spellings.overlapping("", spelling);
  }

  /** Every spelling that works on the command line of `command`. */
  spellingsIn(command: LookupScope): Spelling[] {
    const spellings = new Set([...this.spellings.keys(command.path), ...this.builtinSpellings.keys()]);
    return [...spellings].flatMap((spelling) => this.find(spelling, command) ?? []);
  }

  /** The flags that give the field its value when `command` runs. The same name in another command is another flag. */
  flagsOf(field: Field, command: LookupScope): Flag[] {
    const { config, long } = field;
    if (config === BUILTIN) return [(this.builtinSpellings.get(long) as Spelling).flag];
    if (!isActive(config, command.path))
      return [...new Set(config.scopes.flatMap((path) => this.flagsOf(field, { path })))];
    const flags: Flag[] = [];
    for (const { flag } of this.spellings.inherited(command.path, long)) if (countsIn(flag, command)) flags.push(flag);
    return flags;
  }

  positionalsIn(command: string): readonly Field[] {
    return this.positionals.inherited(command, WORDS).find((each) => covers(each, command))?.fields ?? NONE;
  }

  isSecret(field: Field): boolean {
    return this.secrets.has(field.name);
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

  private checkSpellings(requests: readonly FieldSpellings[]): void {
    const taken = new Map<string, Field>();
    for (const { field, spellings } of requests) {
      for (const spelling of spellings) {
        const sibling = taken.get(spelling);
        if (sibling) checkSiblings(spelling, sibling, field);
        taken.set(spelling, field);
        const builtin = this.builtinSpellings.get(spelling)?.field;
        if (builtin && !canBeTakenOver(spelling, builtin)) throw builtinCollision(spelling, field, builtin);
        for (const scope of field.config.scopes) this.checkRivals(spelling, field, scope);
      }
    }
  }

  private checkRivals(spelling: string, field: Field, scope: string): void {
    for (const match of this.spellings.overlapping(scope, spelling)) {
      if (!overlap(match.flag, { scope, alone: field.config.alone })) continue;
      if (match.field.name !== field.name || match.negated !== isNegation(spelling, field)) {
        throw spellingCollision(spelling, match.field, field);
      }
      if (spelling === field.long) checkSharing(match.flag, field);
    }
  }

  private addField({ field, spellings }: FieldSpellings, scope: string): void {
    let flag = this.spellings
      .inherited(scope, field.long)
      .find(({ flag }) => flag.scope === scope && flag.alone === !!field.config.alone)?.flag;
    if (flag) {
      const choices = configChoicesOf(field);
      flag.choices = flag.choices?.filter((choice) => choices?.includes(choice));
      flag.fields.push(field);
    } else {
      flag = newFlag(field, scope);
      this.flags.push(flag);
    }
    for (const spelling of spellings) {
      const known = flag.spellings.find((match) => match.text === spelling);
      if (known?.isOld) known.isOld = isOldName(spelling, field);
      if (known) continue;
      const match = newSpelling(spelling, field, flag, this.version);
      this.spellings.add(scope, spelling, match);
      flag.spellings.push(match);
      this.allSpellings.push(match);
    }
    const { env, secret, argvOnly, oldNames } = field.meta;
    if (env !== false && !argvOnly && !flag.variables.some((each) => deepEqual(each, env))) flag.variables.push(env);
    if (oldNames) this.hasOldNames = true;
    if (secret) this.secrets.add(field.name);
  }
}
