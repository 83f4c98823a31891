// The types that follow from a declaration. They match zod by structure, so they compile without it.
import type { Field, Holding, ItemOf, Named } from "./fields.js";
import type { FieldMeta } from "./specs.js";

interface Sides<Input = unknown, Output = unknown> {
  readonly input: Input;
  readonly output: Output;
}

/** Another library's schema, as `fromStandard` gives it. */
export interface AdaptedSchema<Input = unknown, Output = unknown> {
  readonly "~zargs-ts": object & { readonly types?: Sides<Input, Output> };
}

/** Any zod 4 schema, from `zod` or `zod/mini`, or what `fromStandard` gives. */
export type Schema = { readonly _zod: Sides } | AdaptedSchema;

type Side<S extends Schema, Name extends keyof Sides> = S extends { readonly _zod: Sides }
  ? S["_zod"][Name]
  : S extends AdaptedSchema
    ? NonNullable<S["~zargs-ts"]["types"]>[Name]
    : never;

type List = readonly unknown[];
type Leaf = string | number | bigint | boolean | null | undefined | List | Date | ReadonlySet<unknown>;
type Options<Refused extends keyof FieldMeta> = Omit<FieldMeta, Refused>;

/** An object is one field only as JSON, or with `type` as a record. */
type WholeObject<Refused extends keyof FieldMeta> = Options<Refused> &
  ({ readonly json: true } | ("type" extends Refused ? never : Required<Pick<FieldMeta, "type">>));

/** The options that only `defaults` takes. */
type SchemaSays = "choices" | "type";

/** `[key, options]` for each field of a plain object. */
type PlainFields<T, Refused extends keyof FieldMeta, Prefix extends string = ""> = {
  [K in keyof T & string]-?: [T[K]] extends [Leaf]
    ? [`${Prefix}${K}`, Options<Refused | Unfit<T[K]>>]
    : [T[K]] extends [Field<unknown>]
      ? [`${Prefix}${K}`, Options<SchemaSays | "json" | "required">]
      : string extends keyof NonNullable<T[K]>
        ? [`${Prefix}${K}`, Options<Refused>]
        : unknown extends T[K]
          ? [`${Prefix}${K}`, Options<Refused>]
          : [`${Prefix}${K}`, WholeObject<Refused>] | PlainFields<NonNullable<T[K]>, Refused, `${Prefix}${K}.`>;
}[keyof T & string];

/** The options that make no sense for a field of this type. */
type Unfit<T> =
  | ([T] extends [string | null | readonly string[]] ? never : "choices")
  | ([T] extends [boolean] ? "negated" | "allowDash" : never)
  | (number extends T ? never : [T] extends [number | null] ? never : "count");

/** The definition of the schema under any wrappers. */
type Core<S> = S extends { readonly _zod: { readonly def: infer Def } }
  ? Def extends { readonly innerType: infer Inner }
    ? Core<Inner>
    : Def extends { readonly in: infer In; readonly out: infer Out }
      ? Core<In extends { readonly _zod: { readonly def: { readonly type: "transform" } } } ? Out : In>
      : Def
  : never;

/** The shape of an object, those of a discriminated union's members, or `never`. */
type Shapes<Def> = Def extends { readonly shape: infer Fields }
  ? Fields
  : Def extends { readonly discriminator: string; readonly options: readonly (infer Member)[] }
    ? Shapes<Core<Member>>
    : never;

type ShapeFields<Fields, Prefix extends string = ""> = Fields extends unknown
  ? { [K in keyof Fields & string]: FieldsAt<Core<Fields[K]>, `${Prefix}${K}`> }[keyof Fields & string]
  : never;

/** A union that is read as JSON may contain itself, so the keys of members are followed only four deep. */
type FieldsAt<Def, Key extends string> = [Shapes<Def>] extends [never]
  ? [Key, Options<SchemaSays>]
  : Def extends { readonly shape: infer Fields }
    ? [Key, WholeObject<SchemaSays>] | ShapeFields<Fields, `${Key}.`>
    :
        | [Key, Options<SchemaSays>]
        | (Key extends `${string}.${string}.${string}.${string}` ? never : ShapeFields<Shapes<Def>, `${Key}.`>);

type Fields<D, S extends Schema> = [S] extends [never]
  ? PlainFields<D, never>
  : [Shapes<Core<S>>] extends [never]
    ? PlainFields<Side<S, "input">, SchemaSays>
    : ShapeFields<Shapes<Core<S>>>;

type ByKey<Pairs> = {
  readonly [P in Pairs as P extends [infer K extends string, unknown] ? K : never]?: P extends [unknown, infer O]
    ? O
    : never;
};

