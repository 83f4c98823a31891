import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { app, caught, issue, node, project, values, words } from "../support.js";

const spec = { defaults: { port: 80, out: "" }, meta: { out: { path: true } } };
const found = { config: { port: 1, out: "dist" }, filepath: "/p/app.config.js" };
const using = (loader, more) => ({ program: { configFile: { loader, ...more } }, files: { a: "", b: "" } });

test("is called once with undefined, and its file is a config file like any other", () => {
  const loader = vi.fn(() => found);
  const { parse, config, describe } = app([spec, { defaults: { x: 1 } }], "", { ...using(loader), early: true });
  expect(parse(config)).toEqual({ port: 1, out: "/p/dist" });
  expect(config.sources().port).toEqual({ kind: "file", name: "/p/app.config.js" });
  expect(loader.mock.calls).toEqual([[undefined]]);
  expect(describe().configFile.loader).toBe(true);
  const typo = using(() => ({ ...found, config: { prot: 1 } }));
  expect(issue(spec, "", typo).message).toBe('/p/app.config.js: unknown key "prot" (did you mean port?)');
});

test("is called with each path, made absolute, and the later wins", () => {
  const loader = vi.fn((filepath) => ({ filepath, config: { port: filepath.endsWith("a") ? 1 : 2 } }));
  const { parse, config, cwd } = app(spec, "--config a --config b", using(loader));
  expect(parse(config).port).toBe(2);
  expect(loader.mock.calls).toEqual([[join(cwd, "a")], [join(cwd, "b")]]);
});

test.each(["--no-config", "--config=", "--help"])("is not called for %s", async (argv) => {
  const loader = vi.fn();
  const { run, safeParse } = app(spec, argv, using(loader, { negatable: true }));
  safeParse();
  await run().catch((exit) => expect(exit.reason).toBe("help"));
  expect(loader).not.toHaveBeenCalled();
});

test("may find nothing, but a file that was named must exist", () => {
  for (const result of [null, undefined, { filepath: "/a", config: undefined }]) {
    expect(
      values(
        spec,
        "",
        using(() => result),
      ).port,
    ).toBe(80);
  }
  expect(
    issue(
      spec,
      "--config gone",
      using(() => null),
    ).message,
  ).toBe("gone: no such file");
});

test.each([
  [{ out: () => {} }, '/a: "out" holds a function that is not plain data'],
  [{ out: [/x/] }, '/a: "out" holds a value that is not plain data'],
  [() => ({}), "/a: holds a function that is not plain data"],
  [[], '/a: must hold an object of settings, such as { "name": "value" }'],
])("what is no data is refused: %s", (config, message) => {
  expect(
    issue(
      spec,
      "",
      using(() => ({ config, filepath: "/a" })),
    ).message,
  ).toBe(message);
});

test("misuse is invalid-definition", () => {
  const misuses = [
    using(() => ({ port: 1 })),
    using(() => null, { search: [] }),
    using(() => null, { parsers: {} }),
    using("x"),
  ];
  for (const options of misuses) expect(caught(() => values(spec, "", options)).code).toBe("invalid-definition");
});

describe("an async one", () => {
  const loader = async () => found;

  test("settles under run(), before a lazy command's module reads", async () => {
    const load = async () => {
      const { port } = config.get();
      return { default: () => port };
    };
    const { run, config } = app(spec, "go", { ...using(loader), commands: [{ name: "go", load }] });
    expect(await run()).toBe(1);
  });

  test("cannot be read before it has settled", async () => {
    const { config, parse, run } = app(spec, "", using(loader));
    for (const read of [config.get, config.safeGet, parse]) {
      expect(caught(read)).toMatchObject({ code: "invalid-definition", message: expect.stringContaining("run()") });
    }
    await run();
    expect(config.get().port).toBe(1);
  });

  test("that rejects gives an issue", async () => {
    const { run } = app(
      spec,
      "",
      using(() => Promise.reject(new Error("The disk is gone"))),
    );
    expect((await run().catch((error) => error)).issues).toMatchObject([
      { code: "config-file", message: "the config file: cannot be parsed: The disk is gone" },
    ]);
  });
});

