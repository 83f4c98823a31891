// Picks the reader for the `schema` form.

import type { Adapter, ReadContext, SchemaShape } from "../model/field.js";
import { unsupportedType } from "../model/options.js";
import { readZod } from "./zod/read.js";

interface Marked {
  readonly "~zargs-ts"?: Adapter;
  readonly "~standard"?: { readonly vendor: string };
}

export function readSchema(schema: unknown, context: ReadContext): SchemaShape {
  const { "~zargs-ts": adapter } = schema as Marked;
  if (adapter) return adapter.read(context);
  const vendor = (schema as Marked)["~standard"]?.vendor ?? "zod";
  if (vendor === "zod") return readZod(schema, context);
  throw unsupportedType(context.where, [], `pass a schema of ${vendor} through fromStandard, from zargs-ts/standard`);
}
