// A `z.preprocess` function takes anything, and may be written for text or for the converted value.

import { isScalar, type TrialResults, type ValueType } from "../../model/field.js";
import { deepCopy } from "../../model/objects.js";
import { type PreprocessParts, tryPreprocess } from "./trials.js";

export function preprocessedType(type: ValueType, parts: PreprocessParts): ValueType {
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
      const takesText = (): boolean => tryPreprocess(parts, text, trials) !== "unusable";
      if (value === undefined) return takesText();
      if (value === null) return tryPreprocess(parts, false, trials) !== "accepted" && takesText();

      const isSuspect = (output: unknown): boolean =>
        typeof value === "boolean" ? output === !value : isEmpty(output) && !isEmpty(value);
      const outcome = tryPreprocess(parts, value, trials, { isSuspect });
      if (outcome !== "suspect") return outcome !== "accepted" && takesText();
      if (typeof value !== "boolean") return !looksAtItems(parts, value as object) && takesText();
      // `(x) => !x` tells the two booleans apart. `(x) => x === "true"` does not, and so is written for text.
      return givesSameResult(parts, !value) && tryPreprocess(parts, text, trials) === "accepted";
    },
  };
}

/** Whether the function returns this boolean for this boolean. It has already returned it for the other one. */
function givesSameResult(parts: PreprocessParts, other: boolean): boolean {
  let isSame = false;
  const isSuspect = (output: unknown): boolean => {
    isSame = output === other;
    return true;
  };
  tryPreprocess(parts, other, new Map(), { isSuspect });
  return isSame;
}

/** A filter that drops every item has looked at them. A function for text gives up without doing so. */
function looksAtItems(parts: PreprocessParts, container: object): boolean {
  let looked = false;
  const watched = new Proxy(deepCopy(container) as object, {
    get(target, key) {
      const member: unknown = Reflect.get(target, key);
      const isSetMethod = target instanceof Set && typeof member === "function";
      looked ||= isSetMethod || (key !== "length" && Object.hasOwn(target, key));
      return isSetMethod ? member.bind(target) : member;
    },
  });
  tryPreprocess(parts, container, new Map(), { isSuspect: () => true, copy: watched });
  return looked;
}

function isEmpty(container: unknown): boolean {
  return !(container instanceof Set ? container.size : Object.keys(container ?? {}).length);
}
