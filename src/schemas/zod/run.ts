// Runs a config's schema. It runs a copy, which skips the fields whose output is fixed and catches each one's throws.

import type { Build, BuildResult, SchemaProblem } from "../../model/field.js";
import type { PlainObject } from "../../model/objects.js";
import { unsupportedType } from "../../model/options.js";
import { isGiven, prepareInput } from "./input.js";
import {
  ASYNC,
  type Def,
  ISSUE_CONTEXT,
  isAsyncError,
  plainRunOf,
  type Run,
  runContext,
  type Zod,
} from "./internals.js";
import { problemOf } from "./messages.js";
import { reject, withDef, withRun } from "./rebuild.js";
import { replaying } from "./trials.js";
import type { Node } from "./wrappers.js";

/** Wraps a throw that no input caused, so that the enclosing objects do not report it as the user's mistake. */
class SchemaBug {
  constructor(readonly error: unknown) {}
}

/** Marks an issue that only stops the parse, since its problem is recorded already. */
const RECORDED = { recorded: true };

export function runSchema(
  root: Node,
  ...[inputs, overrides, unchecked, trials = new Map()]: Parameters<Build>
): BuildResult {
  const { input, fixedOutputs, defaulted, failed, missing } = prepareInput(root, inputs, overrides, trials);
  const problems = [...missing];
  if (failed.has(root)) return { problems };
  const skipsRefinements = unchecked || overrides !== undefined;
  const context = runContext();

  function adapt(node: Node): Zod {
    if (fixedOutputs.has(node))
      return withRun(node.schema, (payload) => Object.assign(payload, { value: fixedOutputs.get(node) }));
    if (failed.has(node)) return withRun(node.schema, (payload) => reject(payload, RECORDED));
    const schema = node.children ? adaptObject(node.schema, node) : replaying(node.schema, trials);
    return withRun(schema, guarded(plainRunOf(schema), node));
  }

  /** `schema` is the node's object, or one of the wrappers around it. */
  function adaptObject(schema: Zod, node: Node): Zod {
    const { def } = schema._zod;
    const fallback = defaulted.get(node);
    if (fallback && !fallback.own) return filling(fallback.value, node);
    const checks = skipsRefinements ? def.checks?.filter((check) => check._zod.def.check === "overwrite") : def.checks;
    if (def.type === "object") return withDef(schema, { checks, shape: shapeOf(node) });
    if (def.type === "union") {
      const chosen = def.options.filter((option) => node.member?.route.includes(option));
      return chosen.length
        ? withDef(schema, { checks, options: chosen.map((each) => adaptObject(each, node)) })
        : schema;
    }
    if (fallback && def === node.fallback) return withDef(schema, { checks, innerType: filling(fallback.value, node) });
    const side = def.type !== "pipe" ? "innerType" : def.in._zod.def.type === "transform" ? "out" : "in";
    return withDef(schema, { checks, [side]: adaptObject(def[side], node) });
  }

  function shapeOf({ children = new Map() }: Node): Def["shape"] {
    return Object.fromEntries([...children].map(([key, child]) => [key, adapt(child)]));
  }

  /** Gives an object's default, unchecked as zod gives it, with the fields' own defaults in its gaps. */
  function filling(value: PlainObject, node: Node): Zod {
    const fields = withDef(node.core, { checks: [], shape: shapeOf(node) });
    return withRun(fields, (payload) => {
      const result = fields._zod.run(payload, context);
      return Object.assign(result, { value: { ...value, ...(result.value as PlainObject) } });
    });
  }

  function guarded(run: Run, node: Node): Run {
    return (payload) => {
      try {
        const result = run(payload, context);
        // One issue a field is shown, and zod overflows the stack when it hands a list's many up to the object.
        if (!node.children && result.issues.length > 1) result.issues.length = 1;
        return result;
      } catch (error) {
        if (error instanceof SchemaBug) throw error;
        if (isAsyncError(error)) throw new SchemaBug(unsupportedType(node.where, node.path, ASYNC));
        if (!isGiven(node, inputs)) throw new SchemaBug(error);
        // A refinement that trips over a field's bad value says nothing new.
        if (!node.children || !payload.issues.length) problems.push(thrownProblem(node, inputs, error));
        return reject(payload, RECORDED);
      }
    };
  }

  // `safeParse` belongs to a real schema, so the root's copy is changed in place instead of being stood in for.
  const schema = adaptObject(root.schema, root);
  schema._zod.run = guarded(plainRunOf(schema), root);
  try {
    const result = schema.safeParse(input, ISSUE_CONTEXT);
    if (result.success) return problems.length ? { problems } : { value: result.data };
    const issues = result.error.issues.filter((issue) => !issue.recorded);
    return { problems: problems.concat(issues.map((issue) => problemOf(issue, root))) };
  } catch (error) {
    throw error instanceof SchemaBug ? error.error : error;
  }
}

function thrownProblem({ first, end, children }: Node, inputs: readonly unknown[], error: unknown): SchemaProblem {
  const given = inputs.slice(first, end).flatMap((input, i) => (input === undefined ? [] : first + i));
  const thrown = { error, sawOtherFields: !!children };
  return { field: given.length === 1 ? given[0] : undefined, expected: "a valid value", thrown };
}
