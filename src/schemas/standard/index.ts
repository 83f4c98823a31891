// The `zargs-ts/standard` entry.

import type { AdaptedSchema } from "../../api/infer.js";
import type { Adapter } from "../../model/field.js";
import type { StandardSchema } from "./protocol.js";
import { readStandard } from "./read.js";

/**
 * Makes a config's `schema` of an object schema that implements Standard Schema and Standard JSON Schema:
 * ArkType's as it is, Valibot's through `toStandardJsonSchema`.
 *
 * @example
 * defineConfig({ schema: fromStandard(toStandardJsonSchema(v.object({ port: v.number() }))) });
 */
export function fromStandard<Input, Output>(schema: StandardSchema<Input, Output>): AdaptedSchema<Input, Output> {
  const adapter: Adapter = { read: (context) => readStandard(schema, context) };
  return { "~zargs-ts": adapter };
}
