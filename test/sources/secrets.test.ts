import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import YAML from "yaml";
import * as z from "zod";
import { app, caught, failure, field, issue, values } from "../support.js";

const program = {
  envPrefix: "APP",
  printConfig: true,
  responseFiles: true,
  configFile: { parsers: { ".yaml": YAML.parse, ".strict": JSON.parse } },
};
const secret = (schema) => field(schema, { secret: true, name: "token", short: "t" });
const token = secret(z.string().default("default-s3cret"));
const number = { defaults: { n: 0 }, meta: { n: { short: "n" } } };
const file = (name, content) => [token, `--config ${name}`, { files: { [name]: content } }];
const quoting = { error: ({ input }) => `${JSON.stringify(input)} or ${String(input).toUpperCase()} will not do` };

test("a secret reaches its module", () => {
  expect(values(token, "--token s3cret").x).toBe("s3cret");
});

test.each([
  ["help", token, "--help", { env: { APP_TOKEN: "s3cret" } }],
  ["--print-config", token, "--print-config --token s3cret"],
  ["--print-config, as a default", token, "--print-config"],
  ["--print-config=json", token, "--print-config=json --token s3cret"],
  [
    "a config that shares it and does not call it secret",
    [{ defaults: { token: "other-s3cret" } }, token],
    "--print-config",
  ],
  ["a bad value", secret(z.int()), "--token s3cret"],
  ["a bad variable", secret(z.enum(["s3cre"])), "", { env: { APP_TOKEN: "s3cret" } }],
  ["a bad item", secret(z.array(z.string().max(3))), "--token a,s3cret"],
  ["an author's message", secret(z.string().refine(() => false, quoting)), ['--token=s3cret"x']],
  [
    "an author's message about the object",
    { ...token, schema: token.schema.refine(() => false, quoting) },
    "--token s3cret",
  ],
  ["an author's message about the default", { ...token, schema: token.schema.refine(() => false, quoting) }, ""],
  ["a transform that throws", secret(z.string().transform((text) => JSON.parse(text))), "--token s3cret"],
  ["a value that starts with a dash", [token, number], "--token --s3cret"],
  ["a value that reads as another flag", [token, number], "--token -ns3cret"],
  ["a value that starts with @", token, "--token @s3cret", { files: {} }],
  ["a value glued to the flag", token, "--tokens3cret"],
  ["a value with an unquoted space", token, "--token my s3cret"],
  ["a value after = and a space", token, "--token= s3cret"],
  ["a pasted dash", token, "—token=s3cret"],
  ["a stray word", token, "token=s3cret"],
  ["a stray variable", token, "APP_TOKEN=s3cret"],
  ["two stray words", token, "token s3cret"],
  ["a stray word after --", token, "-- --token s3cret"],
  ["an unknown command", token, "token=s3cret", { commands: ["go"] }],
  ["another flag's value", [token, number], ["--n", "80 --token=s3cret"]],
  ["another flag's value, by its letter", [token, number], ["--n", "80 -t s3cret"]],
  ["another flag's variable", [token, number], "", { env: { APP_N: "80 APP_TOKEN=s3cret" } }],
  ["another flag's printed value", [token, { defaults: { s: "" } }], ["--s", "a --token=s3cret", "--print-config"]],
  ["another field's own message", [token, field(z.string().refine(() => false, quoting))], ["--x", "a --token s3cret"]],
  ["a config file's path", token, ["--config", "c.json --token=s3cret"], { files: {} }],
  ["a response file's path", token, ["@r --token=s3cret"], { files: {} }],
  ["a value that starts with -h", token, "--token -hs3cret"],
  ["a JSON syntax error", ...file("c.json", '{"token": s3cret}')],
  ["an unclosed JSON string", ...file("c.json", '{"token": "s3cret}')],
  ["a JSON value of the wrong type", ...file("c.json", '{"token": ["s3cret"]}')],
  ["a JSON object", ...file("c.json", '{"token": {"s3cret": 1}}')],
  ["a misspelt key", ...file("c.json", '{"tokn": "s3cret"}')],
  ["a YAML syntax error", ...file("c.yaml", "token: s3cret: x")],
  ["a YAML alias", ...file("c.yaml", "token: *s3cret")],
  ["Node's own JSON error", ...file("c.strict", '{"token": s3cret}')],
])("it stays out of %s", (_, specs, argv, options) => {
  const error = failure(specs, argv, { program, ...options });
  expect(error.name).toMatch(/UsageError|EarlyExit/);
  expect([error.stack, JSON.stringify(error)].join()).not.toMatch(/s3cret/i);
});