/** The `meta` that a declaration allows. */
export type Meta<D, S extends Schema> = ByKey<Fields<D, S>>;

/** The options that may stand in `Given`: those that suit the field, and any that its type only leaves open. */
type Fitting<Given, Allowed> =
  | keyof NonNullable<Allowed>
  | { [O in keyof FieldMeta]-?: undefined extends Given[O & keyof Given] ? O : never }[keyof FieldMeta];

type DefaultAt<D, Key> = Key extends keyof D
  ? D[Key]
  : Key extends `${infer Head extends keyof D & string}.${infer Tail}`
    ? DefaultAt<D[Head], Tail>
    : never;

type TypeFits<Given, Default> = Given extends { readonly type: infer Name extends keyof Named }
  ? [ItemOf<Default>] extends [Named[Name]]
    ? unknown
    : { "the default is of another type": never }
  : unknown;

/** An inferred type escapes the check for excess properties, so this gives each of them a type that says what is wrong. */
export type Exact<M, Allowed, D> = {
  readonly [K in keyof M]: K extends keyof Allowed
    ? {
        readonly [O in keyof M[K]]: O extends Fitting<M[K], Allowed[K]>
          ? O extends "type"
            ? TypeFits<M[K], DefaultAt<D, K>>
            : unknown
          : { "this field has no such option": never };
      }
    : { "there is no such field": never };
};

type Text<M, Key> = Key extends keyof M
  ? M[Key] extends { readonly choices: readonly (infer Choice)[] }
    ? Choice
    : string
  : string;

/** `Unset` is what becomes of the `null` default of a required field: `never`, since some source must give a value. */
type Widen<T, M, Key extends string, Unset> = Key extends keyof M
  ? M[Key] extends { readonly json: true }
    ? unknown
    : M[Key] extends { readonly required: true }
      ? NonNullable<Typed<T, M, Key, Unset>> | (null extends T ? Unset : never)
      : Typed<T, M, Key, Unset>
  : AsDefault<T, M, Key, Unset>;

type Typed<T, M, Key extends keyof M & string, Unset> = M[Key] extends { readonly type: infer Name extends keyof Named }
  ? Holding<T, Name extends "string" ? Text<M, Key> : Named[Name]>
  : AsDefault<T, M, Key, Unset>;

type AsDefault<T, M, Key extends string, Unset> = T extends boolean
  ? boolean
  : T extends number
    ? number
    : T extends bigint
      ? bigint
      : T extends string
        ? Text<M, Key>
        : T extends null
          ? Text<M, Key> | null
          : T extends readonly (infer Item)[]
            ? [Item] extends [string]
              ? Text<M, Key>[]
              : number[]
            : T extends Field<infer Value>
              ? Value
              : { -readonly [K in keyof T]: Widen<T[K], M, `${Key}.${K & string}`, Unset> };

// `& {}` makes an editor show the properties instead of the name of the alias.
type Frozen<T> = T extends Leaf | ((...args: never) => unknown) ? T : { readonly [K in keyof T]: T[K] } & {};

type DefaultValues<D, M, Unset> = { readonly [K in keyof D]: Widen<D[K], M, K & string, Unset> } & {};

/**
 * The values of some `defaults`, or of a schema: `Values<typeof defaults>`. It is what `get()` returns and what a
 * handler gets, unless `meta` changes a type.
 */
export type Values<Fields> = unknown extends Fields
  ? DefaultValues<Fields, unknown, never>
  : [Fields] extends [Schema]
    ? Frozen<Side<Fields, "output">>
    : DefaultValues<Fields, unknown, never>;

/**
 * `T`, from which TypeScript infers nothing, so that the type which a caller expects is not taken for a schema. Unlike
 * `NoInfer`, it is gone once `M` is known, also in a function that is generic in the fields.
 */
export type Result<T, M> = [T][M extends unknown ? 0 : never];

/** Whether `meta` can change no type. That is known even in a function that is generic in the fields. */
export type IsPlain<M> = [keyof M] extends [never] ? true : false;

/** What `get()` returns. */
export type ValuesWith<D, S extends Schema, M, Unset = never> = Result<
  IsPlain<M> extends true ? Values<D | S> : [S] extends [never] ? DefaultValues<D, M, Unset> : Values<S>,
  M
>;

/** Some of a config's values. A nested object may be partial too. */
export type Overrides<T> = { readonly [K in keyof T]?: T[K] extends Leaf ? T[K] : T[K] | Overrides<T[K]> };
