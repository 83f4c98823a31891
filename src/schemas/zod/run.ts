// Runs a config's schema on its inputs.

import { type Built, INVALID, isScalar, type Problem } from "../../model/field.js";
import { copy, isPlain, own, type Plain, put, valueAt } from "../../model/objects.js";
import { unsupported } from "../../model/options.js";
import { ASYNC, CONTEXT, type Zod } from "./internals.js";
import { problemOf } from "./messages.js";
import { mayBeAbsent, type Node } from "./wrappers.js";

export function attempt(schema: Zod, input: unknown): unknown {
  try {
    const result = schema.safeParse(input, CONTEXT);
    return result.success ? result.data : INVALID;
  } catch {
    // The parse of the whole object meets the same error, and reports it.
    return INVALID;
  }
}

/** What an enclosing object's default (an output) or prefault (an input) holds for a node. */
interface Inherited {
  readonly value: unknown;
  readonly isInput: boolean;
}

export function runSchema(
  root: Node,
  nodes: readonly Node[],
  inputs: readonly unknown[],
  overrides?: Plain,
  unchecked?: boolean,
): Built {
  const problems: Problem[] = [];
  // Values that are outputs already. The schema must pass them by, neither checking nor transforming them.
  const pins = new Map<Node, unknown>();
  const pin = (node: Node, value: unknown): unknown => pins.set(node, value) && null;

  function objectInput(node: Node, over: Plain | undefined, outer: readonly Inherited[], caught: boolean): unknown {
    const { fallback } = node;
    const inherited = outer.filter(({ isInput }) => isInput || !node.transformed);
    const mine = fallback && !node.opaque ? fallback.defaultValue : undefined;
    if (mine !== undefined) inherited.push({ value: mine, isInput: fallback?.type === "prefault" });
    if (node !== root && !over && inputs.slice(node.first, node.end).every((input) => input === undefined)) {
      const [first] = outer;
      if (first && !(first === inherited[0] && isPlain(first.value)))
        return first.isInput ? first.value : pin(node, first.value);
      if (!first && (fallback ? !isPlain(mine) : node.optional || node.nullable)) return absent(node);
    }
    const input: Plain = Object.create(null);
    for (const [key, child] of node.children ?? []) {
      const handed = inherited
        .map(({ value, isInput }) => ({ value: valueAt(value, [key]), isInput }))
        .filter(({ value }) => value !== undefined);
      const set = own(over, key);
      let value: unknown;
      if (over && Object.hasOwn(over, key) && !(child.children && isPlain(set))) value = pin(child, set);
      else if (child.children) value = objectInput(child, set as Plain | undefined, handed, caught || !!child.caught);
      else value = leafInput(child, handed[0], caught);
      // zod tells a missing key from one that is undefined.
      if (value !== undefined || !child.optional || child.fallback) input[key] = value;
    }
    return input;
  }

  function leafInput(node: Node, inherited: Inherited | undefined, caught: boolean): unknown {
    if (inputs[node.first] !== undefined) return inputs[node.first];
    if (inherited) return inherited.isInput ? inherited.value : pin(node, inherited.value);
    if (mayBeAbsent(node) || node.nullable) return absent(node);
    if (node.type?.kind === "boolean") return node.type.words?.[0] ?? false;
    if (!caught) problems.push({ field: node.first, missing: true });
    return INVALID;
  }

  const input = objectInput(root, overrides, [], !!root.caught);
  const skipChecks = unchecked || overrides !== undefined;
  const schema = pins.size || skipChecks ? withPins(root.schema, root, pins, skipChecks) : root.schema;
  try {
    const result = schema.safeParse(input, CONTEXT);
    if (result.success && !problems.length) return { value: result.data };
    if (!result.success) for (const issue of result.error.issues) problems.push(problemOf(issue, root));
  } catch (error) {
    problems.push(
      blame(
        error,
        root,
        nodes.filter((node) => !pins.has(node)),
        input,
      ),
    );
  }
  return { problems };
}

function absent(node: Node): undefined | null {
  return mayBeAbsent(node) ? undefined : null;
}

/** A copy of the schema in which each pinned node just gives its value. */
function withPins(schema: Zod, node: Node, pins: ReadonlyMap<Node, unknown>, skipChecks: boolean): Zod {
  if (pins.has(node)) {
    const run = (payload: Plain): Plain => Object.assign(payload, { value: pins.get(node) });
    return Object.create(schema, { _zod: { value: Object.create(schema._zod, { run: { value: run } }) } });
  }
  if (!node.children) return schema;
  const def = { ...schema._zod.def };
  if (skipChecks) def.checks = [];
  if (def.type === "object") {
    def.shape = {};
    for (const [key, child] of node.children) def.shape[key] = withPins(child.schema, child, pins, skipChecks);
  } else {
    const side = def.type !== "pipe" ? "innerType" : def.in._zod.def.type === "transform" ? "out" : "in";
    def[side] = withPins(def[side], node, pins, skipChecks);
  }
  return new schema._zod.constr(def);
}

/** zod hands out a default's nested containers, and a catch value, without copying them. */
export function detach(value: unknown, node: Node): void {
  if (node.transformed || !node.type || (isScalar(node.type) && node.type.kind !== "date")) return;
  const parent = valueAt(value, node.path.slice(0, -1));
  const held = valueAt(value, node.path);
  if (isPlain(parent) && !Object.isFrozen(parent) && !Object.isFrozen(held))
    put(parent, node.path.at(-1) as string, copy(held));
}

/** Finds the field whose schema threw. A transform that throws on its input, as `new URL` does, rejects it. */
function blame(thrown: unknown, root: Node, nodes: readonly Node[], input: unknown): Problem {
  const isPromise = (error: unknown): boolean => String(error).includes("Encountered Promise");
  for (const node of nodes) {
    const given = valueAt(input, node.path);
    if (given === undefined && !mayBeAbsent(node)) continue;
    try {
      // zod overflows the stack when it hands a list's many issues up to the object.
      const { success, error } = node.schema.safeParse(given, CONTEXT);
      const [issue] = success ? [] : error.issues;
      if (issue && thrown instanceof RangeError)
        return problemOf({ ...issue, path: [...node.path, ...issue.path] }, root);
    } catch (error) {
      if (isPromise(error)) throw unsupported(node.where, node.path, ASYNC);
      // Its message is left out: parsers such as JSON.parse quote pieces of their input, which may be a secret.
      if (given !== undefined) return { field: node.first, expected: "a valid value" };
    }
  }
  throw isPromise(thrown) ? unsupported(root.where, [], ASYNC) : thrown;
}
