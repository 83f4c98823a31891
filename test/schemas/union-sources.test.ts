// Members of a union that share a key, and where that key's value may come from.

import { describe, expect, test } from "vitest";
import { toMan, toMarkdown } from "zargs-ts/docs";
import * as z from "zod";
import { app, issue, values } from "../support.js";

const member = (name, keys) => z.object({ provider: z.literal(name), ...keys });
const union = (acme, zeta) => z.discriminatedUnion("provider", [member("acme", acme), member("zeta", zeta)]);

describe("a member with a variable of its own", () => {
  const key = (env) => ({ apiKey: z.string().meta({ env, secret: true }) });
  const schema = union(key("ACME_KEY"), key("ZETA_KEY"));
  const program = { envPrefix: "APP", envFiles: [".env"], secretFiles: true };

  test.each([
    ["variables", { env: { ACME_KEY: "a", ZETA_KEY: "z" } }],
    [".env", { files: { ".env": "ACME_KEY=a\nZETA_KEY=z" } }],
    ["a lower source than the other's", { env: { ACME_KEY: "a" }, files: { ".env": "ZETA_KEY=z" } }],
    ["a secret file", { env: { ACME_KEY_FILE: "a", ZETA_KEY_FILE: "z" }, files: { a: "a", z: "z" } }],
  ])("reads its own from %s", (_, inputs) => {
    expect(values({ schema }, "--provider zeta", { program, ...inputs }).apiKey).toBe("z");
  });

  test("does so when nested, and when its module is loaded twice", () => {
    const spec = { schema: z.object({ llm: schema }) };
    const env = { ACME_KEY: "a", ZETA_KEY: "z" };
    expect(values([spec, spec], "--llm-provider zeta", { env }).llm.apiKey).toBe("z");
  });

  test.each([
    ["ZETA_KEY", "ACME_KEY", "--api-key is required (or set ZETA_KEY)"],
    ["ZETA_KEY", undefined, "--api-key is required (or set ZETA_KEY)"],
    [false, "ACME_KEY", "--api-key is required"],
  ])("with env %s, never takes the other's, which has %s", (own, other, message) => {
    const inputs = { program, env: { ACME_KEY: "a", APP_API_KEY: "a" } };
    expect(issue({ schema: union(key(other), key(own)) }, "--provider zeta", inputs).message).toBe(message);
  });

  test("still shares the variable of another config, and a member without one reads any", () => {
    const other = { defaults: { apiKey: "" }, meta: { apiKey: { env: "KEY" } } };
    expect(values([{ schema }, other], "--provider zeta", { env: { KEY: "k" } }).apiKey).toBe("k");
    const half = { schema: union(key("ACME_KEY"), key(undefined)) };
    expect(values(half, "--provider zeta", { env: { ACME_KEY: "a" } }).apiKey).toBe("a");
  });
});

describe("a source that names one member, when a higher one chooses the other", () => {
  const keys = (port) => ({
    apiKey: z.string().optional().meta({ secret: true }),
    region: z.string().default("us"),
    user: z.string().optional(),
    port: z.int().default(port),
  });
  const schema = union(keys(1), keys(2));
  const program = { envPrefix: "APP", envFiles: [".env", ".env.local"], configFile: { search: ["c.json"] } };
  const file = (settings) => ({ files: { "c.json": JSON.stringify({ provider: "acme", ...settings }) } });
  function warningsOf(argv, inputs, spec = { schema }) {
    const { parse, warnings } = app(spec, argv, { program, ...inputs });
    parse();
    return warnings;
  }

  test.each([
    ["--provider zeta", file({ apiKey: "s3cret" }), "c.json:1: apiKey"],
    ["", { ...file({ port: 9 }), env: { APP_PROVIDER: "zeta" } }, "c.json:1: port"],
    ["--provider zeta", { env: { APP_PROVIDER: "acme", APP_API_KEY: "s3cret" } }, "APP_API_KEY"],
    ["", { files: { ".env": "APP_PROVIDER=acme\nAPP_PORT=9", ".env.local": "APP_PROVIDER=zeta" } }, ".env:2: APP_PORT"],
  ])("gets a warning for a secret, or for a member's own default: %#", (argv, inputs, place) => {
    const warnings = warningsOf(argv, inputs);
    expect(warnings).toEqual([
      expect.stringContaining(`${place} is used, although it was set along with another --provider`),
    ]);
    expect(warnings[0]).not.toMatch(/s3cret|9/);
  });

  test.each([
    ["keys that mean the same for both", "--provider zeta", file({ region: "eu", user: "me" })],
    ["the chosen member's default", "--provider zeta", file({ port: 2 })],
    ["the same member", "--provider acme", file({ apiKey: "k", port: 9 })],
    ["a source that names no member", "--provider zeta", file({ provider: undefined, apiKey: "k" })],
    ["a key that a higher source gives", "--provider zeta --api-key z", file({ apiKey: "k" })],
  ])("is quiet for %s", (_, argv, inputs) => expect(warningsOf(argv, inputs)).toEqual([]));

  test("is quiet for a boolean discriminator, and for the chosen member's own variable", () => {
    const side = (tls, port) => z.object({ tls: z.literal(tls), ...keys(port) });
    const switched = { schema: z.discriminatedUnion("tls", [side(false, 80), side(true, 443)]) };
    expect(warningsOf("--tls", { env: { APP_TLS: "false", APP_PORT: "9" } }, switched)).toEqual([]);
    const own = { schema: union(keys(1), { apiKey: z.string().meta({ secret: true, env: "ZETA_KEY" }) }) };
    expect(warningsOf("--provider zeta", { env: { APP_PROVIDER: "acme", ZETA_KEY: "z" } }, own)).toEqual([]);
  });
});

test("a shared key is listed once", () => {
  const { help, describe } = app({ schema: union({ apiKey: z.string() }, { apiKey: z.string() }) });
  expect(describe().configs[0].flags).toEqual(["provider", "api-key"]);
  for (const page of [help(), toMarkdown(describe()), toMan(describe())])
    expect(page.match(/api\\?-key/g)).toHaveLength(1);
});
