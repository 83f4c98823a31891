// Words for zod's issues.

import type { Problem } from "../../model/field.js";
import { oneOf } from "../../values/expected.js";
import { CONTEXT, UNWORDED, type Zod, type ZodIssue } from "./internals.js";
import type { Node } from "./wrappers.js";

export function problemOf(issue: ZodIssue, root: Node): Problem {
  let node: Node | undefined = root;
  let depth = 0;
  while (node?.children) node = node.children.get(issue.path[depth++] as string);
  const field = node?.first;
  const path = issue.path.slice(depth);
  if (issue.message !== UNWORDED) return { field, path, message: issue.message };
  return { field, path, expected: wordsFor(issue, !node || !!node.transformed) };
}

/** `zod/mini` has no messages, and the rest are not about a command line. `undefined` leaves it to the field's type. */
function wordsFor(issue: ZodIssue, transformed: boolean): string | undefined {
  switch (issue.code) {
    case "too_small":
    case "too_big": {
      const small = issue.code === "too_small";
      const bound = (small ? issue.minimum : issue.maximum) as number;
      const side = issue.exact
        ? "exactly"
        : issue.inclusive === false
          ? small
            ? "above"
            : "below"
          : small
            ? "at least"
            : "at most";
      if (issue.origin === "date")
        return `a date no ${small ? "earlier" : "later"} than ${new Date(bound).toISOString()}`;
      const unit =
        issue.origin === "string" ? "character" : issue.origin === "array" || issue.origin === "set" ? "item" : "";
      if (unit) return `${side} ${bound} ${unit}${bound === 1 ? "" : "s"}`;
      return transformed || Math.abs(Number(bound)) === Number.MAX_SAFE_INTEGER
        ? `a number that is ${side} ${bound}`
        : undefined;
    }
    case "invalid_format": {
      if (issue.format === "regex") return `text that matches ${issue.pattern}`;
      const part = issue.prefix ?? issue.suffix ?? issue.includes;
      return part ? `text that ${String(issue.format).replace("_", " ")} "${part}"` : `a valid ${issue.format}`;
    }
    case "not_multiple_of":
      return `a multiple of ${issue.divisor}`;
    case "invalid_value":
      return oneOf((issue.values as unknown[]).map(String));
    case "invalid_key":
    case "unrecognized_keys":
      return "only keys that it knows";
    case "invalid_type":
      return transformed ? `a valid ${issue.expected}` : undefined;
    case "custom":
      return "a valid value";
    default:
      return undefined;
  }
}

export function authoredMessage(schema: Zod, input: unknown): string | undefined {
  try {
    const result = schema.safeParse(input, CONTEXT);
    return result.success ? undefined : result.error.issues.find(({ message }) => message !== UNWORDED)?.message;
  } catch {
    return undefined;
  }
}
