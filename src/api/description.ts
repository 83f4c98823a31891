// What `describe()` returns. Later versions may add members.

export type Json = string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json };

/** The kind of value that a flag takes. A bigint's bounds are strings. */
export type TypeDescription = (
  | {
      readonly kind: "boolean" | "string" | "date" | "json";
      /** For a boolean: the words of its own that the schema also takes. */
      readonly words?: readonly string[];
    }
  | {
      readonly kind: "number" | "bigint" | "count";
      readonly integer?: boolean;
      readonly min?: number | string;
      readonly max?: number | string;
      readonly exclusiveMin?: boolean;
      readonly exclusiveMax?: boolean;
    }
  /** A shared flag has the choices that its configs have in common. */
  | { readonly kind: "enum"; readonly choices: readonly string[] }
  | { readonly kind: "union"; readonly members: readonly TypeDescription[] }
  | { readonly kind: "list" | "record"; readonly item: TypeDescription }
  | {
      readonly kind: "tuple";
      readonly items: readonly TypeDescription[];
      /** How many items must be given. */
      readonly least: number;
      readonly rest?: TypeDescription;
    }
) & {
  /** The schema may take other input too, as under `.catch` or `z.preprocess`. */
  readonly open?: boolean;
};

/** A member of a discriminated union that has a flag. */
export interface MemberDescription {
  /** The long name of the flag or positional that chooses the member. */
  readonly discriminator: string;
  /** Its values that do so. */
  readonly choices: readonly string[];
  /** The same as a user types it: `--kind s3`. */
  readonly when: string;
  /** Whether the flag is required in this member. */
  readonly required: boolean;
}

/** One flag or positional, as it is within `command`. A shared one appears once. */
export interface FlagDescription {
  /** The long name, without dashes. */
  readonly name: string;
  /** The command that it belongs to, or `""` when it is global. */
  readonly command: string;
  /** The configs that declare it, `null` for one with no name. Empty for a built-in flag. */
  readonly configs: readonly (string | null)[];
  readonly shorts: readonly string[];
  readonly aliases: readonly string[];
  /** Former long names, which still work and are shown nowhere. */
  readonly oldNames?: readonly string[];
  readonly env: readonly string[];
  readonly type: TypeDescription;
  /** The default of each config that has one, and in a union of each member, named by its choices. Empty for a secret. */
  readonly defaults: readonly {
    readonly config: string | null;
    /** A bigint or a date is a string. */
    readonly value: Json;
    readonly members?: readonly string[];
    /** It is what a transform would give, and not what a user would type. */
    readonly transformed?: boolean;
  }[];
  /** Present if the flag counts only in some members of a union. `required` is then false. */
  readonly members?: readonly MemberDescription[];
  readonly required: boolean;
  readonly hidden: boolean;
  readonly secret: boolean;
  readonly path: boolean;
  readonly positional: boolean | "trailing";
  /** Whether `--no-name` works. */
  readonly negatable: boolean;
  readonly separator: string | false;
  readonly conflicts: readonly string[];
  readonly requires: readonly string[];
  readonly help?: string;
  readonly placeholder?: string;
  /** What to show in place of `defaults`, or `false` for nothing. */
  readonly defaultText?: string | false;
  readonly bare?: string;
  readonly greedy?: boolean;
  readonly allowDash?: boolean;
  /** No variable or config file sets it. */
  readonly argvOnly?: boolean;
  /** The text that `--no-name` means, for a flag with a value. */
  readonly negated?: string;
  readonly negatedShorts?: readonly string[];
  /** `false` if it does not work in the subcommands of `command`. */
  readonly subcommands?: boolean;
  readonly deprecated?: string;
}

export interface ConfigDescription {
  /** `null` if it has none, and for a command's own fields. */
  readonly name: string | null;
  readonly description?: string;
  /** Empty when the config is global. */
  readonly commands: readonly string[];
  /** `false` if it does not belong to their subcommands. */
  readonly subcommands?: boolean;
  readonly library?: boolean;
  /** The long names of its fields. */
  readonly flags: readonly string[];
}

/** What the program and a command both have. */
export interface CommandLineDescription {
  readonly usage?: string;
  readonly examples?: readonly string[];
  readonly footer?: string;
  /** These two are as they hold for it, also when inherited. */
  readonly allowUnknown?: boolean;
  readonly passThrough?: boolean | "all";
}

export interface CommandDescription extends CommandLineDescription {
  readonly deprecated?: string;
  /** The whole path: `"db migrate"`. */
  readonly name: string;
  readonly description?: string;
  /** Its heading in its parent's list of commands. */
  readonly group?: string;
  readonly aliases: readonly string[];
  readonly hidden: boolean;
  readonly default: boolean;
  /** False for a group that only holds subcommands. */
  readonly runnable: boolean;
}

/** Everything declared so far, as JSON-safe data. */
export interface Description extends CommandLineDescription {
  readonly name: string;
  readonly version?: string;
  readonly description?: string;
  readonly examples: readonly string[];
  readonly clusters?: boolean;
  readonly dialect?: "yargs";
  readonly envPrefix?: string;
  readonly envFiles?: readonly string[];
  readonly secretFiles?: boolean;
  readonly workers?: boolean;
  readonly signals?: boolean | readonly string[];
  readonly configFile?: {
    readonly flag: string;
    readonly search: readonly string[];
    readonly merge?: boolean;
    readonly env?: string;
    readonly negatable?: boolean;
    readonly unknownKeys?: "error" | "warn" | "ignore";
    /** The program finds and reads its files itself. */
    readonly loader?: boolean;
  };
  /** Each parent comes before its subcommands. */
  readonly commands: readonly CommandDescription[];
  readonly configs: readonly ConfigDescription[];
  readonly flags: readonly FlagDescription[];
}
