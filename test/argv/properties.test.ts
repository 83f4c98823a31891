import fc from "fast-check";
import { expect, test } from "vitest";
import { EarlyExit, UsageError } from "zargs-ts";
import * as z from "zod";
import { app, SEEDED, values } from "../support.js";

const schema = z.object({
  text: z.string().default(""),
  number: z.number().default(0),
  big: z.bigint().default(0n),
  on: z.boolean(),
  when: z.date().optional(),
  mode: z.enum(["a", "b c"]).default("a"),
  numbers: z.array(z.number()).default([]),
  texts: z.array(z.string()).default([]),
  at: z.tuple([z.int(), z.int()]).optional(),
  map: z.record(z.string(), z.string()).default({}),
  either: z.union([z.int(), z.literal("auto")]).optional(),
  level: z.int().default(0),
  words: z.array(z.string()).default([]),
});
const meta = {
  text: { short: "t" },
  number: { short: "n" },
  on: { short: "o" },
  level: { short: "5", count: true },
  texts: { separator: false },
  words: { positional: true },
};

const anyText = fc.oneof(fc.string({ unit: "binary" }), fc.string());
const double = fc.double({ noNaN: true, noDefaultInfinity: true });
// String() pads a large whole number with zeros that it does not have.
const write = (n) => (Object.is(n, -0) ? "-0" : Math.abs(n) > 2 ** 53 ? n.toExponential() : String(n));

test("values written as argv parse back equal", () => {
  const given = fc.record({
    text: anyText,
    number: double,
    big: fc.bigInt(),
    on: fc.boolean(),
    when: fc.date({ min: new Date("0000-01-01"), max: new Date("9999-12-31"), noInvalidDate: true }),
    mode: fc.constantFrom("a", "b c"),
    numbers: fc.array(double),
    texts: fc.array(anyText.filter(Boolean)),
    at: fc.tuple(fc.integer(), fc.integer()),
    map: fc.dictionary(fc.stringMatching(/^[a-z]{1,12}$/), anyText),
    level: fc.nat(4),
    words: fc.array(anyText),
  });
  const property = fc.property(given, fc.boolean(), (v, short) => {
    const argv = [
      ...(short ? [`-t=${v.text}`, "-n", write(v.number)] : [`--text=${v.text}`, `--number=${write(v.number)}`]),
      ...["--big", String(v.big), v.on ? "-o" : "--no-on", "--when", v.when.toISOString(), "--mode", v.mode],
      ...["--numbers", v.numbers.map(write).join(), "--at", v.at.join()],
      ...v.texts.map((text) => `--texts=${text}`),
      ...Object.entries(v.map).map(([key, text]) => `--map=${key}=${text}`),
      ...Array(v.level).fill("-5"),
      ...["--", ...v.words],
    ];
    expect(values({ schema, meta }, argv)).toEqual(v);
  });
  fc.assert(property, { ...SEEDED, numRuns: 500 });
});

test("any argv gives values, a UsageError or an EarlyExit, and no error holds a control character", () => {
  const names = [...Object.keys(schema.shape), "help", "no-on", "print-config", "completion", "version", "__proto__"];
  const flag = fc.constantFrom(
    ...names.map((name) => `--${name}`),
    "-t",
    "-n",
    "-o5",
    "-x",
    "-",
    "--",
    "—on",
    "go",
    "help",
    "1",
  );
  const arg = fc.oneof(
    flag,
    anyText,
    fc.tuple(flag, fc.constantFrom("=", ""), anyText).map((parts) => parts.join("")),
  );
  const seen = new Set();
  const property = fc.property(
    fc.array(arg, { maxLength: 6 }),
    fc.boolean(),
    fc.boolean(),
    (argv, allowUnknown, routed) => {
      const program = { version: "1", printConfig: true, completion: true, allowUnknown };
      const { safeParse, rest } = app({ schema, meta }, argv, { program, commands: routed ? ["go", "go on"] : [] });
      const { success, error } = safeParse();
      rest();
      seen.add(error?.name);
      expect(success || error instanceof UsageError || error instanceof EarlyExit).toBe(true);
      for (const { message } of error?.issues ?? []) expect(message).not.toMatch(/\p{Cc}/u);
    },
  );
  fc.assert(property, { ...SEEDED, numRuns: 3000 });
  expect(seen.size).toBe(3);
});
