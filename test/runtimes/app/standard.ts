import { toStandardJsonSchema } from "@valibot/to-json-schema";
import * as v from "valibot";
import { defineConfig, parse } from "zargs-ts";
import { fromStandard } from "zargs-ts/standard";

const schema = fromStandard(toStandardJsonSchema(v.object({ port: v.optional(v.number(), 1) })));
const port: number = parse(defineConfig({ schema, meta: { port: { short: "p" } } })).port;
console.log(port);

// @ts-expect-error: a wrong key
export const wrong = () => defineConfig({ schema, meta: { port: {}, prot: {} } });
