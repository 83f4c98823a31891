// Fields, their types and their configs. Copies of the package hand these to each other, so members are only added.
import type { FieldMeta } from "../api/specs.js";
import { NONE, type PlainObject } from "./objects.js";

export interface NumberType {
  kind: "number" | "bigint" | "count";
  integer?: boolean;
  min?: number | bigint;
  max?: number | bigint;
  exclusiveMin?: boolean;
  exclusiveMax?: boolean;
}

/**
 * To choose between a union's members, or between text and its value, the input is tried on part of the schema. The
 * results are kept here and reused by `Build`, so that the author's transforms run once. The schema's reader owns them.
 */
export type TrialResults = Map<object, unknown>;

export interface UnionMember {
  readonly type: ValueType;
  accepts(value: unknown, trials?: TrialResults): boolean;
}

export type ValueType = (
  | { kind: "string" | "date" | "json" }
  /** With `words`, the schema wants the text for false or true instead of a boolean. `known` has all its words for each. */
  | { kind: "boolean"; words?: readonly [string, string]; known?: readonly [readonly string[], readonly string[]] }
  | NumberType
  | { kind: "enum"; choices: ReadonlyMap<string, unknown> }
  | { kind: "union"; members: readonly UnionMember[] }
  | { kind: "list"; item: ValueType; set?: boolean }
  | { kind: "record"; item: ValueType }
  | { kind: "tuple"; items: readonly ValueType[]; least: number; rest?: ValueType }
) & {
  /** The schema has a `.catch`, so text that does not convert is no error. */
  caught?: boolean;
  /** With `caught`: makes the schema give its catch value for this text. */
  refuse?(text: string, trials: TrialResults): void;
  /**
   * For `z.preprocess`: whether its function should get the text instead of the converted value.
   * `value` is `undefined` if the text did not convert, and `null` for a switch that is not given.
   */
  prefersText?(value: unknown, text: string, trials: TrialResults): boolean;
  /** What a union's members would have taken instead of this input, if none takes it. */
  wants?(input: unknown): string | undefined;
  /** The author's own message for this input, if the schema has one. */
  explain?(input: unknown): string | undefined;
};

/** Tells a `Build` that a field's input was refused. It must never reach the author's code. */
export const INVALID: unique symbol = Symbol.for("zargs-ts.invalid");

export interface MemberCondition {
  /** The index of the discriminator among the config's fields. It comes before the fields of its members. */
  readonly discriminator: number;
  /** The discriminator's values that choose the member. */
  readonly values: readonly unknown[];
}

/** A field as it is found in `defaults` or a schema, before it has a flag name. */
export interface SchemaField {
  readonly path: readonly string[];
  readonly type: ValueType;
  /** Options found on the schema. */
  readonly meta?: FieldMeta;
  /** It has no default and is not optional. */
  readonly required?: boolean;
  /** An object around it is left out as a whole while none of its fields is given. */
  readonly isInOptional?: boolean;
  /** Its output is not of the type that the flag takes. */
  readonly transformed?: boolean;
  /** Its default goes through the schema as a given value does. */
  readonly defaultIsInput?: boolean;
  /** Its default stands behind its transform. An older copy does not tell. */
  readonly defaultIsOutput?: boolean;
  /** For a field of a discriminated union's member: what must be chosen for it to count, the outermost union first. */
  readonly onlyFor?: readonly MemberCondition[];
  /** Its default. May call the author's default function, so never call it while declaring. */
  fallback(): unknown;
  /** Runs the field's own schema, if it has one, and gives `INVALID` for a rejection. */
  validate?(input: unknown): unknown;
}

export interface Field extends SchemaField {
  readonly config: Declaration;
  /** `"db.host"` */
  readonly key: string;
  /** `"db-host"` */
  readonly name: string;
  /** `"--db-host"` */
  readonly long: string;
  readonly meta: FieldMeta;
  /** The default that a `remap` gave it, as a `RawValue`. The schema gets it as input. */
  readonly remappedDefault?: unknown;
}

