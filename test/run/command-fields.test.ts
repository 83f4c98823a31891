import { describe, expect, test } from "vitest";
import { createRegistry } from "zargs-ts";
import { toJsonSchema, toMarkdown } from "zargs-ts/docs";
import * as z from "zod";
import { app, caught, failure, words } from "../support.js";

const registryFor = (argv, env) => createRegistry({ argv: words(argv), env });
const echo = (...args) => args;

describe("a command's own fields", () => {
  test("are its handler's one argument, and its handle's values", async () => {
    const { defineCommand, run } = registryFor("repo list -L 5 --org x");
    const repo = defineCommand({ name: "repo", defaults: { org: "" } });
    const list = defineCommand({
      name: "repo list",
      schema: z.object({ limit: z.int() }),
      meta: { limit: { short: "L" } },
      run: echo,
    });
    expect([await run(), repo.get()]).toEqual([[{ limit: 5 }], { org: "x" }]);
    list.override({ limit: 1 });
    expect(await run()).toEqual([{ limit: 1 }]);
  });

  test("are absent without defaults or a schema, and so is the handle", async () => {
    const { defineCommand, run } = registryFor("a");
    expect([defineCommand({ name: "a", run: echo }), await run()]).toEqual([undefined, []]);
    for (const stray of [{ meta: {} }, { env: false }, { subcommands: false }])
      expect(caught(() => defineCommand({ name: "b", run() {}, ...stray })).message).toMatch(
        /needs "defaults" or "schema"/,
      );
  });

  test.each([
    ["the handler", async () => echo],
    ["a module", async () => ({ default: echo })],
    ["a function with a default", async () => Object.assign(() => "wrong", { default: echo })],
  ])("reach a handler when load gives %s", async (_, load) => {
    const { defineCommand, run } = registryFor("a --n 2");
    defineCommand({ name: "a", defaults: { n: 1 }, load });
    expect(await run()).toEqual([{ n: 2 }]);
  });

  test("have the command's name for remap and in issues", () => {
    const { defineProgram, defineCommand, safeParse } = registryFor("db up --db-n x");
    defineProgram({ remap: { "db up": { prefix: "db" } } });
    defineCommand({ name: "db up", defaults: { n: 1 }, run() {} });
    expect(safeParse().error.issues).toMatchObject([{ flag: "--db-n", config: "db up" }]);
  });

  test("are declared with the command or not at all", () => {
    const { defineConfig, defineCommand, describe } = registryFor("");
    defineConfig({ defaults: { n: 1 } });
    defineCommand({ name: "a", run() {} });
    const before = describe();
    expect(caught(() => defineCommand({ name: "b", defaults: { n: "" }, run() {} })).code).toBe("flag-collision");
    expect(caught(() => defineCommand({ name: "a", defaults: { m: "" }, run() {} })).message).toMatch(/declared twice/);
    const trailing = { defaults: { w: [] }, meta: { w: { positional: "trailing" } } };
    expect(caught(() => defineCommand({ name: "c", passThrough: true, ...trailing, run() {} })).message).toMatch(
      /trailing/,
    );
    expect(describe()).toEqual(before);
  });

  test("are replaced with the command after reset(), unless the new ones collide", async () => {
    const { defineConfig, defineCommand, reset, run } = registryFor("");
    defineConfig({ defaults: { global: 1 } });
    const old = defineCommand({ name: "a", defaults: { n: 1 }, run: echo });
    reset({ argv: ["a", "--n", "2"] });
    expect(caught(() => defineCommand({ name: "a", defaults: { global: "" }, run: echo })).code).toBe("flag-collision");
    expect([await run(), old.get()]).toEqual([[{ n: 2 }], { n: 2 }]);
    defineCommand({ name: "a", defaults: { n: "" }, run: echo });
    expect(await run()).toEqual([{ n: "2" }]);
    expect(caught(old.get).code).toBe("invalid-definition");
  });

  test("with env: false get only the variables that they name", async () => {
    const { defineProgram, defineCommand, run } = registryFor("a", { A_X: "2", Y: "3" });
    defineProgram({ envPrefix: "A" });
    defineCommand({ name: "a", env: false, defaults: { x: 1, y: 1 }, meta: { y: { env: "Y" } }, run: echo });
    expect(await run()).toEqual([{ x: 1, y: 3 }]);
  });
});

describe("help", () => {
  const headings = (text) => text.match(/^[\w ]+(?=:$)/gm);

  test("has the nearest flags first", () => {
    const commands = [
      { name: "a", defaults: { mid: 1 } },
      { name: "a b", defaults: { own: 1 } },
    ];
    expect(headings(app({ defaults: { far: 1 } }, "a b", { commands }).help())).toEqual([
      "Options",
      "Options of a",
      "Global options",
      "General",
    ]);
  });

  test("lists commands by group, in order of first use", () => {
    const commands = [
      { name: "push", group: "Remote" },
      "misc",
      { name: "commit", group: "Local" },
      { name: "pull", group: "Remote" },
    ];
    const { help, describe } = app([], "", { commands });
    expect(help()).toContain("Remote:\n  push\n  pull\n\nCommands:\n  misc\n\nLocal:\n  commit\n");
    expect(toMarkdown(describe())).toContain("## Remote");
  });

  test("explains the derived variables once, and the other formats keep them all", () => {
    const spec = {
      defaults: { host: "", port: 1, key: "", local: "" },
      meta: { key: { env: "MY_KEY" }, local: { env: false } },
    };
    const options = { program: { envPrefix: "APP" } };
    const { help, describe } = app(spec, "", options);
    expect(help({ width: 200 })).toContain(
      "A variable can set each flag, such as APP_HOST for --host. There is none for --local.",
    );
    expect(help().match(/\[env: \w+\]/g)).toEqual(["[env: MY_KEY]"]);
    expect(failure(spec, "--help=port", options).text).toContain("[env: APP_PORT]");
    expect(toMarkdown(describe())).toContain("APP_PORT");
  });

  test("shows defaultText in place of the default", () => {
    const { help, describe } = app({
      defaults: { jobs: 77, seed: 88 },
      meta: { jobs: { defaultText: "one per core" }, seed: { defaultText: false } },
    });
    for (const text of [help(), toMarkdown(describe()), JSON.stringify(toJsonSchema(describe()))]) {
      expect(text).toContain("one per core");
      expect(text).not.toMatch(/77|88/);
    }
  });
});
