import { expect, test } from "vitest";
import * as z from "zod";
import { field, values } from "../support.js";

const read = (change, schema, argv) => values(field(z.preprocess(change, schema)), argv).x;
const onAndOff = (change) => ["--x", "--no-x"].map((argv) => read(change, z.boolean(), argv));

test("a switch's function gets the boolean, unless it cannot tell the two apart", () => {
  expect(onAndOff((x) => !x)).toEqual([false, true]);
  expect(onAndOff((x) => x === "true")).toEqual([true, false]);
  expect(onAndOff((x) => x !== "false")).toEqual([true, false]);
  expect(onAndOff((x) => (typeof x === "string" ? x.missing() : true))).toEqual([true, true]);
});

test("a function that looks at a container's items may drop them all, and one that does not gets the text", () => {
  const strings = z.string();
  expect(read((x) => new Set([...x].filter((item) => item !== "none")), z.set(strings), "--x none")).toEqual(new Set());
  const known = (x) => Object.fromEntries(Object.entries(x).filter(([, value]) => value !== "none"));
  expect(read(known, z.record(strings, strings), "--x a=none")).toEqual({});
  expect(read((x) => (typeof x === "string" ? x.split("+") : []), z.array(strings), "--x a+b")).toEqual(["a", "b"]);
});
