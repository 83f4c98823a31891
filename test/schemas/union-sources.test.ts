// Members of a union that share a key, and where that key's value may come from.
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { issue, values } from "../support.js";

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