/** Why a schema rejected its input. With no `field`, it rejected the fields together. */
export interface SchemaProblem {
  readonly field?: number;
  readonly missing?: boolean;
  /** The place inside the field's value. */
  readonly path?: readonly PropertyKey[];
  /** The fault is in the record's key at `path`, not in its value. */
  readonly inKey?: boolean;
  /** The author's own words. */
  readonly message?: string;
  /** Another schema library's, which may quote the input in any form. */
  readonly libraryMessage?: string;
  /** What a transform or refinement threw, and whether it had more than the one field's value. */
  readonly thrown?: { readonly error: unknown; readonly sawOtherFields: boolean };
  /** What was expected, where the field's type does not say. */
  readonly expected?: string;
}

export interface BuildResult {
  readonly value?: unknown;
  readonly problems?: readonly SchemaProblem[];
}

/**
 * Makes a config's value from one input per field, `undefined` where none was given.
 * `unchecked` skips the refinements that span fields.
 */
export type Build = (
  inputs: readonly unknown[],
  overrides?: PlainObject,
  unchecked?: boolean,
  trials?: TrialResults,
) => BuildResult;

/** The options that a spec and a remap give a field, by its key. They are not checked yet. */
export type OptionsOf = (key: string) => FieldMeta | undefined;

export interface SchemaShape {
  /** The fields, with nested objects flattened. */
  readonly leaves: readonly SchemaField[];
  readonly build: Build;
  readonly description?: string;
  /** A transform of a whole object may have moved the fields, so the output cannot be read by their paths. */
  readonly reshaped?: boolean;
}

export interface ReadContext {
  /** Names the config in an error. */
  readonly where: string;
  readonly optionsOf: OptionsOf;
  /** The keys of the spec's `meta`, in its order. */
  readonly metaKeys: readonly string[];
}

/** What `fromStandard` puts under the key `~zargs-ts`, so that the main entry holds none of its code. */
export interface Adapter {
  read(context: ReadContext): SchemaShape;
}

export interface Declaration extends Omit<SchemaShape, "leaves"> {
  readonly name?: string;
  readonly prefix?: string;
  /** Command paths. `""` is the program itself, which makes the config global. */
  scopes: readonly string[];
  /** It does not belong to their subcommands. */
  readonly alone?: boolean;
  readonly fields: Field[];
  /** In a worker thread: it stands for a config of the main thread, so that its flags are known. It has no values. */
  readonly isInherited?: boolean;
  /** It holds a command's own fields. `name` is then the command's, which errors use and help does not. */
  readonly isOfCommand?: boolean;
  /** It reads no argv until the program has claimed the registry. */
  readonly isLibrary?: boolean;
  /** `parse(spec)` declared it, so the program has no handle to it. */
  isOfParse?: boolean;
  /** The file and line of the author's call. Only the default registry keeps it. */
  place?(): string | undefined;
}

/** What a flag takes: nothing, an optional value after `=`, or a value. A positional is a `"word"`. */
export type Arity = "nothing" | "attached" | "value" | "word";

export function arityOf({ type, meta }: Field): Arity {
  if (meta.positional) return "word";
  if (type.kind === "boolean" || type.kind === "count") return "nothing";
  return meta.bare === undefined ? "value" : "attached";
}

/** Whether repeats add up. */
export function isRepeatable(type: { readonly kind: string }): boolean {
  return type.kind === "list" || type.kind === "record";
}

export function isScalar(type: ValueType): boolean {
  return !("item" in type || "items" in type);
}

export type Container = "list" | "tuple" | "record";

/** Whether text can spell this item inside that container. */
export function canHold(container: Container, item: ValueType): boolean {
  if (container === "record") return item.kind !== "record";
  return isScalar(item) || (container === "list" && item.kind === "tuple");
}

