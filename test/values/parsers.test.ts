// `zargs-ts/values`.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { arg, flag } from "zargs-ts";
import { byteSize, duration, url } from "zargs-ts/values";
import { app, caught, issue, SEEDED } from "../support.js";

describe("duration", () => {
  test.each(
    Object.entries({
      "250ms": 250,
      "500us": 0.5,
      "500µs": 0.5,
      "1.005s": 1005,
      ".5s": 500,
      "1h0m0s": 3.6e6,
      " 1H 30M ": 5.4e6,
      "2 Days": 1.728e8,
      "5min": 3e5,
      "1w": 6.048e8,
      "0.1ms0.2ms": 0.3,
      0: 0,
    }),
  )("reads %j", (text, ms) => expect(duration()(text)).toBe(ms));

  test.each([
    ["30", '"30" needs a unit, such as 30ms, 30s or 30d'],
    ["1M", '"1M" may mean minutes or months; type 1m'],
    ["2 months", "no fixed length"],
    ["1y", "no fixed length"],
    ["1e99w", "expected a duration such as 30s or 1h30m"],
    ["99999999999w", "at most 9007199254740991ms"],
    ...["-5s", "1h 30", "1,5s", "s", "", "5x", "1.s"].map((text) => [text, `such as 30s or 1h30m, got "${text}"`]),
  ])("refuses %j", (text, words) => expect(() => duration()(text)).toThrow(words));

  test("a unit is for a bare number, in any form, and the limits count themselves in", () => {
    const parse = duration({ unit: "s", min: 500, max: "1h" });
    expect(["0.5", "1e3", "1_000", "1h"].map(parse)).toEqual([500, 1e6, 1e6, 3.6e6]);
    expect(() => parse("499ms")).toThrow('of at least 500ms, got "499ms"');
    expect(() => parse("3600.001")).toThrow("of at most 1h");
    expect(() => duration({ max: "1s" })("x")).toThrow("such as 1s,");
  });

  test("reads back what a formatter prints", () => {
    const format = (us, gap) =>
      Object.entries({ w: 604_800e6, d: 86_400e6, h: 3_600e6, m: 60e6 })
        .map(([unit, size], at, all) => `${Math.floor((at ? us % all[at - 1][1] : us) / size)}${unit}`)
        .concat(`${Math.floor((us % 60e6) / 1e6)}.${String(us % 1e6).padStart(6, "0")}s`)
        .join(gap);
    const property = fc.property(
      fc.integer({ min: 0, max: 1e15 }),
      fc.constantFrom("", " "),
      (us, gap) => duration()(format(us, gap)) === us / 1000,
    );
    fc.assert(property, { ...SEEDED, numRuns: 500 });
  });
});

describe("byteSize", () => {
  test.each([
    ...Object.entries({
      512: 512,
      "512 bytes": 512,
      "1.9B": 1,
      "4.1MB": 4.1e6,
      "10mb": 1e7,
      "1.5 GiB": 1.5 * 2 ** 30,
      "128Mi": 2 ** 27,
      "1.1KiB": 1126,
    }).map((each) => [...each, undefined]),
    ["10M", 1e7, 1000],
    ["10MiB", 10 * 2 ** 20, 1000],
    ["10M", 10 * 2 ** 20, 1024],
    ["10MB", 10 * 2 ** 20, 1024],
  ])("reads %j as %i, with the base %s", (text, bytes, base) => expect(byteSize({ base })(text)).toBe(bytes));

  test.each([
    ["10M", "type 10MB or 10MiB"],
    ["10PB", "at most"],
    ...["-1", "", "1,000", "1 Mbit", "1MB1KB"].map((text) => [text, "such as 10MB or 512KiB"]),
  ])("refuses %j", (text, words) => expect(() => byteSize()(text)).toThrow(words));

  test("reads back what a formatter prints", () => {
    const property = fc.property(
      fc.maxSafeNat(),
      fc.integer({ min: 1, max: 5 }),
      fc.boolean(),
      (bytes, power, isBinary) => {
        // A power of 1024 divides into a finite decimal too, with ten places for each.
        const places = power * (isBinary ? 10 : 3);
        const digits = String(BigInt(bytes) * (isBinary ? 5n ** BigInt(places) : 1n)).padStart(places + 1, "0");
        return (
          byteSize()(
            `${digits.slice(0, -places)}.${digits.slice(-places)} ${"kMGTP"[power - 1]}${isBinary ? "i" : ""}B`,
          ) === bytes
        );
      },
    );
    fc.assert(property, { ...SEEDED, numRuns: 500 });
  });
});

describe("url", () => {
  test("takes its protocols, in any case", () => {
    expect(url()("HTTPS://Example.com/a").href).toBe("https://example.com/a");
    expect(url({ protocols: ["postgres:"] })("postgres://db/app").host).toBe("db");
  });

  test.each([
    ["localhost:3000", '"localhost:3000" needs a protocol; type http://localhost:3000'],
    ["example.com/a", "type http://example.com/a"],
    ["ftp://u:hunter2@a", /such as http:\/\/example.com$/],
    ...["ftp://a", "http:a", "http:///a", "http://a\nb", "", "http://a b"].map((text) => [
      text,
      "expected a URL with http or https",
    ]),
  ])("refuses %j", (text, words) => expect(() => url()(text)).toThrow(words));
});

test.each([duration(), byteSize(), url()])("a huge text gets a short error: %#", (parse) => {
  for (const piece of ["1", "1s ", "a.", " "])
    expect(caught(() => parse(`${piece.repeat(1e6)}!`)).message.length).toBeLessThan(200);
});

test.each([
  () => duration({ unit: "y" }),
  () => duration({ max: "60" }),
  () => byteSize({ min: 2, max: 1 }),
  () => byteSize({ bse: 1 }),
  () => url({ protocols: [] }),
])("bad options are invalid-definition: %#", (make) => expect(caught(make).code).toBe("invalid-definition"));

test("help names a flag's value, and an error hides a secret's", () => {
  const own = Object.assign((text) => text, { placeholder: "color" });
  const defaults = {
    wait: flag("1s", { parse: duration() }),
    sizes: flag([], { parse: byteSize() }),
    named: flag(null, { parse: url(), placeholder: "api" }),
    own: flag("", { parse: own }),
    target: arg(null, { parse: url() }),
    db: flag(null, { parse: url(), secret: true }),
  };
  expect(app({ defaults }).help()).toMatch(
    /\[target\].*--wait <duration>.*--sizes <size,\.\.\.>.*--named <api>.*--own <color>/s,
  );
  expect(issue({ defaults }, "--db hunter2:1").message).toBe("--db: expected a valid value");
});
