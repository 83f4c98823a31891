// Secrets inside the words of the author: `fail()`, and what a `parse` or a transform throws.
import { describe, expect, test } from "vitest";
import { flag } from "zargs-ts";
import * as z from "zod";
import { app, caught, failure, issue, script } from "../support.js";

const secret = (fallback, more) => flag(fallback, { secret: true, ...more });
const raise = (error) => () => {
  throw error;
};

describe("fail()", () => {
  const said = (field, text, words) => {
    const { config, fail } = app({ defaults: { x: field } }, [`--x=${text}`]);
    const message = words(config.get().x);
    return caught(() => fail(message)).message;
  };
  const url = secret(null, { parse: (text) => new URL(text) });
  const ADDRESS = "https://app:p%40ssword@db.test:443";

  test.each([
    ["a URL in its normal form", url, ADDRESS, (x) => `no ${x}`],
    ["its password", url, ADDRESS, (x) => `no ${x.password}`],
    ["its password, decoded", secret(""), ADDRESS, () => "no p@ssword"],
    ["an item of a list", secret([]), "first, hunter2", (x) => `no ${x[1]}`],
    ["an item as given", secret([], { parse: (text) => text.length }), "first,hunter2", () => "no hunter2"],
    [
      "a value in a Map",
      secret(null, { parse: (text) => new Map([text.split("=")]) }),
      "k=hunter2",
      () => "no hunter2",
    ],
    ["bytes", secret(null, { parse: (text) => Buffer.from(text, "hex") }), "68756e746572", (x) => `no ${x}`],
    ["one that colour codes split", secret(""), "hunter2", () => "no hun\x1b[1mter2\x1b[0m"],
  ])("hides %s", (_, field, text, words) => expect(said(field, text, words)).toBe("no ***"));

  const circle = { list: [] };
  circle.list.push(circle);
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  test.each([
    ["a Map", new Map([["a", undefined]])],
    ["a circle", circle],
    ["a getter that throws", Object.defineProperty({}, "a", { enumerable: true, get: raise(new Error("get")) })],
    [
      "a toString that throws",
      new (class {
        toString = raise(new Error("text"));
      })(),
    ],
    ["a revoked proxy", [proxy]],
  ])("survives a secret that is parsed to %s", (_, value) => {
    expect(said(secret(null, { parse: () => value }), "hunter2", () => "no table")).toBe("no table");
  });

  test("keeps tabs, and colour codes only where stderr has colour", () => {
    const source = 'import { fail } from "zargs-ts"; fail("a\\t\\x1b[1mb \\x1b[2J", { exitCode: 1 });';
    expect(script(source).stderr).toBe("app: a\tb \\u001b[2J\n");
    expect(script(source, "", { env: { FORCE_COLOR: "1" } }).stderr).toContain("a\t\x1b[1mb \\u001b[2J\x1b[0m\n");
    expect(caught(() => app([]).fail("a\t\x1b[1mb")).message).toBe("a\tb");
  });
});

describe("the error of a parse", () => {
  const thrown = (error, token = "hunter2") =>
    failure(
      [{ defaults: { token: secret("") } }, { defaults: { x: flag(null, { parse: raise(error) }) } }],
      `--token ${token} --x 1`,
    );

  test.each([
    ["its message", new Error("no hunter2"), "--x: no ***"],
    ["its second line", new Error("no\nhunter2"), "--x: no"],
    ["a property", Object.assign(new Error("no"), { request: { token: "hunter2" } }), "--x: no"],
    ["its own cause", new Error("no", { cause: new Error("hunter2") }), "--x: no"],
  ])("is no cause with another config's secret in %s", (_, error, message) => {
    expect(thrown(error).message).toBe(message);
    expect(thrown(error)).not.toHaveProperty("cause");
  });

  test("is the cause, and is shown whole, beside a short secret", () => {
    const error = new Error("expected a\t\x1b[1mtime");
    expect(thrown(error, "a")).toMatchObject({ message: "--x: expected a\ttime", cause: error });
  });

  test.each([
    [flag([], { parse: (text) => text || raise(new Error("no"))() }), "a,,b", '--x: no (for "")'],
    [flag([], { parse: (text) => text === "a" || raise(new Error("no"))() }), "a,b", '--x: no (for "b")'],
    [flag([], { parse: raise(new Error('"b" is bad')) }), "b", '--x: "b" is bad'],
    [secret([], { parse: raise(new Error("no")) }), "hunter2", "--x: expected a valid value"],
  ])("names a list's item: %#", (x, text, message) => {
    expect(issue({ defaults: { x } }, `--x ${text}`).message).toBe(message);
  });
});

test("a schema's message hides its own short secret as a whole word, and another config's long one anywhere", () => {
  const pin = z
    .string()
    .refine(() => false, "x is no example for ahunter2")
    .meta({ secret: true });
  const specs = [{ schema: z.object({ pin }) }, { defaults: { token: secret(""), key: secret("no") } }];
  expect(issue(specs, "--pin x --token hunter2").message).toBe("--pin: *** is no example for a***");
});
