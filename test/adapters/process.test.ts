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
    `import { Command } from "commander"; import { addToCommander } from "zargs-ts/adapters";
const build = () => addToCommander(new Command().action(show));`,
  ],
  [
    "yargs",
    `import yargs from "yargs"; import { addToYargs } from "zargs-ts/adapters";
const build = () => addToYargs(yargs(process.argv.slice(2)).command("$0", "", {}, show));`,
  ],
])("under %s", (name, host) => {
  const run = (argv, main = "build().parse();") =>
    node(["app.js", ...words(argv)], { cwd: project({ "app.js": PACKAGE + host + main, f: '{"pool": 7}' }, [name]) });

  test("another parser that never parses leaves the configs what the first took", () => {
    const main =
      "const later = defineConfig({ defaults: { jobs: 1 } }); build().parse(); build(); console.log(later.get());";
    expect(run("--jobs 2", main)).toEqual({ status: 0, stdout: "1\n{ jobs: 2 }\n", stderr: "" });
  });

  test("a read just before the parse gets its flag, and leaves the help to the host", () => {
    const main = "const host = build(); db.get(); host.parse();";
    expect(run("--pool 3", main)).toEqual({ status: 0, stdout: "3\n", stderr: "" });
    expect(run("--help", main)).toEqual(run("--help"));
  });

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
