// Compiled against the built declarations, never run. Each `@ts-expect-error` is a declaration that must be refused.
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import * as v from "valibot";
import {
  type CommandSpec,
  type Config,
  createRegistry,
  defineCommand,
  defineConfig,
  defineHook,
  fail,
  parse,
} from "zargs-ts";
import { fromStandard } from "zargs-ts/standard";
import * as z from "zod";

type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function exactly<Expected>(): <Actual>(
  value: Actual,
  ...wrong: Equal<Actual, Expected> extends true ? [] : [never]
) => void;

type Listed = {
  readonly limit: number;
  readonly state: "open" | "closed";
  readonly org: string;
  readonly page: number | null;
  readonly db: { host: string };
};
export const list = defineCommand({
  name: "list",
  defaults: { limit: 30, state: "open", org: null, page: null, db: { host: "" } },
  meta: {
    limit: { short: "L", defaultText: "a page" },
    state: { choices: ["open", "closed"], complete: (prefix) => [prefix.trim()] },
    org: { required: true },
    page: { type: "integer" },
  },
  run: (values) => exactly<Listed>()(values),
});
exactly<Listed>()(list.get());
exactly<Listed>()(parse(list));
list.override({ org: null });
// @ts-expect-error: only a field with a null default takes null
list.override({ limit: null });

defineCommand({
  run: (values) => exactly<{ readonly mode: "a" | "b" }>()(values),
  name: "handler first",
  meta: { mode: { choices: ["a", "b"] } },
  defaults: { mode: "a" },
});
defineCommand({
  name: "no meta",
  defaults: { n: 1 },
  run: async (values) => exactly<{ readonly n: number }>()(values),
});
defineCommand({
  name: "zod",
  schema: z.object({ n: z.int(), u: z.url().optional() }),
  meta: { n: { short: "n" } },
  run: ({ n, u }) => [exactly<number>()(n), exactly<string | undefined>()(u)],
});
defineCommand({
  name: "valibot",
  schema: fromStandard(toStandardJsonSchema(v.object({ n: v.pipe(v.string(), v.transform(Number)) }))),
  run: ({ n }) => exactly<number>()(n),
});
const own = defineCommand({ name: "own handle", defaults: { n: 1 }, run: () => own.get() });
exactly<Config<{ readonly n: number }>>()(own);

const handler = (values: { n: number }): number => values.n;
defineCommand({ name: "lazy", defaults: { n: 1 }, load: async () => handler });
defineCommand({ name: "lazy module", defaults: { n: 1 }, load: async () => ({ default: handler }) });
defineCommand({ name: "lazy, no fields", load: async () => () => 1 });
// @ts-expect-error: the handler wants another type
defineCommand({ name: "x", defaults: { n: "" }, load: async () => handler });
// @ts-expect-error: without fields there is no argument
defineCommand({ name: "x", run: handler });
// @ts-expect-error: no such field
defineCommand({ name: "x", defaults: { n: 1 }, meta: { m: { short: "m" } }, run() {} });
// @ts-expect-error: no such field, beside one that there is
defineCommand({ name: "x", defaults: { n: 1 }, meta: { n: {}, m: { short: "m" } }, run: ({ n }) => n });
// @ts-expect-error: no such option
defineCommand({ name: "x", defaults: { n: 1 }, meta: { n: { help: "", shrot: "n" } }, run: ({ n }) => n });
// @ts-expect-error: no such value
defineCommand({ name: "x", defaults: { n: 1 }, run: ({ m }) => m });
// @ts-expect-error: both kinds of handler
defineCommand({ name: "x", run() {}, load: async () => () => {} });
// @ts-expect-error: both kinds of fields
defineCommand({ name: "x", defaults: { n: 1 }, schema: z.object({}), run() {} });
// @ts-expect-error: meta without fields
defineCommand({ name: "x", meta: { n: { short: "n" } }, run() {} });

defineHook({
  commands: ["list"],
  before: ({ command }) => exactly<string>()(command),
  after: async ({ error }) => exactly<unknown>()(error),
});
export function narrows(token: string | null): string {
  if (!token) fail("log in first", { exitCode: 4 });
  return token;
}

// What compiled against the releases.
declare const specs: CommandSpec[];
specs.forEach(defineCommand);
for (const spec of specs) {
  createRegistry().defineCommand(spec);
  spec.run?.();
  spec.load?.().then((module) => module.default());
}
export const declare: (spec: CommandSpec) => void = defineCommand;
export const wrap = (spec: Parameters<typeof defineCommand>[0]): unknown => defineCommand(spec);
wrap({ name: "x", run: () => 1 });
export const nullable: Config<{ readonly key: string | null }> = defineConfig({
  defaults: { key: null },
  meta: { key: { required: true } },
});

const store = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("local"), dir: z.string() }),
  z.object({ kind: z.literal("s3"), bucket: z.string() }),
]);
const stored = defineConfig({
  schema: store,
  meta: { kind: { short: "k" }, dir: { path: true }, bucket: { short: "b" } },
});
const storage = stored.get();
if (storage.kind === "s3") exactly<string>()(storage.bucket);
stored.override({ kind: "s3", bucket: "b" });
defineConfig({ schema: z.object({ s: store.optional() }), meta: { "s.bucket": { short: "b" } } });
defineConfig({ schema: z.object({ s: store.meta({ json: true }) }), meta: { s: { help: "" } } });
// @ts-expect-error: no member has it
defineConfig({ schema: store, meta: { dir: {}, region: {} } });

const branch = z.object({
  kind: z.literal("branch"),
  get left() {
    return tree;
  },
});
const tree = z.discriminatedUnion("kind", [z.object({ kind: z.literal("leaf") }), branch]);
defineConfig({ schema: z.object({ tree }), meta: { tree: { json: true } } });
