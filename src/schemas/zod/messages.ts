// Words for zod's issues.

import type { SchemaProblem, ValueType } from "../../model/field.js";
import { expectedOf, oneOf } from "../../values/expected.js";
import { ISSUE_CONTEXT, NO_MESSAGE, type Zod, type ZodIssue } from "./internals.js";
import { mapParts, withDef } from "./rebuild.js";
import type { Node } from "./wrappers.js";

export function problemOf(issue: ZodIssue, root: Node): SchemaProblem {
  let node: Node | undefined = root;
  let depth = 0;
  while (node?.children) node = node.children.get(issue.path[depth++] as string);
  const field = node?.first;
  const path = issue.path.slice(depth);
  const authored = issue.message === NO_MESSAGE ? undefined : issue.message;
  const isKey = issue.code === "invalid_key" || issue.code === "unrecognized_keys";
  const keyType = node?.core._zod.def.keyType;
  if (isKey && keyType && node?.type?.kind === "record") {
    const key = String(path[0] ?? (issue.keys as string[])[0]);
    const [inner] = issuesFor(keyType, key) ?? [];
    const message = authored ?? authoredMessage(keyType, key);
    return {
      field,
      path: [key],
      inKey: true,
      message,
      expected: (inner && expectationOf(inner, true)) ?? "other text",
    };
  }
  if (authored !== undefined) return { field, path, message: authored };
  if (node?.type?.kind !== "json") return { field, path, expected: expectationOf(issue, !node || !!node.transformed) };
  return {
    field,
    path: [...path, ...((issue.keys as string[] | undefined)?.slice(0, 1) ?? [])],
    expected: expectationOf(issue, true),
  };
}

/** `zod/mini` has no messages, and the rest are not about a command line. `undefined` leaves it to the field's type. */
function expectationOf(issue: ZodIssue, transformed: boolean): string | undefined {
  switch (issue.code) {
    case "too_small":
    case "too_big": {
      const small = issue.code === "too_small";
      const bound = (small ? issue.minimum : issue.maximum) as number;
      const side = sideOf(issue, small);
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

function sideOf({ exact, inclusive }: ZodIssue, small: boolean): string {
  if (exact) return "exactly";
  if (inclusive === false) return small ? "above" : "below";
  return small ? "at least" : "at most";
}

/** What a schema inside a transform said first. A ZodError's own message is its issues as JSON. */
export function firstIssueOf(error: unknown): { readonly message?: unknown } | undefined {
  const { name, issues } = (error ?? {}) as { name?: unknown; issues?: unknown };
  return (name === "ZodError" || name === "$ZodError") && Array.isArray(issues) ? (issues[0] ?? {}) : undefined;
}

/** What each member of a union would take, or `undefined` if one takes this input. */
export function unionExpectation(
  members: readonly { type: ValueType; option: Zod }[],
  input: unknown,
): string | undefined {
  const words = new Set<string>();
  for (const { type, option } of members) {
    const issues = issuesFor(option, type.kind === "string" && typeof input !== "object" ? String(input) : input);
    if (issues?.length === 0) return undefined;
    const own =
      issues?.[0] && (type.wants?.(input) ?? (type.kind === "enum" ? undefined : expectationOf(issues[0], false)));
    words.add(own ?? (issues ? expectedOf(type) : "a valid value"));
  }
  return [...words].join(" or ");
}

export function authoredMessage(schema: Zod, input: unknown): string | undefined {
  // Coercion would accept the input, and hand the author's transforms a value that nobody gave.
  const strict = mapParts(schema, (part) => (part._zod.def.coerce ? withDef(part, { coerce: false }) : part));
  return issuesFor(strict, input)?.find(({ message }) => message !== NO_MESSAGE)?.message;
}

/** `undefined` if the schema throws. */
function issuesFor(schema: Zod, input: unknown): ZodIssue[] | undefined {
  try {
    const result = schema.safeParse(input, ISSUE_CONTEXT);
    return result.success ? [] : result.error.issues;
  } catch {
    return undefined;
  }
}
