// `$commands` in a config file.
import Ajv from "ajv";
import { expect, test, vi } from "vitest";
import { toJsonSchema } from "zargs-ts/docs";
import { app, failure, issue, values } from "../support.js";

const specs = [
  { defaults: { level: 0, log: { file: "" } } },
  { commands: ["build"], defaults: { format: "esm" }, meta: { format: { choices: ["esm", "cjs"] } } },
  { commands: ["db dump"], defaults: { format: "sql" }, meta: { format: { choices: ["sql", "json"] } } },
  { commands: ["db"], subcommands: false, defaults: { wide: false } },
];
const commands = [{ name: "build", default: true, aliases: ["b"] }, "db", "db dump", "db load"];
const given = (...contents) => ({
  commands,
  program: { configFile: { search: ["0"] }, printConfig: true },
  files: Object.fromEntries(contents.map((content, i) => [i, JSON.stringify(content, null, 1)])),
});

const layered = {
  level: 1,
  $commands: { "db dump": { level: 3 }, db: { level: 2 }, "db load": { level: null }, build: { level: 4 } },
};

test.each([
  ["db dump", 3],
  ["db load", 2],
  ["db", 2],
  ["b", 4],
  ["", 4],
  ["db dump --level 9", 9],
])("the longest name that has a value wins: %j gives %d", (argv, level) => {
  expect(values(specs, argv, given(layered)).level).toBe(level);
});

test("two commands keep a --format each in one file", () => {
  const options = given({ format: "cjs", $commands: { "db dump": { format: "json" } } });
  const formatOf = (argv, index) => {
    const { parse, configs } = app(specs, argv, options);
    return parse(configs[index]).format;
  };
  expect([formatOf("build", 1), formatOf("db dump", 2)]).toEqual(["cjs", "json"]);
  expect(failure(specs, "db dump --print-config", options).text).toMatch(/format +json +file 0:5/);
});

test("a section beats only its own file's outer keys", () => {
  expect(values(specs, "db --config 0 --config 1", given(layered, { level: 7 })).level).toBe(7);
});

test.each([
  [{ build: { format: "json" } }, '0:4: $commands.build.format: expected one of esm, cjs, got "json"'],
  [{ db: { levle: 1 } }, '0:4: unknown key "$commands.db.levle" (did you mean level?)'],
  [{ db: { format: "sql" } }, '0:4: unknown key "$commands.db.format" (it belongs to "build" and "db dump")'],
  [{ "db load": { wide: true } }, '0:4: unknown key "$commands.db load.wide" (it belongs to "db")'],
  [{ biuld: {} }, '0:3: unknown command "biuld" in "$commands" (did you mean build?)'],
  [{ "": { level: "x" } }, '0:3: unknown command "" in "$commands"'],
  [{ db: { logFile: "a", log: { file: "b" } } }, /^0:6: .* sets the same flag as/],
  [{ db: 1 }, /^0:3: "\$commands" must hold an object/],
  [["db"], /^0:2: "\$commands" must hold an object/],
])("%j is an error", ($commands, message) => {
  expect(issue(specs, "build", given({ $commands })).message).toMatch(message);
});

test("a lazy command is loaded to check its section, and no other is", async () => {
  const lazy = (name) => ({
    name,
    load: vi.fn(async () => {
      registry.defineConfig({ commands: [name], defaults: { [name]: 0 } });
      return { default: () => name };
    }),
  });
  const commands = [lazy("a"), lazy("b"), lazy("c")];
  const registry = app([], "a", { ...given({ $commands: { c: { c: 1 } } }), commands });
  expect(await registry.run()).toBe("a");
  expect(commands.map(({ load }) => load.mock.calls.length)).toEqual([1, 0, 1]);
});

test.each([
  [true, layered.$commands],
  [true, { build: { format: "cjs", log: { file: "x" } }, db: { wide: true }, "db load": null }],
  [true, null],
  [false, { build: { format: "json" } }],
  [false, { build: { wide: true } }],
  [false, { "db dump": { wide: true } }],
  [false, { build: { $commands: {} } }],
  [false, { other: {} }],
])("toJsonSchema agrees with the library: %s for %j", (accepted, $commands) => {
  const { safeParse, describe } = app(specs, "build", given({ $commands }));
  const validate = new Ajv({ strict: true }).compile(toJsonSchema(describe()));
  expect([safeParse().success, validate({ $commands })]).toEqual([accepted, accepted]);
});
