// A type in words.
import type { NumberType, ValueType } from "../model/field.js";

type Bounds = Pick<NumberType, "exclusiveMin" | "exclusiveMax"> & { min?: unknown; max?: unknown };

/** `"from 0 to 100"`, `"above 0"`, or `""`. */
export function rangeOf({ min, max, exclusiveMin, exclusiveMax }: Bounds): string {
  if (min !== undefined && max !== undefined && !exclusiveMin && !exclusiveMax) return `from ${min} to ${max}`;
  const sides: string[] = [];
  if (min !== undefined) sides.push(`${exclusiveMin ? "above" : "at least"} ${min}`);
  if (max !== undefined) sides.push(`${exclusiveMax ? "below" : "at most"} ${max}`);
  return sides.join(" and ");
}

export function oneOf(choices: readonly string[]): string {
  return `${choices.length > 1 ? "one of " : ""}${choices.join(", ")}`;
}

export function expectedOf(type: ValueType): string {
  switch (type.kind) {
    case "boolean":
      return "true or false";
    case "number":
    case "bigint":
    case "count": {
      const range = rangeOf(type);
      const noun = type.integer || type.kind !== "number" ? "a whole number" : "a number";
      return range ? `${noun}${range.startsWith("at") ? " of" : ""} ${range}` : noun;
    }
    case "date":
      return "an ISO 8601 date such as 2024-12-31 or 2024-12-31T18:00Z";
    case "enum":
      return oneOf([...type.choices.keys()]);
    case "union":
      return [...new Set(type.members.map((member) => expectedOf(member.type)))].join(" or ");
    case "list":
      return `a list, each item ${expectedOf(type.item)}`;
    case "json":
      return "JSON";
    case "record":
      return "key=value";
    case "tuple": {
      const { least, items, rest } = type;
      return `${rest ? `at least ${least}` : least < items.length ? `${least} to ${items.length}` : least} values`;
    }
    default:
      return "text";
  }
}

/** The type of the part of a value that `path` leads to. */
export function typeAt(type: ValueType, path: readonly PropertyKey[]): ValueType {
  let inner = type;
  for (const key of path) {
    if ("item" in inner) inner = inner.item;
    else if (inner.kind === "tuple") inner = inner.items[key as number] ?? inner.rest ?? inner;
  }
  return inner;
}
