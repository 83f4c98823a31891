// Small rules that one changed line would break without any other test noticing.
import { expect, test } from "vitest";
import { fromStandard } from "zargs-ts/standard";
import * as z from "zod";
import { app, caught, failure, issue, values } from "../support.js";

const described = (document) =>
  fromStandard({
    "~standard": {
      vendor: "test",
      validate: (value) => ({ value }),
      jsonSchema: { input: () => document, output: () => document },
    },
  });

test("a secret that is marked behind a $ref, inside a list, stays hidden", () => {
  const schema = described({
    type: "object",
    properties: { keys: { type: "array", items: { $ref: "#/$defs/key" } } },
    $defs: { key: { type: "string", secret: true } },
  });
  expect(failure({ schema }, "--keys s3cret --print-config", { program: { printConfig: true } }).text).toMatch(
    /keys +\(secret\)/,
  );
});

test("describe() hides the text that a secret's --no- form stands for", () => {
  const { describe } = app({ defaults: { key: "" }, meta: { key: { secret: true, negated: "s3cret" } } });
  expect(describe().flags[0].negated).toBe("");
});

test("under passThrough, help names a command, and a flag after it is still ours", () => {
  const commands = [{ name: "exec", passThrough: true }];
  expect(failure([], "help exec", { commands }).text).toMatch(/^Usage: app exec/);
  expect(failure([], "help exec word --help=zzz", { commands }).text).toContain('No flag mentions "zzz"');
});

test("an exclusive bound in a Standard Schema is exclusive in help and in a union", () => {
  const bounded = { type: "number", exclusiveMinimum: 0, exclusiveMaximum: 9 };
  const schema = described({ type: "object", properties: { n: bounded, u: { anyOf: [bounded, { type: "string" }] } } });
  expect(app({ schema }).help()).toContain("above 0 and below 9");
  expect(["0", "1", "9"].map((text) => values({ schema }, ["--u", text]).u)).toEqual(["0", 1, "9"]);
});

test("of two crossed pairs of brackets, only the first to close keeps its items together", () => {
  expect(values({ defaults: { x: [] } }, ["--x", "([a,b),c]"]).x).toEqual(["([a,b)", "c]"]);
  expect(values({ defaults: { x: [] } }, ["--x", "(a,[b),[c,d]]"]).x).toEqual(["(a,[b)", "[c,d]]"]);
  expect(values({ defaults: { x: [] } }, ["--x", "[a([b),c]"]).x).toEqual(["[a([b),c]"]);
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

test("under an async loader, a complete function sees the file's values", async () => {
  const loader = async () => ({ config: { region: "eu" }, filepath: "c.js" });
  const meta = { zone: { complete: () => [`${registry.config.get().region}-1`] } };
  const registry = app({ defaults: { region: "us", zone: "" }, meta }, ["--completion=__query", "--zone", ""], {
    program: { completion: true, configFile: { loader } },
  });
  await expect(registry.run()).rejects.toMatchObject({ text: expect.stringContaining("eu-1") });
});
