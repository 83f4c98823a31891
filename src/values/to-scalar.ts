// One raw value to a boolean, number, date, choice or string.
import type { ValueType } from "../model/field.js";
import { Mismatch } from "./mismatch.js";
import { NumberText, type RawValue } from "./raw.js";
import { readBigint, readBoolean, readDate, readNumber } from "./scalars.js";

export function toScalar(type: ValueType, raw: RawValue): unknown {
  const text = typeof raw === "string" ? raw : raw instanceof NumberText ? raw.text : undefined;
  const parsed = raw instanceof NumberText && raw.parsed;
  let value: unknown;
  switch (type.kind) {
    case "boolean": {
      const on = typeof raw === "boolean" ? raw : readBoolean(text ?? "");
      // A stringbool may know words of its own.
      value = !type.words ? on : on === undefined ? text : type.words[Number(on)];
      break;
    }
    case "number":
    case "count":
      value = parsed && !type.integer ? finite(Number(text)) : readNumber(text ?? "", type.integer);
      if (Number.isNaN(value)) return new Mismatch(raw, type, "a number that a double can hold without rounding");
      break;
    case "bigint":
      if (parsed && !Number.isSafeInteger(Number(text))) return new Mismatch(raw, type, "a whole number in quotes");
      value = readBigint(text ?? "");
      break;
    case "date":
      value = raw instanceof Date ? readDate(raw.toJSON() ?? "") : readDate(text ?? "");
      break;
    case "enum":
      value = type.choices.get(typeof raw === "boolean" ? String(raw) : (text as string));
      break;
    default:
      // YAML has made 7 of 007 by now, and the text is gone.
      if (parsed || text === undefined) return new Mismatch(raw, type, "text in quotes");
      value = text;
  }
  return value ?? new Mismatch(raw, type);
}

function finite(value: number): number | undefined {
  return Number.isFinite(value) ? value : undefined;
}