test("it stays out of describe()", () => {
  const description = app([token, { defaults: { token: "other-s3cret" } }]).describe();
  expect(description.flags[0]).toMatchObject({ secret: true, defaults: [] });
  expect(JSON.stringify(description)).not.toContain("s3cret");
});

test.each(["--title=bob --token=s3cret", "  --token=s3cret", "\t-t s3cret", "  -ts3cret"])(
  "a response file's line %j is refused",
  (line) => {
    const { issues } = failure([{ defaults: { title: "" } }, token], "@r", {
      program,
      files: { r: `--title=a -b\n\n${line}\n` },
      early: true,
    });
    expect(issues).toEqual([
      expect.objectContaining({
        code: "invalid-value",
        message: expect.stringMatching(/^@r:3: .*one argument a line/),
      }),
    ]);
    expect(JSON.stringify(issues)).not.toContain("s3cret");
  },
);

test("describe() hides the text that a secret's --no- form stands for", () => {
  const { describe } = app({ defaults: { key: "" }, meta: { key: { secret: true, negated: "s3cret" } } });
  expect(describe().flags[0].negated).toBe("");
});

test("secrets that overlap in an author's message are both hidden", () => {
  const secret = z.string().meta({ secret: true });
  const schema = z.object({ a: secret, b: secret }).refine(() => false, "abcdefgh is wrong");
  expect(issue({ schema }, "--a abcd --b cdefgh").message).toBe("*** is wrong");
});

test("a secret that is declared after a bad value was read is hidden when the error is reported", () => {
  const registry = app({ defaults: { port: 1 } }, ["--port", "80 --token=s3cret"]);
  registry.config.safeGet();
  registry.defineConfig({ defaults: { token: "" }, meta: { token: { secret: true } } });
  expect(caught(registry.parse).message).toBe('--port: expected a number, got "80 --token=…"');
});

describe("the word after a secret flag with no value", () => {
  const login = (meta) => ({
    defaults: { password: "", user: "" },
    meta: { password: { secret: true, short: "p", ...meta } },
  });
  const word = (schema) => ({ schema: z.object({ x: schema.meta({ positional: true }) }) });
  const quoting = z.string().refine((text) => text === "ok", { error: ({ input }) => `no file ${input}` });

  test.each([
    ["--password= hunter2", {}],
    ["-p= hunter2", {}],
    ["--password hunter2", { bare: "" }],
  ])("is not in a positional's error: %s", (argv, meta) => {
    for (const schema of [
      z.int(),
      z.array(z.int()),
      z.enum(["hunter"]),
      z.string().transform((text) => BigInt(text)),
    ]) {
      const error = failure([word(schema), login(meta)], argv);
      expect([error.issues[0].code, inspect(error).includes("hunter2")]).toEqual(["invalid-value", false]);
    }
    expect(issue([word(quoting), login(meta)], argv).message).toBe("<x>: no file ***");
  });

  test("other words are still quoted", () => {
    expect(issue([word(z.int()), login()], "--user= many").message).toContain('"many"');
    expect(issue([word(z.int()), login()], "--password=a many").message).toContain('"many"');
    expect(issue([word(z.array(quoting)), login()], "a.txt --password= hunter2").message).toBe("<x>: no file a.txt");
  });
});

test.each([
  ["an unknown key", '{ "nope": 1 }', []],
  ["a repeated key", '{ "maxSize": 1, "max-size": 2 }', []],
  ["a bad value", '{ "maxSize": "big" }', []],
  ["the printed config", '{ "maxSize": 1 }', ["--print-config"]],
])("a config file's name that has swallowed a secret is cut for %s", (_, text, more) => {
  const name = "a --token=hunter2";
  const spec = { defaults: { maxSize: 0, token: "" }, meta: { token: { secret: true } } };
  const program = { configFile: true, printConfig: true };
  const error = failure(spec, ["--config", name, ...more], { program, files: { [name]: text } });
  const shown = error.text ?? JSON.stringify(error.issues);
  expect(shown).toContain("a --token=…");
  expect(shown).not.toContain("hunter2");
});

test.each([
  ["abcd", "key ***"],
  ["abc", "key abc"],
])("fail() hides a secret from four characters on: %s", (token, message) => {
  const { fail } = app({ defaults: { token: "" }, meta: { token: { secret: true } } }, ["--token", token]);
  expect(caught(() => fail(`key ${token}`)).message).toBe(message);
});
