import { expect, test } from "vitest";
import * as z from "zod";
import { codes, field, values } from "../support.js";

const read = (schema, text) => values(field(schema), [`--x=${text}`]).x;
const refused = (schema, text) => expect(codes(field(schema), [`--x=${text}`])).toEqual(["invalid-value"]);

test.each([
  ["+5", 5],
  ["-1.5e-3", -0.0015],
  [".5", 0.5],
  ["5.", 5],
  ["1E3", 1000],
  ["0x1F", 31],
  ["-0x10", -16],
  ["0o17", 15],
  ["0b101", 5],
  ["1_000.000_1", 1000.0001],
  ["010", 10],
  ["-0", -0],
  ["9007199254740992", 2 ** 53],
  ["6.02e23", 6.02e23],
  ["5e-324", 5e-324],
])("the number %s is %d", (text, expected) => {
  expect(read(z.number(), text)).toBe(expected);
});

test.each([
  ...[
    "",
    " ",
    " 1",
    "NaN",
    "Infinity",
    "-Infinity",
    "1,5",
    "12abc",
    "1e",
    ".",
    "0x",
    "0b2",
    "1__0",
    "_1",
    "1_",
    "1n",
    "١",
  ],
  ...["9007199254740993", "9007199254740993.0", "0x20000000000001", "1e999", "1e-999"],
])("%j is no number", (text) => {
  refused(z.number(), text);
});

test("a whole number may have an exponent, but no fraction however small", () => {
  expect([read(z.int(), "1.5e3"), read(z.bigint(), "1e30"), read(z.bigint(), "-0xff")]).toEqual([
    1500,
    10n ** 30n,
    -255n,
  ]);
  for (const schema of [z.int(), z.bigint()])
    for (const text of ["1.5", "1.00000000000000000001", "", "1e99999999"]) refused(schema, text);
});

test.each([
  ["2024-02-29", "2024-02-29T00:00:00.000Z"],
  ["2024-02-29T10:30Z", "2024-02-29T10:30:00.000Z"],
  ["2024-02-29T10:30:15.5+02:00", "2024-02-29T08:30:15.500Z"],
  ["2024-02-29 10:30-0130", "2024-02-29T12:00:00.000Z"],
  ["2024-02-29T10:30", new Date(2024, 1, 29, 10, 30).toISOString()],
])("the date %s is %s", (text, expected) => {
  expect(read(z.date(), text).toISOString()).toBe(expected);
});

test.each([
  "2023-02-29",
  "2024-04-31T00:00Z",
  "2024-13-01",
  "2024-01-01T25:00",
  "2024-01-01T10:61",
  "01/02/2024",
  "1",
  "May 5",
  "",
])("%j is no date", (text) => {
  refused(z.date(), text);
});

test("enums are case-sensitive, and a native one goes by name alone", () => {
  refused(z.enum(["json"]), "JSON");
  refused(z.enum({ 0: "Low", Low: 0 }), "0");
  refused(z.enum(["json"]), "constructor");
});
