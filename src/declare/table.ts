// The flag table: which flag each spelling means, and which declarations cannot live together.

import { choicesOf, type Declaration, type Field, takes } from "../model/field.js";
import type { Claim, Flag } from "../model/flag.js";
import { kebab } from "../model/names.js";
import { NONE } from "../model/objects.js";
import { isActive } from "../model/scope.js";
import { SecretFilter } from "../text/secret-filter.js";
import { BUILTIN, type Builtins } from "./builtins.js";
import { builtinCollision, checkSharing, positionalCollision, spellingCollision } from "./collisions.js";
import { ScopeIndex } from "./scope-index.js";

const WORDS = "words";

export class Table {
  readonly configs: Declaration[] = [];
  readonly flags: Flag[] = [];

  /** Grows with every declaration, so that what was computed from an older table can tell. */
  version = 0;
  builtins!: Builtins;
  /** Long names that some config calls secret. They are so in every command, since all read the same files. */
  readonly secrets = new Set<string>();
  /** The file keys of record flags. What lies below one is its value, not more flags. */
  readonly records = new Set<string>();
  private readonly claims = new ScopeIndex<Claim>();
  private filter?: { readonly version: number; readonly secrets: SecretFilter };
  private builtinClaims = new Map<string, Claim>();
  /** Each config's positionals, all under one key. */
  private readonly positionals = new ScopeIndex<readonly Field[]>();

  constructor(builtins: Builtins) {
    this.setBuiltins(builtins);
  }

  /** Throws before it changes anything. Returns the claims that are new. */
  add(config: Declaration): Claim[] {
    const positionals = config.fields.filter((field) => field.meta.positional);
    if (positionals.length) this.checkPositionals(config, positionals);
    this.checkSpellings(config);

    this.version++;
    this.configs.push(config);
    const added: Claim[] = [];
    for (const scope of config.scopes) {
      if (positionals.length) this.positionals.add(scope, WORDS, positionals);
      for (const field of config.fields) this.addField(field, scope, added);
    }
    return added;
  }

  setBuiltins(builtins: Builtins): void {
    const claims = new Map<string, Claim>();
    for (const field of Object.values(builtins) as (Field | undefined)[]) {
      if (!field) continue;
      const flag = newFlag(field, "");
      for (const spelling of field.meta.short ? [field.long, `-${field.meta.short}`] : [field.long]) {
        const rival = this.claimsOn(spelling)[0] ?? claims.get(spelling);
        if (rival && !isYielded(spelling, field)) throw builtinCollision(spelling, rival.field, field);
        const claim = { spelling, negated: false, field, flag, since: this.version + 1 };
        flag.claims.push(claim);
        if (!claims.has(spelling)) claims.set(spelling, claim);
      }
    }
    this.version++;
    this.builtins = builtins;
    this.builtinClaims = claims;
  }

  /** What a spelling means on the command line of `command`. */
  find(spelling: string, command: string): Claim | undefined {
    for (const claim of this.claims.inherited(command, spelling)) if (claim.flag.takes !== "word") return claim;
    return this.builtinClaims.get(spelling);
  }

  /** The claims on a spelling in every scope. */
  claimsOn(spelling: string): readonly Claim[] {
    return this.claims.overlapping("", spelling);
  }

  /** Every claim that works on the command line of `command`. */
  claimsIn(command: string): Claim[] {
    const spellings = new Set([...this.claims.keys(command), ...this.builtinClaims.keys()]);
    return [...spellings].flatMap((spelling) => this.find(spelling, command) ?? []);
  }

  /** The flags that give the field its value when `command` runs. The same name in another command is another flag. */
  flagsOf(field: Field, command: string): Flag[] {
    const { config, long } = field;
    if (config === BUILTIN) return [(this.builtinClaims.get(long) as Claim).flag];
    if (isActive(config, command)) return this.claims.inherited(command, long).map(({ flag }) => flag);
    return [...new Set(config.scopes.flatMap((scope) => this.flagsOf(field, scope)))];
  }

  positionalsIn(command: string): readonly Field[] {
    return this.positionals.inherited(command, WORDS).at(-1) ?? NONE;
  }

  isSecret(field: Field): boolean {
    return this.secrets.has(field.name);
  }

