// A `z.preprocess` function takes anything, and may be written for text or for the converted value.
import { isScalar, type TrialResults, type ValueType } from "../../model/field.js";
import type { Zod } from "./internals.js";
import { tryPreprocess } from "./trials.js";

export function preprocessedType(type: ValueType, parts: { readonly preprocess: Zod; readonly core: Zod }): ValueType {
  if (type.kind === "string" || (type.kind === "boolean" && type.words)) return type;
  if (isScalar(type) && type.kind !== "boolean") {
    const accepts = (value: unknown, trials: TrialResults = new Map()): boolean =>
      tryPreprocess(parts, value, trials) === "accepted";
    return {
      kind: "union",
      members: [
        { type: { kind: "string" }, accepts },
        { type, accepts },
      ],
    };
  }
  return {
    ...type,
    prefersText(value, text, trials) {
      const isMisread = (output: unknown): boolean =>
        typeof value === "boolean" ? output === !value : isEmpty(output) && !isEmpty(value);
      // `null` is a switch that is not given, which cannot be misread.
      if (value !== undefined && tryPreprocess(parts, value ?? false, trials, isMisread) === "accepted") return false;
      return tryPreprocess(parts, text, trials) !== "unusable";
    },
  };
}

function isEmpty(container: unknown): boolean {
  return !(container instanceof Set ? container.size : Object.keys(container ?? {}).length);
}
