import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createRegistry } from "zargs-ts";
import { toEnvExample } from "zargs-ts/docs";
import * as z from "zod";
import { folder, SEEDED } from "../support.js";

const SECRET = "7349021";
const quoting = { error: ({ input }) => `${inspect(input)} will not do` };

/** Before zod 4.3 a later check drops the metadata, as the manual says, unless a wrapper is between them. */
const checksKeepMeta = !!z.string().meta({ secret: true }).min(1).meta();
const asSecret = (schema) =>
  checksKeepMeta ? schema.meta({ secret: true }) : schema.meta({ secret: true }).readonly();

const scalar = fc.constantFrom(
  z.string(),
  z.string().max(3),
  z.email(),
  z.int(),
  z.int().max(5),
  z.bigint(),
  z.date(),
  z.enum(["a"]),
  z.string().refine(() => false, quoting),
  z.number(quoting),
  z.string().transform((text) => JSON.parse(`{${text}`)),
  z.coerce.boolean().catch(false),
);
const wrapper = fc.constantFrom(
  (s) => s,
  (s) => s.optional(),
  (s) => s.readonly(),
  (s) => s.transform((v) => v),
  (s) => s.refine(() => false, quoting),
);

/** Each puts the part somewhere in a field, and says how a value for it is written. */
const holder = fc.constantFrom(
  [(s) => s, (v) => v],
  [(s) => s.default(`default ${SECRET}`), (v) => v],
  [(s) => z.array(s), (v) => `${v},${v}`],
  [(s) => z.set(s), (v) => v],
  [(s) => z.tuple([z.int(), s]), (v) => `1,${v}`],
  [(s) => z.tuple([], s), (v) => v],
  [(s) => z.record(z.string(), s), (v) => `k=${v}`],
  [(s) => z.record(z.string(), z.array(s)), (v) => v],
  [(s) => z.union([z.literal("auto"), s]), (v) => v],
  [(s) => z.array(z.union([s, z.boolean()])), (v) => JSON.stringify([v])],
  [(s) => z.preprocess((v) => v, s), (v) => v],
  [(s) => z.string().pipe(z.any().pipe(s)), (v) => v],
);

const SOURCES = {
  argv: (v) => ({ argv: ["--db-key", v] }),
  attached: (v) => ({ argv: [`--db-key=${v}`] }),
  "camel case": (v) => ({ argv: [`--dbKey=${v}`], program: { dialect: "yargs" } }),
  dotted: (v) => ({ argv: ["--db.key", v], program: { dialect: "yargs" } }),
  "with a key": (v) => ({ argv: [`--dbKey.${SECRET}=${v}`], program: { dialect: "yargs" } }),
  "crowded response, in camel case": (v) => ({
    argv: ["@f"],
    file: `--port=1 --dbKey=${v}\n`,
    program: { dialect: "yargs" },
  }),
  env: (v) => ({ env: { APP_DB_KEY: v } }),
  file: (v) => ({ argv: ["--config", "f"], file: JSON.stringify({ db: { key: v } }) }),
  "file, as a list": (v) => ({ argv: ["--config", "f"], file: JSON.stringify({ dbKey: [v, { [v]: v }] }) }),
  "broken file": (v) => ({ argv: ["--config", "f"], file: `{"db-key": ${v}x` }),
  "env file": (v) => ({ program: { envFiles: ["f"] }, file: `APP_DB_KEY='${v}'\n` }),
  "crowded env file": (v) => ({ program: { envFiles: ["f"] }, file: `APP_PORT=1 APP_DB_KEY=${v}\n` }),
  "file by variable": (v) => ({ env: { RC: "f" }, file: JSON.stringify({ dbKey: v }) }),
  "crowded variable": (v) => ({ env: { RC: `f --db-key=${v}` } }),
  section: (v) => ({ argv: ["--config", "f"], file: JSON.stringify({ $commands: { go: { dbKey: v } } }) }),
  "wrong section": (v) => ({
    argv: ["--config", "f"],
    file: JSON.stringify({ $commands: { dbKey: v, og: { dbKey: v } } }),
  }),
  "secret file": (v) => ({ env: { APP_DB_KEY_FILE: "f" }, file: `${v}\n` }),
  "in place of its file": (v) => ({ env: { APP_DB_KEY_FILE: v } }),
  loader: (v) => ({ program: { configFile: { loader: () => ({ config: { dbKey: v }, filepath: "f" }) } } }),
  "loader that throws": (v) => ({ program: { configFile: { loader: () => JSON.parse(`{"db-key": x${v}`) } } }),
  response: (v) => ({ argv: ["@f"], file: `--db-key\n${v}\n` }),
  "crowded response": (v) => ({ argv: ["@f"], file: `--port=1 --db-key=${v}\n` }),
  "another flag": (v) => ({ argv: ["--port", `1 --db-key ${v}`] }),
  stray: (v) => ({ argv: [`db-key=${v}`] }),
};

