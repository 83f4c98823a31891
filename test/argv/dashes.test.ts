// Values and words that start with a dash.
import { expect, test } from "vitest";
import { arg, flag } from "zargs-ts";
import { codes, issue, values } from "../support.js";

const NOTE = { defaults: { body: flag("", { short: "b" }), tags: flag([], { greedy: true }), title: arg(null) } };
const PEM = "-----BEGIN KEY-----\nc2VjcmV0\n-----END KEY-----";

test.each(["- item", "-\titem", "-- note", "---", "---\na: 1", "----", PEM])("%j is a value or a word", (text) => {
  for (const program of [{}, { allowUnknown: true }, { clusters: false }, { dialect: "yargs" }])
    expect(values(NOTE, [text, "-b", text, "--tags", "a", text], { program })).toEqual({
      body: text,
      title: text,
      tags: ["a", text],
    });
});

test.each([
  [["--body", "-x y"], "missing-value"],
  [["--body", "--"], "missing-value"],
  [["---body"], "unknown-flag"],
])("%j is still an error", (argv, code) => expect(codes(NOTE, argv)).toContain(code));

test.each([[["a", PEM]], [["--n", PEM]], [[`--n=${PEM}`]]])(
  "an error quotes a key only up to its first space: %j",
  (argv) => {
    const found = issue([NOTE, { defaults: { n: 1 } }], argv);
    expect([found.value, JSON.stringify(found).includes("KEY")]).toEqual(["-----BEGIN…", false]);
  },
);
