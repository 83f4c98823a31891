// Valibot's converter reads a pipe only up to its first transformation, or from its last. A mark in between is lost.

import { getOwn, isPlain, type PlainObject, setOwn } from "../../model/objects.js";

interface Converted {
  readonly valibotSchema: PlainObject;
  readonly jsonSchema: PlainObject;
}

/** For the converter's `overrideSchema` option: marks each property of an object whose Valibot schema has a mark. */
export function copyValibotMarks({ valibotSchema, jsonSchema: { properties } }: Converted): undefined {
  if (!isPlain(valibotSchema.entries) || !isPlain(properties)) return;
  for (const [key, entry] of Object.entries(valibotSchema.entries)) {
    if (hasMark(entry)) setOwn(properties, key, { ...(getOwn(properties, key) as PlainObject), secret: true });
  }
}

/** An inner object's entries are left to the call for that object. */
function hasMark(part: unknown): boolean {
  if (Array.isArray(part)) return part.some(hasMark);
  if (!isPlain(part)) return false;
  if (part.type === "metadata") return (part.metadata as PlainObject | undefined)?.secret === true;
  return ["pipe", "wrapped", "item", "items", "rest", "options", "value"].some((key) => hasMark(part[key]));
}
