// Which config file is read: `configFile.env` and `negatable`.
import { expect, test } from "vitest";
import { toMarkdown } from "zargs-ts/docs";
import { app, caught, failure, issue, values } from "../support.js";

const spec = { defaults: { port: 80 } };
const files = { "a.json": '{"port":1}', "v.json": '{"port":2}', "s.json": '{"port":3}' };
const configFile = { env: "APP_CONFIG", negatable: true, search: ["s.json"] };
const program = { configFile };

test.each([
  ["", undefined, 3],
  ["", "", 3],
  ["", "v.json", 2],
  ["--config a.json", "v.json", 1],
  ["--config=", "v.json", 80],
  ["--no-config", "v.json", 80],
  ["--no-config", "missing.json", 80],
  ["--config missing.json --no-config", undefined, 80],
  ["--no-config --config a.json", undefined, 1],
])("argv %j with the variable %j gives %d", (argv, APP_CONFIG, port) => {
  expect(values(spec, argv, { program, files, env: { APP_CONFIG } })).toEqual({ port });
});

test("the variable may come from envFiles", () => {
  const options = { program: { configFile, envFiles: [".env"] }, files: { ...files, ".env": "APP_CONFIG=v.json" } };
  expect(values(spec, "", options)).toEqual({ port: 2 });
});

test("envPrefix alone gives the flag no variable, and there is no --no-config unless asked for", () => {
  const options = { program: { configFile: true, envPrefix: "APP" }, files, env: { APP_CONFIG: "v.json" } };
  expect(values(spec, "", options)).toEqual({ port: 80 });
  expect(issue(spec, "--no-config", options).code).toBe("unknown-flag");
});

test("an error says which variable named the file", () => {
  expect(issue(spec, "", { program, files, env: { APP_CONFIG: "gone.json" } })).toMatchObject({
    code: "config-file",
    message: "gone.json: no such file (the file is named by APP_CONFIG)",
  });
});

test("a variable that is set too late is warned of", () => {
  const env = {};
  const { parse, warnings } = app(spec, "", { program, files, env, early: true });
  env.APP_CONFIG = "v.json";
  parse();
  expect(warnings).toEqual([expect.stringMatching(/^APP_CONFIG changed after --config was read/)]);
});

test("--no-config takes no value, follows the flag's name, and collides like any flag", () => {
  expect(issue(spec, "--no-config=a.json", { program, files }).message).toContain("takes no value");
  expect(values(spec, "--no-rc", { program: { configFile: { ...configFile, flag: "rc" } }, files })).toEqual({
    port: 80,
  });
  expect(caught(() => app({ defaults: { noConfig: false } }, "", { program })).code).toBe("flag-collision");
});

test("both show in help, completion, describe() and the docs", () => {
  const { help, describe } = app(spec, "", { program });
  for (const text of [help({ width: 200 }), toMarkdown(describe())])
    expect(text).toMatch(/--no-config.*APP\\?_CONFIG/s);
  expect(describe().configFile).toEqual({ flag: "config", ...configFile });
  const completing = { program: { configFile, completion: true } };
  expect(failure(spec, ["--completion=__query", "--no-c"], completing).text).toContain("--no-config");
});

test.each([{ env: 1 }, { negatable: "yes" }, { negatable: true, flag: "no-rc" }])("%j is misuse", (configFile) => {
  expect(caught(() => app(spec, "", { program: { configFile } })).code).toBe("invalid-definition");
});
