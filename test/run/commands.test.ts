import { describe, expect, test, vi } from "vitest";
import { createRegistry } from "zargs-ts";
import { app, caught, failure, issue, node, project } from "../support.js";

const specs = [
  { name: "log", defaults: { label: "", verbose: false }, meta: { verbose: { short: "v" } } },
  { name: "http", commands: ["serve"], defaults: { port: 80, watch: false }, meta: { port: { env: "PORT" } } },
  { name: "db", commands: ["db"], defaults: { port: "socket" } },
];
const commands = [
  { name: "serve", aliases: ["s"], description: "Serve files" },
  { name: "db migrate", description: "Move on" },
  "stash",
  "stash pop",
  { name: "debug", hidden: true },
];
const tool = (argv, options) => [specs, argv, { commands, ...options }];

test.each([
  ["serve --port 1", "serve", [{}, { port: 1 }, { port: "socket" }]],
  ["s -v", "serve", [{ verbose: true }]],
  ["--label db -v serve", "serve", [{ label: "db", verbose: true }]],
  ["db --port p -v migrate --label serve", "db migrate", [{ label: "serve" }, { port: 80 }, { port: "p" }]],
  ["stash", "stash", []],
  ["stash pop", "stash pop", []],
  ["debug", "debug", []],
])("%s runs %s", async (argv, ran, expected) => {
  const { run, configs } = app(...tool(argv));
  expect(await run()).toBe(ran);
  expect(configs.slice(0, expected.length).map((config) => config.get())).toMatchObject(expected);
});

test.each([
  ["", "missing-command", "needs a command: serve, db, stash"],
  ["db", "missing-command", '"db" needs a command: migrate'],
  ["-- serve", "missing-command", "needs a command"],
  ["sevre --port 1 extra", "unknown-command", 'unknown command "sevre" (did you mean serve?)'],
  ["db migrat", "unknown-command", "did you mean migrate?"],
  ["debgu", "unknown-command", "(commands: serve, db, stash)"],
  ["stash drop", "unknown-command", "stash drop"],
  ["help nope", "unknown-command", "nope"],
  ["serve extra", "unexpected-argument", "extra"],
  ["--port 1 serve", "unknown-flag", '--port belongs to the command "serve"; put it after that'],
  ["--watch serve", "unknown-flag", '"serve"'],
  ["stash --watch", "unknown-flag", 'it belongs to "serve"'],
])("%j is one %s", (argv, code, words) => {
  expect(issue(...tool(argv))).toMatchObject({ code, message: expect.stringContaining(words) });
});

test("a handler gets no arguments, is awaited, and its error is not caught", async () => {
  const handler = vi.fn(async () => 7);
  expect(await app([], "go", { commands: [{ name: "go", run: handler }] }).run()).toBe(7);
  expect(handler.mock.calls).toEqual([[]]);
  const error = new Error("mine");
  await expect(app([], "go", { commands: [{ name: "go", run: () => Promise.reject(error) }] }).run()).rejects.toBe(
    error,
  );
});

test("no handler runs after an error", async () => {
  const handler = vi.fn();
  await expect(app([], "go --nope", { commands: [{ name: "go", run: handler }] }).run()).rejects.toHaveProperty(
    "issues",
  );
  expect(handler).not.toHaveBeenCalled();
});

test("an inactive config reads every source but argv, and is not checked", async () => {
  const good = app(...tool("db migrate --port p", { env: { PORT: "5" } }));
  expect(good.configs[1].get().port).toBe(5);
  expect(await app(...tool("stash", { env: { PORT: "bad" } })).run()).toBe("stash");
});

test("configs collide only if they are ever active together", () => {
  const scoped = (command, port) => ({ commands: [command], defaults: { port } });
  expect(app([scoped("a", 1), scoped("b", "")]).configs).toHaveLength(2);
  expect(failure([scoped("db", 1), scoped("db migrate", "")]).code).toBe("flag-collision");
  expect(failure([scoped("db", 1), { defaults: { port: "" } }]).code).toBe("flag-collision");
});

describe("a default command", () => {
  const options = { commands: [{ name: "serve", default: true }, "db migrate"] };
  const root = { commands: ["serve"], defaults: { root: "." }, meta: { root: { positional: true } } };

  test("runs when no sibling is named, with its flags and words", async () => {
    const { run, configs } = app([...specs, root], "--watch public --port 1", options);
    expect([await run(), configs[1].get(), configs[3].get()]).toEqual([
      "serve",
      { port: 1, watch: true },
      { root: "public" },
    ]);
    expect(await app([...specs, root], "-v db migrate", options).run()).toBe("db migrate");
  });

  test("without positionals leaves a word an unknown-command", () => {
    expect(issue(specs, "public", options).code).toBe("unknown-command");
  });

  test("does not lend its flags to a sibling", () => {
    expect(issue(specs, "--watch db migrate", options)).toMatchObject({ code: "unknown-flag", flag: "--watch" });
  });
});

describe("help", () => {
  test("at the top lists the visible commands and the global flags", () => {
    const { text } = failure(...tool("--help"));
    expect(text).toMatch(
      /^Usage: app \[options\] <command>\n\nCommands:\n {2}serve, s +Serve files\n {2}db\n {2}stash\n\nlog:/,
    );
    expect(text).not.toMatch(/debug|--port/);
    expect(failure(...tool("help")).text).toBe(text);
  });

  test("of a command has its flags and the global ones, however it is asked for", () => {
    const { text } = failure(...tool("serve --help"));
    expect(text).toMatch(/^Usage: app serve \[options\]\n\nServe files\n.*--port <number>.*--label/s);
    expect(text).not.toContain("socket");
    for (const argv of ["help serve", "-h serve"]) expect(failure(...tool(argv)).text).toBe(text);
    expect(failure(...tool("help db migrate")).text).toContain("socket");
  });
});