describe.each([
  ["lilconfig", 'lilconfigSync("app")', "parse"],
  ["lilconfig", 'lilconfig("app")', "run"],
  ["cosmiconfig", 'cosmiconfigSync("app", { searchStrategy: "global" })', "parse"],
  ["cosmiconfig", 'cosmiconfig("app", { searchStrategy: "global" })', "run"],
])("with %s: %s", (name, explorer, start) => {
  function runIn(files, argv) {
    const source = `import { ${explorer.split("(")[0]} } from "${name}";
import { defineConfig, defineProgram, ${start} } from "zargs-ts";
const explorer = ${explorer};
defineProgram({ name: "app", configFile: { loader: (file) => (file ? explorer.load(file) : explorer.search()) } });
const config = defineConfig({ defaults: { port: 80, out: "", token: "" }, meta: { out: { path: true }, token: { secret: true } } });
await ${start}();
console.log(config.get().port, config.get().out);`;
    const root = project({ "app.js": source, "src/deep/keep": "", ...files }, [name]);
    const { stdout, stderr } = node([join(root, "app.js"), ...words(argv)], { cwd: join(root, "src/deep") });
    return (stdout + stderr).replaceAll(root, "").split("\n")[0];
  }

  test("finds a package.json key or a CommonJS file from a subfolder, and reads one that is named", () => {
    expect(runIn({ "package.json": '{"type":"module","app":{"port":1,"out":"dist"}}' })).toBe("1 /dist");
    expect(runIn({ "app.config.cjs": "module.exports = { port: 1 + 1 };" })).toBe("2 ");
    expect(runIn({ "src/c.json": '{"port":3,"out":"x"}' }, "--config ../c.json")).toBe("3 /src/x");
    expect(runIn({}, "--config gone.json")).toBe("app: gone.json: no such file");
  });

  test.runIf(start === "run")("reads an ES module", () => {
    expect(runIn({ "app.config.js": "export default { port: await 4 };" })).toBe("4 ");
  });

  test.each([
    [".apprc.json", '{"token": correct horse}'],
    ["app.config.cjs", "module.exports = {\n  token: correct horse };"],
    ["app.config.cjs", "module.exports = { token: horse };"],
    ["app.config.cjs", 'module.exports = { token: JSON.parse("correct horse") };'],
  ])("does not quote %s: %s", (file, text) => {
    for (const argv of ["", `--config ../../${file}`]) {
      const message = runIn({ [file]: text }, argv);
      expect(message).toMatch(/^app: .*: cannot be parsed: \S/);
      expect(message).not.toMatch(/corr|horse/);
      if (argv) expect(message).toContain(file);
    }
  });
});

test("a named file for which the loader gives nothing sets nothing, if it exists", () => {
  const nothing = using(() => undefined);
  expect(values(spec, "--config a", nothing).port).toBe(80);
  expect(issue(spec, "--config gone", nothing).code).toBe("config-file");
});

test("an empty config that the loader makes without a file gets no warning", () => {
  const { parse, warnings } = app(
    spec,
    "--config virtual.js",
    using((filepath) => ({ filepath, config: {} })),
  );
  parse();
  expect(warnings).toEqual([]);
});

test.each([
  ["export const port = 2;", undefined, true],
  ['const port = 2; // module.exports = { port, all: "src/*" };', {}, true],
  ["", undefined, false],
  ["// export default { port: 2 };\n/* later */\n", undefined, false],
  ['const all = "src/*"; export default undefined;', undefined, false],
  ["const none = {}; export { none as default };", {}, false],
  ["module.exports = {};", {}, false],
])("a module that the search found, %j, with the config %j: a warning is %s", (code, config, warns) => {
  const program = { configFile: { loader: () => ({ config, filepath: "app.config.js" }) } };
  const { parse, warnings } = app(spec, "", { program, files: { "app.config.js": code } });
  parse();
  expect(warnings).toEqual(warns ? [expect.stringMatching(/^app.config.js exports no settings/)] : []);
});
