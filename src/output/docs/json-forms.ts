// The ways to write a value in a config file, as JSON Schema.

import type { Json, TypeDescription } from "../../api/description.js";

export type JsonSchema = { [keyword: string]: Json };

export function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

export function anyCase(word: string): string {
  return literal(word).replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
}

/** A pattern for a value as command-line text, or `undefined` where any text may do. */
function textOf(type: TypeDescription, separator: string | false): string | undefined {
  if (type.open) return undefined;
  switch (type.kind) {
    case "boolean":
      return [...new Set(["true", "false", "yes", "no", "on", "off", "1", "0", ...(type.words ?? [])])]
        .map((word) => anyCase(word.toLowerCase()))
        .join("|");
    case "number":
    case "bigint":
    case "count": {
      // A whole number may be written with an exponent, or with a fraction of zeros.
      const fraction = type.integer ? "(?:\\.[0_]*|\\.[\\d_]*(?=[eE]))?" : "(?:\\.[\\d_]*)?";
      return `[+-]?(?:0[xXoObB][\\da-fA-F_]+|(?=\\.?\\d)[\\d_]*${fraction}(?:[eE][+-]?\\d+)?)`;
    }
    case "date":
      return "\\d{4}-\\d\\d-\\d\\d(?:[T ]\\d\\d:\\d\\d.*)?";
    case "enum":
      return type.choices.map(literal).join("|");
    case "record":
      return "|[^=]+=[\\s\\S]*";
    case "list": {
      const item = textOf(type.item, separator);
      if (item === undefined) return undefined;
      return separator ? `|\\s*(?:${item})\\s*(?:${literal(separator)}\\s*(?:${item})\\s*)*` : `|${item}`;
    }
    default:
      return undefined;
  }
}

/** Every way to write a value of this type: as JSON, and as command-line text. */
export function formsOf(type: TypeDescription, separator: string | false): JsonSchema[] {
  if (type.open || type.kind === "json") return [{}];
  const pattern = textOf(type, separator);
  const text: JsonSchema = pattern === undefined ? { type: "string" } : { type: "string", pattern: `^(?:${pattern})$` };
  const any = (inner: TypeDescription): JsonSchema => {
    const forms = formsOf(inner, separator);
    return forms.length ? { anyOf: forms } : { not: {} };
  };
  switch (type.kind) {
    case "boolean":
      return [
        { type: "boolean" },
        text,
        { enum: [...new Set([0, 1, ...unquoted(type.words ?? []).filter((word) => typeof word === "number")])] },
      ];
    case "number":
    case "bigint":
    case "count": {
      const number: JsonSchema = {
        type: type.integer ? "integer" : "number",
        ...(type.kind === "count" ? { minimum: 0 } : {}),
      };
      if (type.min !== undefined) number[type.exclusiveMin ? "exclusiveMinimum" : "minimum"] = Number(type.min);
      if (type.max !== undefined) number[type.exclusiveMax ? "exclusiveMaximum" : "maximum"] = Number(type.max);
      return type.kind === "count" ? [number, text, { type: "boolean" }] : [number, text];
    }
    case "enum":
      return type.choices.length ? [{ enum: [...type.choices, ...unquoted(type.choices)] }] : [];
    case "union":
      return type.members.flatMap((member) => formsOf(member, separator));
    case "list":
      return [
        { type: "array", items: any(type.item) },
        text,
        ...formsOf(type.item, separator).filter((form) => form.type !== "string" && form.type !== "array"),
      ];
    case "record": {
      const pairs = { type: "object", additionalProperties: { anyOf: [any(type.item), { type: "null" }] } };
      return [pairs, text, { type: "array", items: { anyOf: [text, pairs] } }];
    }
    case "tuple": {
      const { items, least, rest } = type;
      const others = rest ? any(rest) : false;
      // Draft 7 has no empty list of items.
      const places: JsonSchema = items.length ? { items: items.map(any), additionalItems: others } : { items: others };
      const only = least <= 1 && (items[0] ?? rest);
      return [{ type: "array", ...places, minItems: least }, text, ...(only ? formsOf(only, separator) : [])];
    }
    default:
      return type.kind === "string" ? [text, { type: "number" }] : [text];
  }
}

/** A word such as 2 or true may also stand without quotes. */
function unquoted(words: readonly string[]): Json[] {
  return words
    .filter((word) => word === "true" || word === "false" || (Number.isFinite(+word) && `${+word}` === word))
    .map((word) => JSON.parse(word));
}
