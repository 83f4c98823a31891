// The flag table: which flag each spelling means, and which declarations cannot live together.

import { append, NONE } from "../objects.js";
import { builtinCollision, checkSharing, positionalCollision, spellingCollision } from "./collisions.js";
import { choicesOf, type Declaration, type Field, type Takes, takes, within } from "./field.js";
import { envName, kebab } from "./names.js";
import { BUILTIN, type Builtins } from "./program.js";

/** The fields that share one long name in one scope. */
export interface Flag {
  readonly scope: string;
  readonly takes: Takes;
  readonly fields: [Field, ...Field[]];
  readonly claims: Claim[];
  /** The `meta.env` of its fields, where `undefined` asks for the name derived from `envPrefix`. */
  readonly envs: (string | undefined)[];
  /** The choices that all its fields have. */
  choices?: string[];
}

/** One way to write a flag: `--color`, `--no-color`, `-c`. */
export interface Claim {
  readonly spelling: string;
  readonly negated: boolean;
  /** The field that first asked for this spelling. */
  readonly field: Field;
  readonly flag: Flag;
  /** The table's version once it had this claim. */
  readonly since: number;
}

export class Table {
  readonly configs: Declaration[] = [];
  readonly flags: Flag[] = [];
  /** Whether any field has `conflicts` or `requires`. */
  hasRelations = false;
  hasDeprecated = false;
  /** Grows with every declaration, so that what was computed from an older table can tell. */
  version = 0;
  builtins!: Builtins;
  /** Long names that some config calls secret. They are so in every command, since all read the same files. */
  readonly secrets = new Set<string>();
  /** The file keys of record flags. What lies below one is its value, not more flags. */
  readonly records = new Set<string>();
  private readonly claims = new Map<string, Claim[]>();
  private builtinClaims = new Map<string, Claim>();
  private readonly positionals = new Map<string, readonly Field[]>();

  constructor(builtins: Builtins) {
    this.setBuiltins(builtins);
  }

  /** Throws before it changes anything. Returns the claims that are new. */
  add(config: Declaration): Claim[] {
    const positionals = config.fields.filter((field) => field.meta.positional);
    const spellings = config.fields.map(spellingsOf);
    if (positionals.length) this.checkPositionals(config, positionals);
    this.checkSpellings(config, spellings);

    this.version++;
    this.configs.push(config);
    const added: Claim[] = [];
    for (const scope of config.scopes) {
      if (positionals.length) this.positionals.set(scope, positionals);
      config.fields.forEach((field, i) => {
        this.addField(field, spellings[i] as string[], scope, added);
      });
    }
    return added;
  }

