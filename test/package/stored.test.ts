// Files that users have stored. Later versions must read them as these tests say, so never change the fixtures.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as z from "zod";
import { example, ROOT, values } from "../support.js";

const cwd = join(ROOT, "test/fixtures/stored");
const nbody = (argv) => JSON.parse(example("nbody-cli", argv, { cwd }).stdout);

const schema = z.object({
  port: z.int(),
  maxSize: z.int(),
  dryRun: z.boolean(),
  logLevel: z.enum(["debug"]),
  db: z.object({ host: z.string(), poolSize: z.int() }),
  id: z.bigint(),
  tags: z.array(z.string()),
  sizes: z.array(z.int()),
  at: z.tuple([z.int(), z.int()]),
  define: z.record(z.string(), z.string()),
  since: z.date(),
  out: z.string().meta({ path: true }),
  name: z.string().default("unset"),
});
const program = { configFile: true, responseFiles: true };

test("a config file", () => {
  expect(values({ schema }, ["--config", join(cwd, "config.json")], { program })).toEqual({
    ...{ port: 8080, maxSize: 16, dryRun: true, logLevel: "debug", db: { host: "007", poolSize: 4 } },
    ...{ id: 12345678901234567890n, tags: ["a, b", "c"], sizes: [1, 2], at: [1, 2], define: { someKey: "x" } },
    ...{ since: new Date("2024-02-29"), out: join(cwd, "out.txt"), name: "unset" },
  });
});

test("a config file with settings for commands", () => {
  const valuesOf = (command) =>
    values({ defaults: { format: "", jobs: 0 } }, [...command, "--config", join(cwd, "commands.json")], {
      program,
      commands: ["build", "db dump"],
    });
  expect([valuesOf(["build"]), valuesOf(["db", "dump"])]).toEqual([
    { format: "esm", jobs: 1 },
    { format: "json", jobs: 2 },
  ]);
});

test("a response file", () => {
  expect(values({ defaults: { port: 0, tags: [] } }, [`@${join(cwd, "response.txt")}`], { program })).toEqual({
    port: 9,
    tags: ["a b"],
  });
});

test("a file of variables", () => {
  const defaults = { port: 0, greeting: "", key: "", tags: [], name: "unset" };
  expect(values({ defaults }, "", { program: { envPrefix: "APP", envFiles: [join(cwd, "variables.env")] } })).toEqual({
    ...{ port: 8080, greeting: "hello # there\nand you", key: "line one\nline two", tags: ["a", "b"], name: "unset" },
  });
});

test("a config that nbody-cli printed", () => {
  const result = nbody("--config nbody-config.json");
  expect(result).toMatchObject({ steps: 3, physics: { dt: 0.002, gravity: 1 }, virial: {}, bodies: { length: 12 } });
});

test.each(["state-v1.csv", "state-v1.json"])("%s", (file) => {
  const { bodies, physics } = nbody(`-i ${file} --steps 0 --format json`);
  expect(bodies.map(Object.values)).toEqual([
    ["Sun", 0, 0, 0, 0, -0, 0, 1],
    ["=Planet, b", 1, 0, 0.1, 0, 1, 0, 0.001],
    [7, -2.5, 0, 0, 0, -0.6, 0.001, 3e-6],
  ]);
  if (file.endsWith("json")) expect(physics).toEqual(JSON.parse(readFileSync(join(cwd, file), "utf8")).physics);
});
