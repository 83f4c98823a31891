import { expect, test, vi } from "vitest";
import { flag } from "zargs-ts";
import { app, script } from "../support.js";

test("each field of each active config has a JSON-safe row", () => {
  const parse = vi.fn((text) => new URL(text));
  const specs = [
    {
      name: "web",
      defaults: { id: 5n, url: flag("http://a", { parse }), token: flag("", { secret: true }), title: null },
    },
    { defaults: { id: 6n, none: null } },
    { commands: ["other"], defaults: { n: 1 } },
  ];
  const setup = { program: { envPrefix: "A" }, env: { A_TOKEN: "hunter2" }, commands: ["go", "other"] };
  const { currentSettings, config } = app(specs, ["go", "--title", "a --token=hunter2"], setup);
  const kind = "default";
  expect(currentSettings()).toStrictEqual([
    { name: "id", config: "web", source: { kind }, value: "5" },
    { name: "url", config: "web", source: { kind }, value: "http://a" },
    { name: "token", config: "web", source: { kind: "env", name: "A_TOKEN" }, secret: true },
    { name: "title", config: "web", source: { kind: "argv", name: "--title" }, value: "a --token=…" },
    { name: "id", config: null, source: { kind }, value: "6" },
    { name: "none", config: null, source: { kind }, value: null },
  ]);
  expect([config.get().url.host, parse.mock.calls.length]).toEqual(["a", 1]);
});

test("it counts as a read, except of a config with bad input", () => {
  const { currentSettings, setArgv, safeParse } = app([{ defaults: { a: 0 } }, { defaults: { b: 0 } }], "--b x");
  expect(currentSettings().map(({ name }) => name)).toEqual(["a"]);
  setArgv(["--a=1", "--b=1"]);
  expect(safeParse().error.issues).toMatchObject([{ code: "stale-read", flag: "--a" }]);
});

test.each([
  ["--port x", "", "[]"],
  ["--port x --help", "", "[]"],
  ["--config gone", "zargs.defineProgram({ configFile: true });", "[]"],
  ["--port 1", "", "[1]"],
])("on the default registry, %s neither prints nor exits", (argv, setup, values) => {
  const source = `import * as zargs from "zargs-ts"; ${setup}
zargs.defineConfig({ defaults: { port: zargs.flag(80, { deprecated: "" }) } });
console.log(JSON.stringify(zargs.currentSettings().map(({ value }) => value)));`;
  expect(script(source, argv)).toEqual({ status: 0, stdout: `${values}\n`, stderr: "" });
});
