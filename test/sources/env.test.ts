import { expect, test } from "vitest";
import * as z from "zod";
import { app, caught, field, issue, values } from "../support.js";

const spec = {
  defaults: { maxSize: 1, tags: ["none"], on: false, db: { host: "h" }, own: "", off: "" },
  meta: { own: { env: "OWN" }, off: { env: false } },
};
const program = { envPrefix: "GAME", configFile: true };

test("envPrefix gives each field a variable, whose text reads as on the command line", () => {
  const env = {
    GAME_MAX_SIZE: "0x10",
    GAME_TAGS: "a, b",
    GAME_ON: "yes",
    GAME_DB_HOST: "007",
    OWN: "o",
    GAME_OFF: "x",
    GAME_OTHER: "x",
  };
  expect(values(spec, "", { program, env })).toEqual({
    maxSize: 16,
    tags: ["a", "b"],
    on: true,
    db: { host: "007" },
    own: "o",
    off: "",
  });
});

test("without envPrefix only meta.env is read", () => {
  expect(values(spec, "", { env: { OWN: "o", MAX_SIZE: "2" } })).toMatchObject({ own: "o", maxSize: 1 });
});

test("an empty variable is unset", () => {
  expect(values(spec, "", { program, env: { GAME_MAX_SIZE: "", GAME_TAGS: "" } })).toMatchObject({
    maxSize: 1,
    tags: ["none"],
  });
});

test("an error names the variable", () => {
  expect(issue(spec, "", { program, env: { GAME_MAX_SIZE: "big" } })).toMatchObject({
    message: 'GAME_MAX_SIZE: expected a number, got "big"',
    source: { kind: "env", name: "GAME_MAX_SIZE" },
  });
  expect(issue(field(z.string(), { env: "URL" })).message).toBe("--x is required (or set URL)");
});

test("override beats argv beats env beats file beats default, and a list is replaced whole", () => {
  const files = { "c.json": '{"tags":["file"]}' };
  const env = { GAME_TAGS: "env" };
  const full = app(spec, "--config c.json --tags argv", { program, env, files });
  expect(full.config.get().tags).toEqual(["argv"]);
  full.config.override({ tags: ["override"] });
  expect(full.config.get().tags).toEqual(["override"]);
  expect(values(spec, "--config c.json", { program, env, files }).tags).toEqual(["env"]);
  expect(values(spec, "--config c.json", { program, files }).tags).toEqual(["file"]);
});

test("a bad value in a source that lost is no error", () => {
  const options = { program, env: { GAME_MAX_SIZE: "bad" }, files: { "c.json": '{"max-size":"bad"}' } };
  expect(values(spec, "--config c.json --max-size 2", options).maxSize).toBe(2);
});

test("any source meets a required field", () => {
  expect(values(field(z.int()), "", { program, env: { GAME_X: "1" } })).toEqual({ x: 1 });
  expect(values(field(z.int()), "--config c.json", { program, files: { "c.json": '{"x":2}' } })).toEqual({ x: 2 });
});

test.each([{ envPrefix: "A" }, { configFile: true }, { responseFiles: true }])(
  "setting %j after a read is invalid-definition",
  (late) => {
    const { defineProgram, reset } = app(spec, "", { early: true });
    expect(caught(() => defineProgram(late))).toMatchObject({
      code: "invalid-definition",
      message: expect.stringContaining("imported first"),
    });
    defineProgram({ version: "1" });
    reset();
    defineProgram(late);
  },
);

test.each([
  [z.int(), "81 ", 81],
  [z.bigint(), " 8", 8n],
  [z.boolean(), "true\r", true],
  [z.stringbool(), "enabled ", true],
  [z.date(), "2024-02-29 ", new Date("2024-02-29")],
  [z.enum(["a", "b"]), "a ", "a"],
  [z.enum(["a", "a "]), "a ", "a "],
  [z.int().meta({ count: true }), "2 ", 2],
  [z.int().catch(3), "81 ", 81],
  [z.union([z.int(), z.string()]), "81 ", 81],
  [z.union([z.int(), z.string()]), "a ", "a "],
  [z.record(z.string(), z.int()), "k=1 ", { k: 1 }],
  [z.string(), " a ", " a "],
])("only text keeps the spaces around a variable's value: %#", (schema, text, expected) => {
  expect(values(field(schema), "", { program, env: { GAME_X: text } }).x).toEqual(expected);
});

test("that holds in .env, and not on the command line", () => {
  const dotEnv = { program: { ...program, envFiles: [".env"] }, files: { ".env": 'GAME_X="81 "' } };
  expect(values(field(z.int()), "", dotEnv).x).toBe(81);
  expect(issue(field(z.int()), ["--x", "81 "]).code).toBe("invalid-value");
  expect(issue(field(z.int()), "", { program, env: { GAME_X: " " } }).code).toBe("invalid-value");
});