  setBuiltins(builtins: Builtins): void {
    const claims = new Map<string, Claim>();
    for (const field of Object.values(builtins) as (Field | undefined)[]) {
      if (!field) continue;
      const flag = newFlag(field, "");
      for (const spelling of field.meta.short ? [field.long, `-${field.meta.short}`] : [field.long]) {
        const rival = this.claims.get(spelling)?.[0] ?? claims.get(spelling);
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
    for (const claim of this.claims.get(spelling) ?? NONE) {
      if (claim.flag.takes !== "word" && within(command, claim.flag.scope)) return claim;
    }
    return this.builtinClaims.get(spelling);
  }

  /** The claims on a spelling in every scope. */
  claimsOn(spelling: string): readonly Claim[] {
    return this.claims.get(spelling) ?? NONE;
  }

  /** Every claim that works on the command line of `command`. */
  claimsIn(command: string): Claim[] {
    const spellings = new Set([...this.claims.keys(), ...this.builtinClaims.keys()]);
    return [...spellings].flatMap((spelling) => this.find(spelling, command) ?? []);
  }

  /** The flags with this field's long name, one for each scope that has it. */
  flagsOf(field: Field): Flag[] {
    const flags: Flag[] = [];
    const claims = field.config === BUILTIN ? [this.builtinClaims.get(field.long) as Claim] : this.claimsOn(field.long);
    for (const { flag } of claims) if (flag.fields[0].name === field.name) flags.push(flag);
    return flags;
  }

  positionalsIn(command: string): readonly Field[] {
    if (!this.positionals.size) return NONE;
    for (const [scope, fields] of this.positionals) if (within(command, scope)) return fields;
    return NONE;
  }

  isSecret(field: Field): boolean {
    return this.secrets.has(field.name);
  }

  private checkPositionals(config: Declaration, fields: readonly Field[]): void {
    const signature = (set: readonly Field[]): string =>
      set.map(({ name, meta }) => `${name} ${meta.positional}`).join();
    for (const [scope, others] of this.positionals) {
      if (meets(config, scope) && signature(others) !== signature(fields)) throw positionalCollision(others, fields);
    }
  }

  private checkSpellings(config: Declaration, spellings: readonly (readonly string[])[]): void {
    const taken = new Map<string, Field>();
    config.fields.forEach((field, i) => {
      for (const spelling of spellings[i] ?? NONE) {
        const sibling = taken.get(spelling);
        if (sibling) throw spellingCollision(spelling, sibling, field);
        taken.set(spelling, field);
        const builtin = this.builtinClaims.get(spelling)?.field;
        if (builtin && !isYielded(spelling, builtin)) throw builtinCollision(spelling, field, builtin);
        for (const claim of this.claimsOn(spelling)) {
          if (!meets(config, claim.flag.scope)) continue;
          if (claim.field.name !== field.name || claim.negated !== isNegation(spelling, field)) {
            throw spellingCollision(spelling, claim.field, field);
          }
          if (spelling === field.long) checkSharing(claim.flag, field);
        }
      }
    });
  }

  private addField(field: Field, spellings: readonly string[], scope: string, added: Claim[]): void {
    let flag = this.claimsOn(field.long).find((claim) => claim.flag.scope === scope)?.flag;
    if (flag) {
      const choices = choicesOf(field.type);
      flag.choices = flag.choices?.filter((choice) => choices?.includes(choice));
      flag.fields.push(field);
    } else {
      flag = newFlag(field, scope);
      this.flags.push(flag);
    }
    for (const spelling of spellings) {
      if (flag.fields.length > 1 && this.claimsOn(spelling).some((claim) => claim.flag === flag)) continue;
      const claim = { spelling, negated: isNegation(spelling, field), field, flag, since: this.version };
      append(this.claims, spelling, claim);
      flag.claims.push(claim);
      added.push(claim);
    }
    const { env, secret, conflicts, requires, aliases = NONE } = field.meta;
    if (field.meta.deprecated !== undefined) this.hasDeprecated = true;
    if (conflicts || requires) this.hasRelations = true;
    if (env !== false && !flag.envs.includes(env)) flag.envs.push(env);
    if (secret) this.secrets.add(field.name);
    if (field.type.kind === "record") for (const name of [field.name, ...aliases]) this.records.add(kebab(name));
  }
}

/** The variables that set a flag, the first winning. The order does not depend on that of the declarations. */
export function envNamesOf(flags: readonly Flag[], prefix: string | undefined): readonly string[] {
  const [first] = flags;
  if (!first || (!prefix && flags.length === 1 && first.envs.every((name) => !name))) return NONE;
  const names = flags.flatMap((flag) => flag.envs);
  const derived = prefix && names.includes(undefined) ? [envName(prefix, first.fields[0].name)] : [];
  return [...new Set([...names.filter((name) => name !== undefined).sort(), ...derived])];
}

function newFlag(field: Field, scope: string): Flag {
  return { scope, takes: takes(field), fields: [field], claims: [], envs: [], choices: choicesOf(field.type) };
}

/** A config may take `-h` and `--version` for itself. */
function isYielded(spelling: string, builtin: Field): boolean {
  return builtin.name === "version" || (builtin.name === "help" && spelling === "-h");
}

/** Whether the config is ever active together with those of `scope`. */
function meets(config: Declaration, scope: string): boolean {
  return config.scopes.some((mine) => within(mine, scope) || within(scope, mine));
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