  /** For echoing input. It knows every spelling and named variable of the secret flags. */
  secretFilter(): SecretFilter {
    if (this.filter?.version !== this.version) {
      const flags = this.flags.filter((flag) => this.isSecret(flag.fields[0]));
      const spellings = flags.flatMap((flag) => flag.claims).map(({ spelling }) => spelling);
      const longs = spellings.flatMap((each) => (each[1] === "-" ? each.slice(2) : []));
      const letters = spellings.flatMap((each) => (each[1] === "-" ? [] : each.slice(1)));
      const variables = flags.flatMap((flag) => flag.envs).filter((name) => name !== undefined);
      this.filter = { version: this.version, secrets: new SecretFilter([...longs, ...variables], letters) };
    }
    return this.filter.secrets;
  }

  private checkPositionals(config: Declaration, fields: readonly Field[]): void {
    const signature = (set: readonly Field[]): string =>
      set.map(({ name, meta }) => `${name} ${meta.positional}`).join();
    for (const others of config.scopes.flatMap((scope) => this.positionals.overlapping(scope, WORDS))) {
      if (signature(others) !== signature(fields)) throw positionalCollision(others, fields);
    }
  }

  private checkSpellings(config: Declaration): void {
    const taken = new Map<string, Field>();
    for (const field of config.fields) {
      for (const spelling of spellingsOf(field)) {
        const sibling = taken.get(spelling);
        if (sibling) throw spellingCollision(spelling, sibling, field);
        taken.set(spelling, field);
        const builtin = this.builtinClaims.get(spelling)?.field;
        if (builtin && !isYielded(spelling, builtin)) throw builtinCollision(spelling, field, builtin);
        for (const scope of config.scopes) this.checkRivals(spelling, field, scope);
      }
    }
  }

  private checkRivals(spelling: string, field: Field, scope: string): void {
    for (const claim of this.claims.overlapping(scope, spelling)) {
      if (claim.field.name !== field.name || claim.negated !== isNegation(spelling, field)) {
        throw spellingCollision(spelling, claim.field, field);
      }
      if (spelling === field.long) checkSharing(claim.flag, field);
    }
  }

  private addField(field: Field, scope: string, added: Claim[]): void {
    let flag = this.claims.inherited(scope, field.long).find((claim) => claim.flag.scope === scope)?.flag;
    if (flag) {
      const choices = choicesOf(field.type);
      flag.choices = flag.choices?.filter((choice) => choices?.includes(choice));
      flag.fields.push(field);
    } else {
      flag = newFlag(field, scope);
      this.flags.push(flag);
    }
    for (const spelling of spellingsOf(field)) {
      if (flag.claims.some((claim) => claim.spelling === spelling)) continue;
      const claim = { spelling, negated: isNegation(spelling, field), field, flag, since: this.version };
      this.claims.add(scope, spelling, claim);
      flag.claims.push(claim);
      added.push(claim);
    }
    const { env, secret, aliases = NONE } = field.meta;
    if (env !== false && !flag.envs.includes(env)) flag.envs.push(env);
    if (secret) this.secrets.add(field.name);
    if (field.type.kind === "record") for (const name of [field.name, ...aliases]) this.records.add(kebab(name));
  }
}

function newFlag(field: Field, scope: string): Flag {
  return { scope, takes: takes(field), fields: [field], claims: [], envs: [], choices: choicesOf(field.type) };
}

/** A config may take `-h` and `--version` for itself. */
function isYielded(spelling: string, builtin: Field): boolean {
  return builtin.name === "version" || (builtin.name === "help" && spelling === "-h");
}

function spellingsOf(field: Field): string[] {
  const { aliases, short, positional } = field.meta;
  const names = aliases ? [field.name, ...aliases] : [field.name];
  const spellings = aliases ? names.map((name) => `--${name}`) : [field.long];
  if (field.type.kind === "boolean" && !positional) {
    for (const name of names) if (!name.startsWith("no-")) spellings.push(`--no-${name}`);
  }
  if (short) spellings.push(`-${short}`);
  return spellings;
}

function isNegation(spelling: string, field: Field): boolean {
  return spelling.startsWith("--no-") && spelling !== field.long && !field.meta.aliases?.includes(spelling.slice(2));
}
