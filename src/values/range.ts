import type { NumberType, ValueType } from "../model/field.js";

/** The path to the first number in the value that is below its type's `min` or above its `max`. Empty for the value itself. */
export function pathOutOfRange(type: ValueType, value: unknown): string[] | undefined {
  if (value === null) return undefined;
  if ("item" in type) {
    const found = Object.entries(value as object).find(([, item]) => pathOutOfRange(type.item, item));
    return found && [found[0]];
  }
  const { min, max } = type as NumberType;
  return (min !== undefined && (value as number) < min) || (max !== undefined && (value as number) > max)
    ? []
    : undefined;
}
