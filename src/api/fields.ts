// The types of `flag()` and `arg()`. Each option that decides the value's type has a type parameter of its own, so the
// options stay an ordinary object type, and TypeScript reports a wrong one where it stands.

import type { FieldMeta } from "./specs.js";

/** What `flag()` and `arg()` give: a default with its options, for `defaults`. `T` is the type of the value. */
export interface Field<T> {
  readonly "~zargs-ts.field": { readonly types?: { readonly value: T } };
}

export interface Named {
  string: string;
  number: number;
  integer: number;
  bigint: bigint;
  boolean: boolean;
}

export type ItemOf<T> = T extends readonly (infer Item)[] ? Item : T extends object ? T[keyof T] : NonNullable<T>;

/** A value of the default's shape, with this in place of each item. */
export type Holding<T, Item> = T extends null
  ? Item | null
  : T extends readonly unknown[]
    ? Item[]
    : T extends object
      ? { [key: string]: Item }
      : Item;

/** A default that is not an object, and so cannot be mistaken for options. */
export type SimpleDefault = string | number | bigint | boolean | null | readonly unknown[];

/** The same, with no array type. Beside one, TypeScript reports a wrong option at the whole object. */
export type LoneDefault = Exclude<SimpleDefault, object> | ArrayLike<unknown>;

/** The values of `type` that suit the default. */
export type TypeNames<Default> = {
  [Name in keyof Named]: [ItemOf<Default>] extends [Named[Name]] ? Name : never;
}[keyof Named];

/** What the text converts to. `null` and `[]` stand for text. */
type Item<Default, TypeName> = [TypeName] extends [never]
  ? [ItemOf<Default>] extends [never]
    ? string
    : Named[TypeNames<Default>]
  : Named[TypeName & keyof Named];

type Bound<I> = I extends number | bigint ? I : "needs a number or a bigint";

/** `Option`, if the field holds text or a list of it. */
type ForText<Default, TypeName, Option> = [Default, Item<Default, TypeName>] extends [SimpleDefault, string]
  ? Option
  : "needs text, or a list of text";

type Decisive = "choices" | "type" | "required" | "json" | "argvOnly" | "env";
type FlagOnly =
  "short" | "aliases" | "oldNames" | "count" | "bare" | "greedy" | "allowDash" | "negated" | "negatedShort";

interface FieldOptions<Default, TypeName, Choice, Parsed, IsRequired, IsJson, IsArgvOnly>
  extends Omit<FieldMeta, Decisive | FlagOnly | "positional"> {
  /** The type of the value or its items, where the default does not tell. */
  readonly type?: TypeName;
  /** The only texts that it takes. */
  readonly choices?: readonly Choice[] & NoInfer<ForText<Default, TypeName, unknown>>;
  /** Turns the text, or each item of a list, into the value. A default is parsed too, except `null`. */
  readonly parse?: ((text: NoInfer<[Choice] extends [never] ? string : Choice>) => Parsed) &
    NoInfer<ForText<Default, TypeName, unknown>>;
  /** The least value, of a number or of each item. */
  readonly min?: NoInfer<Bound<Item<Default, TypeName>>>;
  /** The greatest value, of a number or of each item. */
  readonly max?: NoInfer<Bound<Item<Default, TypeName>>>;
  /** Some source must give a value. */
  readonly required?: IsRequired;
  /** The value is JSON, and its type `unknown`. */
  readonly json?: IsJson;
  /** Only the command line sets it: no variable and no config file. For `arg()` it is true unless set. */
  readonly argvOnly?: IsArgvOnly;
  /** The variable to read, instead of the one derived from `envPrefix`. Of a list, the first that is set. `false` reads none. */
  readonly env?: NoInfer<[IsArgvOnly] extends [true] ? false | { "needs argvOnly: false": never } : FieldMeta["env"]>;
}

export interface FlagOptions<Default, TypeName, Choice, Parsed, IsRequired, IsJson, IsArgvOnly>
  extends FieldOptions<Default, TypeName, Choice, Parsed, IsRequired, IsJson, IsArgvOnly>,
    Pick<FieldMeta, Exclude<FlagOnly, "count" | "negated" | "allowDash"> | "positional"> {
  /** Makes a number count occurrences from zero: `-vvv` is 3. */
  readonly count?: NoInfer<
    [Default, Item<Default, TypeName>] extends [number | null, number] ? boolean : false | "needs a number"
  >;
  /** The flag takes the next argument whatever it is, even `--` or another flag: `-S -label:bug`. */
  readonly allowDash?: NoInfer<[Default] extends [boolean] ? false | "needs a flag that takes a value" : boolean>;
  /** For a flag with a value: adds `--no-name`, which means this text and discards earlier occurrences. */
  readonly negated?: NoInfer<[Default] extends [boolean] ? { "a switch has --no- already": never } : string>;
}

export interface ArgOptions<Default, TypeName, Choice, Parsed, IsRequired, IsJson, IsArgvOnly>
  extends FieldOptions<Default, TypeName, Choice, Parsed, IsRequired, IsJson, IsArgvOnly> {
  /** Makes a list take just the words after `--`. */
  readonly positional?: "trailing";
}

/** An object is one field only as JSON, or with `type` as a record. */
export type Whole<Default, TypeName, IsJson> = [Default] extends [SimpleDefault]
  ? unknown
  : // For an argument that is no default at all, TypeScript falls back on the whole constraint.
    [SimpleDefault] extends [Default]
    ? "for no default, write null"
    : [TypeName | Extract<IsJson, true>] extends [never]
      ? "an object needs type or json"
      : unknown;

type ParsedItem<Default, TypeName, Choice, Parsed> = [Parsed] extends [never]
  ? [Choice] extends [never]
    ? Item<Default, TypeName>
    : Choice
  : Parsed;

/** Each member of a union stands for itself, as it does at run time: a default that may be `null` may give text. */
type Value<Default, TypeName, Choice, Parsed> = Default extends null
  ? ParsedItem<null, TypeName, Choice, Parsed>
  : Holding<Default, ParsedItem<Default, TypeName, Choice, Parsed>>;

export type FieldValue<Default, TypeName, Choice, Parsed, IsRequired, IsJson> = true extends IsJson
  ? unknown
  : Value<Default, TypeName, Choice, Parsed> | ([IsRequired] extends [true] ? never : Extract<Default, null>);

/** For `arg(x)`. If `x` is options, TypeScript infers nothing for the default, or falls back on its whole constraint. */
export type IsOptions<Default> = [Default] extends [never] ? true : [SimpleDefault] extends [Default] ? true : false;