test("a secret anywhere in a schema, from any source, is in no output, warning or error", async () => {
  const cwd = folder();
  const outcomes = new Set();
  const scenario = fc.record({
    part: scalar,
    wrappers: fc.tuple(wrapper, wrapper, wrapper),
    held: holder,
    marked: fc.constantFrom("part", "field", "object", "root"),
    union: fc.constantFrom(undefined, undefined, "chosen", "other"),
    source: fc.constantFrom(...Object.keys(SOURCES)),
    value: fc.constantFrom(
      SECRET,
      `a${SECRET}@example.com`,
      `-x${SECRET}`,
      `-h${SECRET}`,
      `a ${SECRET}`,
      `@${SECRET}`,
      `${SECRET}"`,
    ),
    extra: fc.constantFrom([], [], ["--help"], ["--print-config"], ["--print-config=json"], ["--typo"], ["--port=x"]),
  });
  const property = fc.asyncProperty(
    scenario,
    async ({ part, wrappers: [inner, middle, outer], held: [hold, write], marked, union, source, value, extra }) => {
      const mark = (place, schema) => (marked === place ? asSecret(schema) : schema);
      const key = mark("field", middle(hold(inner(mark("part", part)))));
      const kind = (name) => (name === union ? z.literal(name).default(name) : z.literal(name));
      const db = union
        ? z.discriminatedUnion("kind", [z.object({ kind: kind("chosen"), key }), z.object({ kind: kind("other") })])
        : z.object({ key });
      const schema = mark("root", z.object({ port: z.int().default(0), db: outer(mark("object", db)) }));
      const { argv = [], env, file, program } = SOURCES[source](write(value));
      if (file !== undefined) writeFileSync(join(cwd, "f"), file);
      const shown = [];
      const registry = createRegistry({ argv: [...argv, ...extra], env, cwd, onWarning: (text) => shown.push(text) });
      registry.defineProgram({
        envPrefix: "APP",
        configFile: { env: "RC" },
        printConfig: true,
        responseFiles: true,
        secretFiles: true,
        ...program,
      });
      registry.defineCommand({ name: "go", default: true, run() {} });
      const config = registry.defineConfig({ schema, meta: { "db.key": { deprecated: "soon" } } });
      const { error } = registry.safeParse();
      outcomes.add(error?.reason ?? error?.issues[0].code);
      // Help and the generated docs are made from the description alone.
      shown.push(error, config.safeGet().error, JSON.stringify(registry.describe()));
      shown.push(registry.currentSettings(), toEnvExample(registry.describe()), await registry.reload());
      if (file !== undefined) writeFileSync(join(cwd, "f"), file.replace(SECRET, `x${SECRET}`));
      shown.push(await registry.reload(), registry.currentSettings());
      const text = inspect(shown, { depth: null, maxStringLength: null, breakLength: Infinity });
      expect(text.includes(SECRET), text).toBe(false);
    },
  );
  await fc.assert(property, { ...SEEDED, numRuns: 1000 });
  expect([...outcomes]).toEqual(
    expect.arrayContaining([undefined, "help", "print-config", "invalid-value", "missing-value", "config-file"]),
  );
});
