// Compiled against the built declarations, with and without `declaration`, and never run.
import {
  arg,
  type Config,
  defineCommand,
  defineConfig,
  type Field,
  flag,
  parse,
  safeParse,
  type Values,
} from "zargs-ts";
import * as z from "zod";

type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function same<Expected>(): <Actual>(
  value: Actual,
  ...proof: Equal<Actual, Expected> extends true ? [] : [never]
) => void;

same<Field<number>>()(flag(30));
same<Field<boolean>>()(flag(false, { short: "v", argvOnly: true }));
same<Field<string>>()(flag("", { complete: (prefix) => [prefix], env: "X" }));
same<Field<bigint>>()(flag(1n, { min: 1n }));
same<Field<"a" | "b">>()(flag("a", { choices: ["a", "b"], complete: (prefix) => [prefix] }));
same<Field<("a" | "b")[]>>()(flag([], { choices: ["a", "b"] }));
same<Field<"a" | null>>()(flag(null, { choices: ["a"] }));
same<Field<string | null>>()(flag(null));
same<Field<string>>()(flag(null, { required: true }));
same<Field<number | null>>()(flag(null, { type: "integer", min: 1, count: true }));
same<Field<string[]>>()(flag([]));
same<Field<number[]>>()(flag([1, 2], { max: 9 }));
same<Field<boolean[]>>()(flag([], { type: "boolean" }));
same<Field<{ [key: string]: number }>>()(flag({}, { type: "number", min: 0 }));
same<Field<unknown>>()(flag({ a: 1 }, { json: true }));
same<Field<Date | null>>()(flag(null, { parse: (text) => new Date(text) }));
same<Field<number>>()(flag("30s", { parse: Number.parseFloat }));
same<Field<number[]>>()(flag([], { parse: Number.parseInt }));
same<Field<number>>()(flag("a", { choices: ["a", "b"], parse: (text) => ({ a: 1, b: 2 })[text] }));
same<Field<string | null>>()(arg({ parse: (text) => text || null }));

same<Field<string>>()(arg());
same<Field<string>>()(arg({ help: "What" }));
same<Field<string>>()(arg({}));
same<Field<number>>()(arg({ type: "integer", min: 1 }));
same<Field<"a" | "b">>()(arg({ choices: ["a", "b"] }));
same<Field<Date>>()(arg({ parse: (text) => new Date(text) }));
same<Field<string>>()(arg({ argvOnly: false, env: "NAME" }));
same<Field<string>>()(arg("world"));
same<Field<number>>()(arg(1));
same<Field<string | null>>()(arg(null));
same<Field<number | null>>()(arg(null, { type: "number" }));
same<Field<string[]>>()(arg([]));
same<Field<string[]>>()(arg([], { required: true, positional: "trailing" }));

export const port = flag(80, { min: 1 });
export const defaults = { port, name: arg(), db: { level: flag("a", { choices: ["a", "b"] }), host: "" } };
type Expected = { readonly port: number; readonly name: string; readonly db: { level: "a" | "b"; host: string } };
export const handle = defineConfig({ defaults });
export const restore = handle.override({ db: { level: "b" } });
export const hoverFields = parse({ defaults });
same<true>()(true as Equal<Values<typeof defaults>, Expected>);
same<Expected>()(handle.get());
same<Expected>()(hoverFields);
same<Expected | undefined>()(safeParse({ defaults }).data);
same<Expected>()(parse({ defaults, meta: { port: { short: "p" }, "db.level": { help: "" } } }));
same<{ readonly n: number | null }>()(parse({ defaults: { n: null }, meta: { n: { type: "number" } } }));
export const command = defineCommand({
  name: "x",
  defaults: { since: flag(null, { parse: (text) => new Date(text) }), n: arg({ type: "number" }) },
  run: (values) => same<{ readonly since: Date | null; readonly n: number }>()(values),
});

const schema = z.object({ n: z.int().default(1) });
same<true>()(true as Equal<Values<typeof schema>, { readonly n: number }>);
same<{ readonly n: number }>()(parse({ schema }));

// Functions that are generic in the fields.
export const configOf = <D extends object>(defaults: D) => defineConfig({ name: "n", defaults });
export const annotated = <D extends object>(defaults: D): Config<Values<D>> => defineConfig({ defaults });
export const configOfSchema = <S extends z.ZodObject>(schema: S) => defineConfig({ schema });
export const parsed = <D extends Record<string, unknown>>(defaults: D): Values<D> => parse({ defaults });
export const parsedSchema = <S extends z.ZodType>(schema: S) => safeParse({ schema });
export const parsedHandle = <T extends object>(config: Config<T>): T => parse(config);
export function commandOf<D extends object>(name: string, defaults: D, run: (values: Values<D>) => unknown) {
  return defineCommand({ name, defaults, run });
}
export function timed<S extends z.ZodObject>(schema: S, run: (values: Values<S>) => Promise<void>): Values<S> {
  return defineCommand({ name: "x", schema, run: (values) => run(values) }).get();
}
export function lazy<D extends object>(defaults: D, load: () => Promise<{ default: (values: Values<D>) => void }>) {
  return defineCommand({ name: "x", defaults, load });
}
export function withJson<D extends object>(defaults: D, run: (values: Values<D & { json: boolean }>) => void) {
  return defineCommand({ name: "x", defaults: { ...defaults, json: false as boolean }, run });
}
same<Expected>()(configOf(defaults).get());
same<Expected>()(parsed(defaults));
same<{ readonly n: number }>()(configOfSchema(schema).get());
commandOf("x", { n: arg({ type: "integer" }) }, (values) => same<{ readonly n: number }>()(values));

// @ts-expect-error: an object needs type or json
flag({ short: "n" });
// @ts-expect-error: a default is needed
flag();
// @ts-expect-error: the call has fixed the type
defineConfig({ defaults, meta: { port: { type: "integer" } } });
// @ts-expect-error: and whether it is required
defineConfig({ defaults, meta: { name: { required: true } } });
// @ts-expect-error: limits go in the call
defineConfig({ defaults: { n: 1 }, meta: { n: { min: 1 } } });
// @ts-expect-error: argv is not a spec
parse(["--port"]);

// A default that may be null has the type of a plain one, unless it names its type.
declare const columns: number | null;
const nullable = parse({
  defaults: {
    plain: columns,
    flagged: flag(columns),
    needed: flag(columns, { required: true }),
    named: flag(columns, { type: "number" }),
  },
});
same<number | string | null>()(nullable.plain);
same<number | string | null>()(nullable.flagged);
same<number | string>()(nullable.needed);
same<number | null>()(nullable.named);
