// Compiled, never run. `same` fails to compile unless its two types are exactly equal.
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import * as v from "valibot";
import {
  type Config,
  createRegistry,
  defineCommand,
  defineConfig,
  defineProgram,
  type FieldMeta,
  parse,
  safeParse,
} from "zargs-ts";
import { fromStandard } from "zargs-ts/standard";
import * as z from "zod";
import * as mini from "zod/mini";

type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function same<Expected>(): <Actual>(
  value: Actual,
  ...proof: Equal<Actual, Expected> extends true ? [] : [never]
) => void;

const plain = defineConfig({
  defaults: {
    port: 80,
    on: true,
    big: 1n,
    name: "a",
    tags: [],
    sizes: [1],
    file: null,
    mode: "a",
    modes: [],
    db: { host: "h", kind: "x" },
  },
  meta: {
    mode: { choices: ["a", "b"] },
    modes: { choices: ["c"] },
    "db.kind": { choices: ["x", "y"] },
    port: { short: "p" },
  },
});
export const hoverPlain = plain.get();
same<{
  readonly port: number;
  readonly on: boolean;
  readonly big: bigint;
  readonly name: string;
  readonly tags: string[];
  readonly sizes: number[];
  readonly file: string | null;
  readonly mode: "a" | "b";
  readonly modes: "c"[];
  readonly db: { host: string; kind: "x" | "y" };
}>()(hoverPlain);
same<{ readonly port: number }>()(defineConfig({ defaults: { port: 80 } as const }).get());
same<{ readonly name: string }>()(
  createRegistry()
    .defineConfig({ defaults: { name: "a" } })
    .get(),
);

const typed = defineConfig({
  schema: z.object({
    volume: z.int().default(80),
    device: z.string().optional(),
    db: z.object({ url: z.url() }).optional(),
  }),
  meta: { volume: { help: "x", complete: (prefix) => [prefix.toUpperCase()] }, "db.url": { secret: true } },
});
export const hoverSchema = parse(typed);
same<{ readonly volume: number; readonly device?: string | undefined; readonly db?: { url: string } | undefined }>()(
  hoverSchema,
);
const moved = z.object({ a: z.int() }).transform(({ a }) => ({ b: `${a}` }));
same<{ readonly b: string }>()(defineConfig({ schema: moved, meta: { a: { short: "a" } } }).get());
same<{ readonly on: boolean }>()(
  defineConfig({ schema: mini.object({ on: mini.stringbool() }), meta: { on: {} } }).get(),
);

const result = safeParse(plain);
if (result.success) same<number>()(result.data.port);
else if (result.error.name === "EarlyExit") same<string>()(result.error.text);

export const annotated: Config<{ readonly port: number }> = defineConfig({ defaults: { port: 1 } });
const common: FieldMeta = { help: "for any field" };
same<{ readonly n: number }>()(defineConfig({ defaults: { n: 1 }, meta: { n: common } }).get());
plain.override({ db: { host: "x" } })();

// @ts-expect-error: read-only
plain.get().port = 1;
// @ts-expect-error: not a choice
plain.override({ mode: "c" });
// @ts-expect-error: a wrong key
defineConfig({ defaults: { port: 1 }, meta: { prot: { short: "p" } } });
// @ts-expect-error: a wrong key beside a right one
defineConfig({ defaults: { port: 1 }, meta: { port: {}, prot: {} } });
// @ts-expect-error: a wrong option beside a right one
defineConfig({ defaults: { port: 1 }, meta: { port: { help: "x", shrot: "p" } } });
// @ts-expect-error: a wrong key, with a schema
defineConfig({ schema: z.object({ db: z.object({ a: z.int() }) }), meta: { "db.a": {}, "db.b": {} } });
// @ts-expect-error: an object is no field
defineConfig({ defaults: { db: { a: 1 } }, meta: { db: { help: "x" } } });
// @ts-expect-error: an option of the wrong type
defineConfig({ defaults: { port: 1 }, meta: { port: { hidden: "yes" } } });
// @ts-expect-error: choices for a number
defineConfig({ defaults: { port: 1 }, meta: { port: { choices: ["1"] } } });
// @ts-expect-error: choices with a schema
defineConfig({ schema: z.object({ a: z.string() }), meta: { a: { choices: ["a"] } } });
// @ts-expect-error: both forms
defineConfig({ defaults: { a: 1 }, schema: z.object({}) });
// @ts-expect-error: neither form
defineConfig({ name: "a" });
// @ts-expect-error: a wrong option of the config
defineConfig({ defaults: { a: 1 }, prefx: "a" });
// @ts-expect-error: a wrong option of the program
defineProgram({ envPrefx: "A" });
// @ts-expect-error: a handler takes no arguments
defineCommand({ name: "a", run: (args: string[]) => args });

export const hoverNamed = defineConfig({
  defaults: { wait: null, ports: [], define: {}, id: null, on: null, jobs: 1, mode: null, db: { pool: null }, any: {} },
  meta: {
    wait: { type: "number" },
    ports: { type: "integer", greedy: true },
    define: { type: "boolean" },
    id: { type: "bigint" },
    on: { type: "boolean" },
    jobs: { type: "integer", negated: "1" },
    mode: { type: "string", choices: ["a"] },
    "db.pool": { type: "number" },
    any: { json: true },
  },
}).get();
same<{
  readonly wait: number | null;
  readonly ports: number[];
  readonly define: Record<string, boolean>;
  readonly id: bigint | null;
  readonly on: boolean | null;
  readonly jobs: number;
  readonly mode: "a" | null;
  readonly db: { pool: number | null };
  readonly any: unknown;
}>()(hoverNamed);
same<{ readonly db: { a: number } }>()(
  defineConfig({ schema: z.object({ db: z.object({ a: z.int() }) }), meta: { db: { json: true } } }).get(),
);
// @ts-expect-error: the default is of another type
defineConfig({ defaults: { n: "" }, meta: { n: { type: "number" } } });
// @ts-expect-error: no such type
defineConfig({ defaults: { n: null }, meta: { n: { type: "date" } } });
// @ts-expect-error: type with a schema
defineConfig({ schema: z.object({ n: z.int() }), meta: { n: { type: "number" } } });
// @ts-expect-error: a switch has its negation
defineConfig({ defaults: { on: true }, meta: { on: { negated: "0" } } });
// @ts-expect-error: type in a remap
defineProgram({ remap: { a: { meta: { n: { type: "number" } } } } });

const valibot = v.object({
  port: v.optional(v.number(), 80),
  size: v.pipe(v.string(), v.transform(Number)),
  db: v.object({ host: v.string() }),
});
same<{ readonly port: number; readonly size: number; readonly db: { host: string } }>()(
  defineConfig({ schema: fromStandard(toStandardJsonSchema(valibot)), meta: { "db.host": { short: "H" } } }).get(),
);
const ark = fromStandard(type({ port: "number = 80", "mode?": "'a' | 'b'" }));
same<{ readonly port: number; readonly mode?: "a" | "b" }>()(defineConfig({ schema: ark }).get());
// @ts-expect-error: no such field
defineConfig({ schema: ark, meta: { port: {}, prot: {} } });
// @ts-expect-error: it has no JSON Schema
fromStandard(valibot);
// @ts-expect-error: it is not adapted
defineConfig({ schema: valibot });
