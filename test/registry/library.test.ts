// `library: true`: a package's config in a program that may have another parser.
import { join } from "node:path";
import { expect, test } from "vitest";
import { node, project, ROOT, script } from "../support.js";

const PACKAGE = `import * as zargs from "zargs-ts";
export const db = zargs.defineConfig({ name: "db", library: true, defaults: { port: zargs.flag(5432, { env: "DB_PORT" }) } });
`;
const portAfter = (calls, argv = "--port 1", env = {}) =>
  script(`${PACKAGE}const { runCli } = await import("zargs-ts/testing"); ${calls}; console.log(db.get().port);`, argv, {
    env,
  });

test.each([
  "defineProgram({})",
  'defineCommand({ name: "x", run() {} })',
  "parse()",
  "safeParse()",
  "run().catch(() => {})",
  'setArgv(["--port=1"])',
  "reset()",
])("%s claims the command line", (call) => expect(portAfter(`zargs.${call}`).stdout).toBe("1\n"));

test("nothing else does, and nor does runCli beyond its call", () => {
  const calls = `zargs.describe(); zargs.help(); zargs.rest(); zargs.abortSignal(); zargs.defineHook({ after() {} });
zargs.defineConfig({ defaults: { other: 1 } }).get();
process.stdout.write((await runCli(["--port=2"], { main: () => console.log(db.get().port) })).stdout)`;
  expect(portAfter(calls).stdout).toBe("2\n5432\n");
});

test.each(["--port x", "--port", "--help", "--completion=__query --po"])("a stranger's %s changes nothing", (argv) => {
  expect(portAfter("", argv, { DB_PORT: "7" })).toEqual({ status: 0, stdout: "7\n", stderr: "" });
});

test("a bad variable is thrown, also beside a stranger's --help, and the error says why a flag would not help", () => {
  const source = `${PACKAGE}try { db.get(); } catch (error) { console.log(error.name, error.message); }`;
  expect(script(source, "--help", { env: { DB_PORT: "x" } })).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^UsageError DB_PORT: expected a number, got "x" \(the command line was not read/),
    stderr: "",
  });
});

test.each([
  ["--port 1", 2],
  ["--port 5432", 0],
  ["", 0],
])("after a read before the claim, %j ends with %i", (argv, status) => {
  expect(portAfter("db.get(); zargs.parse()", argv)).toMatchObject({
    status,
    stderr: status ? expect.stringContaining("set DB_PORT") : "",
  });
});

test("in a vitest config, it leaves vitest's flag of the same name alone", () => {
  const cwd = project(
    {
      "vitest.config.js": `import { defineConfig } from "zargs-ts";
const config = defineConfig({ library: true, defaults: { reporter: "ours", retry: false } });
console.log(JSON.stringify(config.get()));
export default {};`,
      "a.test.js": 'import { test } from "vitest"; test("runs", () => {});',
    },
    ["vitest"],
  );
  const vitest = join(ROOT, "node_modules/vitest/vitest.mjs");
  const { status, stdout } = node([vitest, "run", "--reporter", "tap", "--retry=3"], { cwd });
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^\{"reporter":"ours","retry":false\}\n.*TAP version/s)]);
});
