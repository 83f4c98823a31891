// The secrets property, for every place where Valibot and ArkType can put the mark.
import { inspect } from "node:util";
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import fc from "fast-check";
import * as v from "valibot";
import { expect, test } from "vitest";
import { fromStandard } from "zargs-ts/standard";
import { app, SEEDED } from "../support.js";

const SECRET = "7349021";
const mark = v.metadata({ secret: true });
const same = v.transform((value) => value);
const valibot = (key, around = (db) => db) =>
  toStandardJsonSchema(v.object({ db: around(v.object({ key })), port: v.optional(v.number(), 1) }));
const ark = (key, around = (db) => db) => type({ db: around(type({ key })), port: "number = 1" });
const marked = (part) => part.configure({ secret: true });

const ROUTES = {
  "Valibot, first": valibot(v.pipe(v.string(), mark, v.maxLength(3))),
  "Valibot, after a transform": valibot(v.pipe(v.string(), v.parseJson(), mark)),
  "Valibot, between transforms": valibot(v.pipe(v.string(), same, mark, same, v.number())),
  "Valibot, with a default": valibot(v.optional(v.pipe(v.string(), same, mark), SECRET)),
  "Valibot, on an item": valibot(v.array(v.pipe(v.string(), same, mark))),
  "Valibot, on the object": valibot(v.string(), (db) => v.pipe(db, same, mark)),
  "Valibot, on a renamed output": valibot(v.string(), (db) =>
    v.pipe(
      db,
      v.transform(({ key }) => ({ other: key })),
      v.object({ other: v.pipe(v.string(), mark) }),
    ),
  ),
  "ArkType, on a string": ark(marked(type("string < 3"))),
  "ArkType, on a morph": ark(marked(type("string.json.parse"))),
  "ArkType, with a default": ark(marked(type("string")).default(SECRET)),
  "ArkType, on an item": ark(marked(type("string")).array()),
  "ArkType, on the object": ark("string", marked),
};

test.each(Object.entries(ROUTES))("%s: the secret is in no output, and its neighbour is not hidden", (_, schema) => {
  const value = fc.constantFrom(SECRET, `"${SECRET}"`, `{${SECRET}`, `a,${SECRET}`);
  const extra = fc.constantFrom("--help", "--print-config", "--print-config=json", "--port=x", "--port=2");
  const property = fc.property(value, extra, fc.boolean(), (value, extra, inArgv) => {
    const registry = app({ schema: fromStandard(schema) }, inArgv ? [`--db-key=${value}`, extra] : [extra], {
      env: { A_DB_KEY: value },
      program: { envPrefix: "A", printConfig: true },
    });
    const shown = [registry.safeParse().error, registry.describe(), registry.warnings];
    expect(inspect(shown, { depth: null, maxStringLength: null })).not.toContain(SECRET);
    expect(registry.describe().flags.filter(({ secret }) => secret)).toMatchObject([{ name: "db-key" }]);
  });
  fc.assert(property, { ...SEEDED, numRuns: 60 });
});

test("a mark on the whole schema covers every field", () => {
  const schemas = [toStandardJsonSchema(v.pipe(v.object({ key: v.string() }), mark)), marked(type({ key: "string" }))];
  for (const schema of schemas) expect(app({ schema: fromStandard(schema) }).describe().flags[0].secret).toBe(true);
});
