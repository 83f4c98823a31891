// Picks the reader for the `schema` form.

import type { Adapter, ReadContext, Reading } from "../model/field.js";
import { unsupported } from "../model/options.js";
import { readZod } from "./zod/read.js";

interface Marked {
  readonly "~zargs-ts"?: Adapter;
  readonly "~standard"?: { readonly vendor: string };
}

export function readSchema(schema: unknown, context: ReadContext): Reading {
  const { "~zargs-ts": adapter } = schema as Marked;
  if (adapter) return adapter.read(context);
  const vendor = (schema as Marked)["~standard"]?.vendor ?? "zod";
  if (vendor === "zod") return readZod(schema, context);
  throw unsupported(context.where, [], `pass a schema of ${vendor} through fromStandard, from zargs-ts/standard`);
}
