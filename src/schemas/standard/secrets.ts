// Finds the fields that are marked secret. A mark may be in the JSON Schema of the input or of the output, or only in
// ArkType's own description of the type.

import { isPlain, type PlainObject } from "../../model/objects.js";
import { type JsonSchema, jsonSchemaOf, referent } from "./json-schema.js";
import type { StandardSchema } from "./protocol.js";
import type { FieldNode, ObjectNode } from "./tree.js";

type Path = readonly string[];

/** The paths of the marked parts. A mark inside a list or a union counts for the property that holds it. */
export function secretPathsOf(schema: StandardSchema, input: JsonSchema): Path[] {
  const output = describedOutput(schema);
  const own = schema["~standard"].vendor === "arktype" ? (schema as { json?: unknown }).json : undefined;
  return [...marksInJsonSchema(input, input), ...marksInJsonSchema(output, output), ...marksInArkType(own)];
}

/** Whether a marked path is at, above or below the field. One that no field has may stem from any field beside it. */
export function isMarked(path: Path, marks: readonly Path[], root: ObjectNode): boolean {
  return marks.some((mark) => {
    let node: FieldNode | ObjectNode = root;
    for (const key of mark) {
      const child: FieldNode | ObjectNode | undefined = "children" in node ? node.children.get(key) : undefined;
      if (!child) break;
      node = child;
    }
    return node.path.every((key, depth) => path[depth] === key);
  });
}

function describedOutput(schema: StandardSchema): JsonSchema {
  try {
    return jsonSchemaOf(schema, "output");
  } catch {
    // Not every library can describe what a transform returns.
    return {};
  }
}

/** `open` holds the references that are being followed, since a schema may refer to itself. */
function marksInJsonSchema(part: unknown, root: JsonSchema, open: readonly string[] = []): Path[] {
  if (typeof part !== "object" || part === null) return [];
  return Object.entries(part).flatMap(([keyword, inner]): Path[] => {
    if (keyword === "secret" && inner === true) return [[]];
    if (keyword === "$ref" && typeof inner === "string")
      return open.includes(inner) ? [] : marksInJsonSchema(referent(inner, root), root, [...open, inner]);
    if (keyword === "properties" && isPlain(inner))
      return Object.entries(inner).flatMap(([key, child]) => under(key, marksInJsonSchema(child, root, open)));
    return ["default", "examples", "$defs", "definitions"].includes(keyword)
      ? []
      : marksInJsonSchema(inner, root, open);
  });
}

/** ArkType lists an object's properties as `{ key, value }`, and keeps what `configure` was given under `meta`. */
function marksInArkType(part: unknown): Path[] {
  if (typeof part !== "object" || part === null) return [];
  const { key, value, meta } = part as PlainObject;
  if (isPlain(meta) && meta.secret === true) return [[]];
  if (typeof key === "string") return under(key, marksInArkType(value));
  return Object.values(part).flatMap(marksInArkType);
}

function under(key: string, paths: readonly Path[]): Path[] {
  return paths.map((path) => [key, ...path]);
}
