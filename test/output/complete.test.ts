import { expect, test } from "vitest";
import { arg, flag } from "zargs-ts";
import * as z from "zod";
import { app, codes, exec, failure, field, script } from "../support.js";

const spec = {
  defaults: { color: true, all: false, tags: [], target: "a1", host: "" },
  meta: {
    all: { short: "a" },
    tags: { choices: ["red", "rose", "new\nline"], short: "t" },
    target: { positional: true, choices: ["a1", "b1"] },
    host: { complete: (prefix) => (prefix === "x" ? JSON.parse("") : [`${prefix}.example`]) },
  },
};
const program = { completion: true };
const candidates = (specs, args, commands) =>
  failure(specs, ["--completion=__query", ...args], { program, commands })
    .text.split("\n")
    .slice(2, -1)
    .map((line) => line.split("\t")[0]);

test.each([
  [["--"], ["--color", "--no-color", "--all", "--tags", "--host", "--completion", "--help"]],
  [["--no"], ["--no-color", "--no-all"]],
  [["--all="], ["--all=true", "--all=false"]],
  [
    ["-at", ""],
    ["red", "rose"],
  ],
  [["-tred,"], ["-tred,rose"]],
  [
    ["--all", ""],
    ["a1", "b1"],
  ],
  [["--", "-"], []],
  [["--host", "www"], ["www.example"]],
  [["--host", "x"], []],
  [["--help", "--completion", "z"], ["zsh"]],
])("%j completes to %j", (args, expected) => {
  expect(candidates(spec, args)).toEqual(expected);
});

test("commands complete level by level, without the hidden ones", () => {
  const commands = ["db up", "db down", { name: "debug", hidden: true }];
  expect([["d"], ["db", ""], ["help", "d"]].map((args) => candidates([], args, commands))).toEqual([
    ["db"],
    ["up", "down"],
    ["db"],
  ]);
});

test("a shared enum offers the choices in common", () => {
  expect(candidates([field(z.enum(["a", "b"])), field(z.enum(["b", "c"]))], ["--x", ""])).toEqual(["b"]);
});

test("--completion wants a shell that it knows, and the option", () => {
  expect(codes([], "--completion tcsh", { program })).toEqual(["invalid-value"]);
  expect([codes([], "--completion bash"), codes([], "--completion=__query --")]).toEqual([
    ["unknown-flag"],
    ["unknown-flag"],
  ]);
});

test("the program's name stays text in the script", () => {
  const name = "a'b $(echo run) c";
  const { text, reason } = app([], "--completion bash", { program: { ...program, name } }).safeParse().error;
  expect(reason).toBe("completion");
  expect(exec("bash", ["-c", `${text}\ncomplete -p -- "$0" >/dev/null`, name])).toEqual({
    status: 0,
    stdout: "",
    stderr: "",
  });
});

test("parse() stops the program while an async completer answers", () => {
  const source = `import { defineConfig, defineProgram, parse, arg, flag } from "zargs-ts";
defineProgram({ completion: true });
parse(defineConfig({ defaults: { host: "" }, meta: { host: { complete: async () => ["alpha"] } } }));
console.log("went on");`;
  const { status, stdout, stderr } = script(source, "--completion=__query --host a");
  expect([status, stderr, stdout.trim().split("\n").at(-1)]).toEqual([0, "", "alpha"]);
  expect(stdout).not.toContain("went on");
});

test("under an async loader, a complete function sees the file's values", async () => {
  const loader = async () => ({ config: { region: "eu" }, filepath: "c.js" });
  const meta = { zone: { complete: () => [`${registry.config.get().region}-1`] } };
  const registry = app({ defaults: { region: "us", zone: "" }, meta }, ["--completion=__query", "--zone", ""], {
    program: { completion: true, configFile: { loader } },
  });
  await expect(registry.run()).rejects.toMatchObject({ text: expect.stringContaining("eu-1") });
});

const REQUIRED = {
  ns: z.string().default("dev"),
  pod: z.string().transform((text) => text.trim()),
  n: z.int().default(1),
};
const KINDS = z.discriminatedUnion("kind", [z.object({ kind: z.literal("a") }), z.object({ kind: z.literal("b") })]);

test.each([
  [{ defaults: { ns: "dev", pod: flag("", { required: true }), n: 1 } }, { pod: undefined }],
  [{ defaults: { ns: "dev", pod: arg({ parse: (text) => text.trim() }), n: 1 } }, { pod: undefined }],
  [{ schema: z.object(REQUIRED) }, { pod: undefined }],
  [
    { schema: z.object({ ...REQUIRED, db: z.object({ url: z.url(), pool: z.int().default(2) }) }) },
    { db: { pool: 2 } },
  ],
  [{ schema: z.object({ ...REQUIRED, store: KINDS }) }, { store: undefined }],
])("in a complete function, a missing required field is undefined: %#", async (spec, more) => {
  let seen = null;
  const complete = async () => {
    await null;
    seen = config.get();
    return ["offered"];
  };
  const argv = ["--completion=__query", "--ns", "prod", "--n", "x", "--pick", ""];
  const { config, run } = app([spec, { defaults: { pick: flag("", { complete }) } }], argv, {
    program: { completion: true },
  });
  expect((await run().catch((exit) => exit)).text).toContain("\noffered\t");
  expect(seen).toEqual({ ns: "prod", n: 1, ...more });
});