test.each([
  [
    "twice",
    [
      { name: "a", run() {} },
      { name: "a", run() {} },
    ],
  ],
  [
    "with a taken alias",
    [
      { name: "a", run() {} },
      { name: "b", aliases: ["a"], run() {} },
    ],
  ],
  [
    "as a second default",
    [
      { name: "a", default: true, run() {} },
      { name: "b", default: true, run() {} },
    ],
  ],
  ["with both run and load", [{ name: "a", run() {}, load() {} }]],
  ["with neither", [{ name: "a" }]],
  ["with a flag's name", [{ name: "--a", run() {} }]],
])("declaring a command %s is invalid-definition", (_, all) => {
  expect(caught(() => all.forEach(createRegistry().defineCommand)).code).toBe("invalid-definition");
});

test("a config in a command that does not exist is invalid-definition", () => {
  expect(failure({ commands: ["sevre"], defaults: {} }, "serve", { commands }).message).toContain(
    "did you mean serve?",
  );
});

describe("lazy commands, as real modules", () => {
  const command = (name, spec) => `import { defineConfig } from "zargs-ts";
console.log("loaded ${name}");
const config = defineConfig(${JSON.stringify(spec)});
const values = config.get();
export default () => JSON.stringify(values);`;
  const start = (argv) =>
    node(["app.js", ...argv.split(" ")], {
      cwd: project({
        "app.js": `import { defineCommand, defineProgram, describe, loadCommands, run } from "zargs-ts";
defineProgram({ configFile: true });
defineCommand({ name: "serve", default: true, load: () => import("./serve.js") });
defineCommand({ name: "db migrate", load: () => import("./migrate.js") });
if (process.argv.includes("--config=")) await loadCommands();
if (process.argv[2] === "all") await loadCommands().then(() => console.log(describe().flags.map(({ name }) => name).join()));
else console.log(await run());`,
        "serve.js": command("serve", { commands: ["serve"], defaults: { port: 80 } }),
        "migrate.js": command("migrate", {
          commands: ["db"],
          defaults: { to: 0, dry: false },
          meta: { to: { required: true } },
        }),
        "shared.json": '{"port":1,"to":2}',
        "typo.json": '{"port":1,"drry":2}',
      }),
    });

  test("running one imports no other", () => {
    expect(start("serve --port 1").stdout).toBe('loaded serve\n{"port":1}\n');
    expect(start("db migrate --to 2").stdout).toBe('loaded migrate\n{"to":2,"dry":false}\n');
  });

  test("help imports only the command whose flags it shows, which may be the default one", () => {
    expect(start("--help").stdout).toMatch(/^loaded serve\nUsage.*--port/s);
    expect(start("db --help").stdout).toMatch(/^Usage/);
    expect(start("help db migrate").stdout).toMatch(/^loaded migrate\nUsage.*--dry/s);
  });

  test("a switch that only the module declares may come before the last word", () => {
    expect(start("db --dry migrate --to 2").stdout).toBe('loaded migrate\n{"to":2,"dry":true}\n');
  });

  test("another command's key is no error, and an unknown one is after they are loaded", () => {
    expect(start("serve --config shared.json")).toMatchObject({
      status: 0,
      stdout: 'loaded serve\nloaded migrate\n{"port":1}\n',
    });
    expect(start("serve --config typo.json")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("did you mean dry?"),
    });
  });

  test("loadCommands loads them all, even one whose required field is missing", () => {
    expect(start("all").stdout).toBe("loaded serve\nloaded migrate\nport,to,dry,config,help\n");
  });

  test("after loadCommands, that missing field is still a usage error", () => {
    expect(start("db migrate --config=")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^app: --to is required\nTry/),
    });
  });

  test("a module with no default export is invalid-definition", async () => {
    await expect(app([], "a", { commands: [{ name: "a", load: async () => ({}) }] }).run()).rejects.toHaveProperty(
      "code",
      "invalid-definition",
    );
  });
});

test("after reset(), a command may be declared again, and replaces the old one", async () => {
  const { defineCommand, reset, run } = app([], "", {
    commands: [{ name: "a", aliases: ["old"], default: true }, "a b", "c"],
  });
  const again = { name: "a", aliases: ["new"], run: () => "replaced" };
  expect(caught(() => defineCommand(again)).message).toContain("declared twice");
  reset({ argv: ["new"] });
  defineCommand(again);
  expect(await run()).toBe("replaced");
  expect(caught(() => defineCommand(again)).message).toContain("declared twice");
  const outcome = (...argv) =>
    Promise.resolve(reset({ argv }))
      .then(run)
      .catch((error) => error.issues[0].code);
  expect([await outcome("old"), await outcome(), await outcome("a", "b")]).toEqual([
    "unknown-command",
    "missing-command",
    "a b",
  ]);
});

test.each(["add <file>", "add [file]"])("the name %s points to positional", (name) => {
  expect(caught(() => app([], "", { commands: [name] }))).toMatchObject({
    code: "invalid-definition",
    message: expect.stringContaining("positional"),
  });
});