export function separatorOf({ type, meta }: Pick<Field, "type" | "meta">): string | false {
  if (type.kind !== "list" || type.item.kind === "tuple") return meta.separator ?? ",";
  return meta.positional ? false : (meta.separator ?? (meta.greedy ? false : ","));
}

export function shortsOf({ short }: Pick<FieldMeta, "short">): readonly string[] {
  return typeof short === "string" ? [short] : short || NONE;
}

/** An enum's choices, also those of a list's or record's items. */
export function choicesOf(type: ValueType): string[] | undefined {
  if (type.kind === "enum") return [...type.choices.keys()];
  return "item" in type ? choicesOf(type.item) : undefined;
}

/** Whether the fields belong to different members of one union, so that they never count together. */
export function areAlternatives(a: Field, b: Field): boolean {
  const differs = (mine: MemberCondition): boolean =>
    !!b.onlyFor?.some((theirs) => theirs.discriminator === mine.discriminator && theirs.values !== mine.values);
  return a.config === b.config && !!a.onlyFor?.some(differs);
}

/**
 * Whether no command line chooses the members of both fields. They may be in two configs whose unions share a
 * discriminator, as when a worker declares the main thread's config again.
 */
export function excludeEachOther(a: Field, b: Field): boolean {
  const isRival = (mine: MemberCondition, theirs: MemberCondition): boolean =>
    a.config.fields[mine.discriminator]?.name === b.config.fields[theirs.discriminator]?.name &&
    !mine.values.some((value) => theirs.values.includes(value));
  return !!a.onlyFor?.some((mine) => b.onlyFor?.some((theirs) => isRival(mine, theirs)));
}

/** The choices that the field's config takes for its flag: in a union, those of any member. */
export function configChoicesOf(field: Field): string[] | undefined {
  const choices = choicesOf(field.type);
  if (!choices || !field.onlyFor) return choices;
  const namesakes = field.config.fields.filter(({ name }) => name === field.name);
  return [...new Set(namesakes.flatMap(({ type }) => choicesOf(type) ?? []))];
}

/** The discriminator, and the texts that a user gives it to choose the member. */
export function describeCondition(
  { fields }: Declaration,
  { discriminator, values }: MemberCondition,
): { field: Field; texts: string[] } {
  const field = fields[discriminator] as Field;
  if (field.type.kind !== "enum") return { field, texts: values.map(String) };
  return { field, texts: [...field.type.choices].flatMap(([text, value]) => (values.includes(value) ? text : [])) };
}

/** The values of a type that can be listed. */
export function listedValuesOf(type: ValueType): string[] {
  if (type.kind === "union") return type.members.flatMap((member) => listedValuesOf(member.type));
  if (type.kind === "list") return listedValuesOf(type.item);
  return type.kind === "boolean" ? ["true", "false"] : type.kind === "enum" ? [...type.choices.keys()] : [];
}

/** Whether a switch's value, or one of the words that its schema knows, means on or off. */
export function switchMeans(type: ValueType, value: unknown, on: boolean): boolean {
  const words = type.kind === "boolean" ? type.known?.[Number(on)] : undefined;
  return value === on || !!words?.some((word) => word.toLowerCase() === String(value).toLowerCase());
}

/** The field as a user sees it: `--port` or `<file>`. */
export function labelOf(field: Field): string {
  return field.meta.positional ? `<${field.meta.placeholder ?? field.name}>` : field.long;
}

export function titleOf(config: Pick<Declaration, "name" | "fields">): string {
  if (config.name) return `config "${config.name}"`;
  const keys = config.fields.slice(0, 3).map((field) => field.key);
  return keys.length ? `the unnamed config with ${keys.join(", ")}` : "an unnamed config";
}

/** The first list among the positionals, and those after it. */
export function positionalsFromList(positionals: readonly Field[]): readonly Field[] {
  const list = positionals.findIndex((field) => isRepeatable(field.type));
  return list < 0 ? NONE : positionals.slice(list);
}
