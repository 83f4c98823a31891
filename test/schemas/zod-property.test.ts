import fc from "fast-check";
import { expect, test } from "vitest";
import * as z from "zod";
import { SEEDED, values } from "../support.js";

// A sample is a schema, an input that it accepts, and that input as text.
const sample = (schemas, inputs, write = String) =>
  fc.tuple(fc.constantFrom(...schemas), inputs).map(([schema, input]) => ({ schema, input, text: write(input) }));

const word = fc.stringMatching(/^[g-k]{1,3}(\{a,b\}|\(1,2\))?$/);
const same = (value) => value;
const scalar = fc.oneof(
  sample(
    [z.string(), z.coerce.string(), z.string().toUpperCase(), z.union([z.int(), z.string().transform((s) => `${s}!`)])],
    word,
  ),
  sample(
    [
      z.number(),
      z.coerce.number(),
      z.int().catch(-1),
      z.preprocess(same, z.int()).catch(-1),
      z.preprocess(Number, z.int()),
      z.union([z.literal("auto"), z.int().overwrite((n) => n + 1)]),
    ],
    fc.integer(),
  ),
  sample([z.boolean(), z.coerce.boolean().catch(true), z.preprocess(Boolean, z.boolean())], fc.boolean()),
  sample([z.preprocess((v) => v === "true", z.boolean()), z.stringbool()], fc.constantFrom("true", "false")),
  sample([z.bigint()], fc.bigInt()),
  sample([z.enum(["a", "b"])], fc.constantFrom("a", "b")),
  sample(
    [z.date(), z.coerce.date()],
    fc.nat().map((n) => new Date(n)),
    (date) => date.toISOString(),
  ),
);
const container = scalar.chain(({ schema, input, text }) =>
  fc.constantFrom(
    { schema: z.array(schema), input: [input, input], text: `${text},${text}` },
    { schema: z.set(schema), input: new Set([input]), text },
    { schema: z.tuple([z.int(), schema]), input: [1, input], text: `1,${text}` },
    { schema: z.record(z.string(), schema), input: { k: input }, text: `k=${text}` },
  ),
);

// A node also has the flags that give its input. One that is left out has neither.
const WRAPPERS = [
  same,
  (s) => s.optional(),
  (s) => s.readonly(),
  (s) => s.transform((v) => [v]),
  (s) => s.refine(() => true),
];
const dressed = (nodes) =>
  fc
    .tuple(nodes, fc.constantFrom(...WRAPPERS), fc.constantFrom("given", "given", "default", "optional"))
    .map(([node, wrap, how]) => {
      if (how === "given") return { ...node, schema: wrap(node.schema) };
      const schema =
        how === "default" ? wrap(node.schema).default(wrap(node.schema).parse(node.input)) : node.schema.optional();
      return { schema, input: undefined, flags: [] };
    });
const leaf = fc.oneof(scalar, container).map((each) => ({ ...each, flags: [`=${each.text}`] }));

/** The first field is always given, since an object with no flags is absent or has its default. */
function objectOf(child) {
  return fc.tuple(leaf, fc.array(dressed(child), { maxLength: 3 }), fc.boolean()).map(([first, others, counted]) => {
    const nodes = [first, ...others].map((node, i) => ["abcd"[i], node]);
    const schema = z.object({
      ...Object.fromEntries(nodes.map(([key, node]) => [key, node.schema])),
      runs: z.int().default(0),
    });
    return {
      schema: counted ? schema.overwrite((value) => ({ ...value, runs: value.runs + 1 })) : schema,
      input: Object.fromEntries(
        nodes.filter(([, node]) => node.input !== undefined).map(([key, node]) => [key, node.input]),
      ),
      flags: nodes.flatMap(([key, node]) => node.flags.map((flag) => `-${key}${flag}`)),
    };
  });
}

test("a random schema's valid input, written as argv, gives what zod gives", () => {
  const property = fc.property(
    objectOf(fc.oneof(leaf, objectOf(fc.oneof(leaf, objectOf(leaf))))),
    ({ schema, input, flags }) => {
      expect(
        values(
          { schema },
          flags.map((flag) => `-${flag}`),
        ),
      ).toEqual(schema.parse(input));
    },
  );
  fc.assert(property, { ...SEEDED, numRuns: 600 });
});
