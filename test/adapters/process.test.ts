// Under either host, in a real process.
import { describe, expect, test } from "vitest";
import { node, project, words } from "../support.js";

const PACKAGE = `import { defineConfig, defineProgram, flag } from "zargs-ts";
defineProgram({ name: "host", configFile: true });
const db = defineConfig({ library: true, defaults: { pool: flag(1, { oldNames: ["size"] }), ssl: flag(true, { deprecated: "always on" }) } });
const show = () => console.log(db.get().pool);
`;

describe.each([
  [
    "commander",
    'import { Command } from "commander"; import { addToCommander } from "zargs-ts/adapters"; addToCommander(new Command().action(show)).parse();',
  ],
  [
    "yargs",
    'import yargs from "yargs"; import { addToYargs } from "zargs-ts/adapters"; addToYargs(yargs(process.argv.slice(2)).command("$0", "", {}, show)).parse();',
  ],
])("under %s", (name, program) => {
  const run = (argv) =>
    node(["app.js", ...words(argv)], { cwd: project({ "app.js": PACKAGE + program, f: '{"pool": 7}' }, [name]) });

  test("--config is read, and a warning is given once", () => {
    expect(run("--config f --ssl")).toEqual({
      status: 0,
      stdout: "7\n",
      stderr: "host: --ssl is deprecated: always on\n",
    });
  });

  test("an old name works with a warning, and is not in the help", () => {
    expect(run("--size 2")).toEqual({
      status: 0,
      stdout: "2\n",
      stderr: "host: --size has been renamed; use --pool\n",
    });
    expect(run("--help").stdout).not.toContain("--size");
  });

  test("bad input has the host's status", () => {
    expect(run("--pool x")).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("--pool: expected a number"),
    });
  });
});
