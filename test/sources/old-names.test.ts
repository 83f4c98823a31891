import Ajv from "ajv";
import { expect, test } from "vitest";
import { arg, flag } from "zargs-ts";
import { toJsonSchema, toMarkdown } from "zargs-ts/docs";
import { app, codes, failure, issue } from "../support.js";

const DB = {
  prefix: "db",
  defaults: {
    limit: flag(10, { oldNames: ["pool-size", "pool"] }),
    tls: flag(true, { oldNames: ["ssl"] }),
    key: flag("", { oldNames: ["pass"], secret: true }),
  },
};
const program = {
  envPrefix: "A",
  envFiles: [".env"],
  configFile: { search: ["f"] },
  secretFiles: true,
  completion: true,
};
const setup = ({ env, file = {}, dotEnv = "" }) => ({
  program,
  env,
  files: { f: JSON.stringify(file), ".env": dotEnv, s: "k" },
});

test.each([
  [{ argv: "--db-pool-size 5" }, { limit: 5 }, "--db-pool-size has been renamed; use --db-limit"],
  [{ argv: "--no-db-ssl" }, { tls: false }, "--no-db-ssl has been renamed; use --no-db-tls"],
  [{ env: { A_DB_POOL_SIZE: "5" } }, { limit: 5 }, "A_DB_POOL_SIZE has been renamed; use A_DB_LIMIT"],
  [{ env: { A_DB_PASS_FILE: "s" } }, { key: "k" }, "A_DB_PASS_FILE has been renamed; use A_DB_KEY_FILE"],
  [{ dotEnv: "A_DB_POOL=5" }, { limit: 5 }, ".env:1: A_DB_POOL has been renamed; use A_DB_LIMIT"],
  [{ file: { db: { poolSize: 5 } } }, { limit: 5 }, 'f:1: db.poolSize has been renamed; use "db-limit"'],
  [
    { file: { dbPool: 1, dbPoolSize: 5, dbLimit: null } },
    { limit: 5 },
    'f:1: dbPoolSize has been renamed; use "db-limit"',
  ],
  [{ env: { A_DB_POOL: "5" }, dotEnv: "A_DB_LIMIT=1" }, { limit: 5 }, "A_DB_POOL has been renamed; use A_DB_LIMIT"],
  [{ env: { A_DB_POOL: "1", A_DB_LIMIT: "5" } }, { limit: 5 }],
  [{ env: { A_DB_PASS: "old", A_DB_KEY_FILE: "s" } }, { key: "k" }],
  [{ env: { A_DB_PASS_FILE: "gone", A_DB_KEY: "new" } }, { key: "new" }],
  [{ file: { dbPoolSize: "bad", db: { limit: 5 } } }, { limit: 5 }],
  [{ argv: "--db-limit 5", env: { A_DB_POOL: "1" } }, { limit: 5 }],
])("%j gives %j, in two configs with at most one warning", (input, expected, warning) => {
  const { parse, configs, warnings } = app([DB, DB], input.argv, setup(input));
  expect([parse(configs[0]), configs[1].get()]).toMatchObject([expected, expected]);
  expect(warnings).toEqual(warning ? [warning] : []);
});

test("one old key that is written twice is an error", () => {
  expect(codes(DB, "", setup({ file: { dbPool: 1, db_pool: 2 } }))).toEqual(["config-file"]);
});

test("a flag that names its variable derives none from an old name", () => {
  const { config } = app({ defaults: { n: flag(1, { env: "N", oldNames: ["m"] }) } }, "", setup({ env: { A_M: "2" } }));
  expect(config.get().n).toBe(1);
});

test("it is shown and suggested nowhere, but is described, and accepted by the JSON Schema", () => {
  const { help, describe } = app(DB, "", setup({}));
  const shown = [
    help(),
    toMarkdown(describe()),
    failure(DB, ["--completion=__query", "--db-"], setup({})).text,
    issue(DB, "--db-pool-siz=1", setup({})).message.replace("--db-pool-siz", ""),
    issue(DB, "", setup({ file: { dbPoolSiz: 1 } })).message.replace("dbPoolSiz", ""),
    Object.keys(toJsonSchema(describe()).properties),
  ];
  expect(shown.join()).not.toMatch(/pool|ssl/i);
  expect(describe().flags[0]).toMatchObject({
    oldNames: ["db-pool-size", "db-pool"],
    aliases: [],
    env: ["A_DB_LIMIT"],
  });
  const accepts = new Ajv({ strict: false }).compile(toJsonSchema(describe()));
  expect([accepts({ db: { poolSize: 5 } }), accepts({ db: { poolSize: "x" } })]).toEqual([true, false]);
});

test("another config's alias makes it a current name, in either order", () => {
  const specs = [{ defaults: { n: flag(1, { oldNames: ["m"] }) } }, { defaults: { n: flag(1, { aliases: ["m"] }) } }];
  for (const order of [specs, specs.toReversed()]) {
    const { parse, config, warnings } = app(order, "--m 2");
    expect([parse(config).n, warnings]).toEqual([2, []]);
  }
});

test("it collides as an alias does, and a positional has none", () => {
  expect(failure([DB, { defaults: { dbPool: 1 } }]).code).toBe("flag-collision");
  expect(failure({ defaults: { n: arg({ oldNames: ["m"] }) } }).code).toBe("invalid-definition");
});

test.each(["--print-config", "--print-config=json"])(
  "%s warns of old names and deprecated flags, as a start would",
  (asked) => {
    const spec = {
      defaults: { size: 1, fast: false },
      meta: { size: { oldNames: ["count"] }, fast: { deprecated: "it always is" } },
    };
    const { safeParse, warnings } = app(spec, `--count 2 --fast ${asked}`, { program: { printConfig: true } });
    expect(safeParse().error.reason).toBe("print-config");
    expect(warnings).toEqual([expect.stringContaining("--size"), expect.stringContaining("it always is")]);
  },
);
