// The only file that knows zod. It reads the schemas that it is handed, and never imports the package.

import type { FieldMeta } from "../api/specs.js";
import { copy, isPlain, own, type Plain, put, valueAt } from "../objects.js";
import { oneOf } from "../values/expected.js";
import {
  type Built,
  INVALID,
  type Leaf,
  type NumberType,
  type Problem,
  type Reading,
  type ValueType,
} from "./field.js";
import { META_RULES } from "./meta.js";
import { mergeOptions, unsupported } from "./options.js";

interface Zod {
  _zod: { def: Def; constr: new (def: Def) => Zod };
  safeParse(input: unknown, context: object): { success: boolean; data: unknown; error: { issues: ZodIssue[] } };
}

/** The members of every kind of definition and check. `type` or `check` says which are there. */
interface Def extends Record<"innerType" | "in" | "out" | "element" | "valueType", Zod> {
  type: string;
  shape: Record<string, Zod>;
  options: Zod[];
  items: Zod[];
  rest?: Zod | null;
  entries: Record<string, string | number>;
  values: unknown[];
  /** A getter that calls the author's function. */
  defaultValue: unknown;
  reverseTransform?(value: boolean): string;
  fn?: unknown;
  transform?: unknown;
  checks?: Zod[];
  check?: string;
  format?: string;
  value: number | bigint;
  inclusive: boolean;
}

type ZodIssue = Plain & { code: string; message: string; path: PropertyKey[] };

const zodGlobals = globalThis as {
  __zod_globalRegistry?: { get(schema: Zod): Plain | undefined };
  __zod_globalConfig?: { customError?(issue: unknown): unknown };
};

/** Marks the issues that the author gave no message, which we word ourselves. */
const UNWORDED = "\0";
const ASYNC = "async refinements and transforms cannot run while parsing; check the value after get()";

// `jitless`, because compiling a parser costs more than the one parse that it would serve.
const CONTEXT = {
  jitless: true,
  error: (issue: unknown) => zodGlobals.__zod_globalConfig?.customError?.(issue) ?? UNWORDED,
};

/** A schema with its wrappers taken off, and what they said. */
interface Peeled {
  readonly schema: Zod;
  readonly path: readonly string[];
  readonly where: string;
  core: Zod;
  meta?: FieldMeta;
  optional?: boolean;
  nullable?: boolean;
  caught?: boolean;
  transformed?: boolean;
  preprocessed?: boolean;
  /** The outermost default or prefault. */
  fallback?: Def;
  /** That default is the result of a transform, so it says nothing about the fields inside. */
  opaque?: boolean;
}

/** A field, or with `children` an object. It covers the leaves from `first` up to `end`. */
interface Node extends Peeled {
  first: number;
  end: number;
  type?: ValueType;
  children?: Map<string, Node>;
}

export function readSchema(schema: unknown, where: string): Reading {
  const leaves: Leaf[] = [];
  const nodes: Node[] = [];
  let reshaped = false;

  function read(child: Zod, path: readonly string[], parents: readonly Node[]): Node {
    const node = peel(child, path, where) as Node;
    node.first = leaves.length;
    const { def } = node.core._zod;
    if (def.type === "object") {
      if (parents.some((parent) => parent.core === node.core)) throw unsupported(where, path, "it contains itself");
      if (Object.hasOwn(def.shape, "__proto__")) throw unsupported(where, [...path, "__proto__"], "zod drops this key");
      reshaped ||= node.transformed === true;
      const chain = [...parents, node];
      node.children = new Map(Object.entries(def.shape).map(([key, each]) => [key, read(each, [...path, key], chain)]));
    } else {
      if (!parents.length) throw unsupported(where, path, `the schema must be an object, not ${def.type}`);
      node.type = typeOf(node);
      nodes.push(node);
      leaves.push(leafOf(node, node.type, parents));
    }
    node.end = leaves.length;
    return node;
  }

  const root = read(schema as Zod, [], []);
  return {
    leaves,
    reshaped,
    description: root.meta?.help,
    build(inputs, overrides, unchecked) {
      const built = build(root, nodes, inputs, overrides, unchecked);
      if (!reshaped) for (const node of nodes) if (inputs[node.first] === undefined) detach(built.value, node);
      return built;
    },
  };
}

// Reading wrappers and types

function peel(schema: Zod, path: readonly string[], where: string): Peeled {
  const peeled: Peeled = { schema, path, where, core: schema };
  for (;;) {
    const def = peeled.core?._zod?.def;
    if (!def) throw unsupported(where, path, "expected a zod 4 schema (zod 3 is not supported)");
    if (isAsync(def) || def.checks?.some((check) => isAsync(check._zod.def))) throw unsupported(where, path, ASYNC);
    peeled.meta = mergeOptions(metaOf(peeled.core), peeled.meta);
    if (def.type === "pipe" && !isStringbool(def)) {
      const pre = def.in._zod.def.type === "transform";
      if (isAsync((pre ? def.in : def.out)._zod.def)) throw unsupported(where, path, ASYNC);
      peeled.transformed = true;
      peeled.preprocessed ||= pre;
      peeled.opaque ||= peeled.fallback?.type === "default";
      if (!pre) peeled.meta = mergeOptions(metaOf(def.out), peeled.meta);
      peeled.core = pre ? def.out : def.in;
      continue;
    }
    if (def.type === "optional" || def.type === "nonoptional") peeled.optional ??= def.type === "optional";
    else if (def.type === "nullable") peeled.nullable = true;
    else if (def.type === "default" || def.type === "prefault") peeled.fallback ??= def;
    else if (def.type === "catch") peeled.caught = true;
    else if (def.type !== "readonly") return peeled;
    peeled.core = def.innerType;
  }
}

function isAsync(def: Def): boolean {
  return (def.fn ?? def.transform)?.constructor.name === "AsyncFunction";
}

function isStringbool(def: Def): boolean {
  return !!def.reverseTransform && def.in._zod.def.type === "string" && def.out._zod.def.type === "boolean";
}

/** Other tools keep their own keys in zod's metadata, so only ours are picked. */
function metaOf(schema: Zod): FieldMeta | undefined {
  const found = zodGlobals.__zod_globalRegistry?.get(schema);
  if (!found) return undefined;
  const meta: Plain = { help: found.description };
  for (const key of Object.keys(found)) if (Object.hasOwn(META_RULES, key)) meta[key] = found[key];
  // zod types `deprecated` as JSON Schema's boolean.
  if (typeof meta.deprecated === "boolean") meta.deprecated = meta.deprecated ? "" : undefined;
  return meta;
}

function typeOf(peeled: Peeled): ValueType {
  let type = coreType(peeled);
  if (peeled.preprocessed && isScalar(type) && type.kind !== "string" && type.kind !== "boolean") {
    // A preprocessor takes anything. It gets the text, or the converted value if it cannot use the text.
    const accepts = acceptor(peeled.schema);
    type = {
      kind: "union",
      members: [
        { type: { kind: "string" }, accepts },
        { type, accepts },
      ],
    };
  }
  return { ...type, caught: peeled.caught, explain: (input) => authoredMessage(peeled.schema, input) };
}

function isScalar(type: ValueType): boolean {
  return !("item" in type || "items" in type);
}

function acceptor(schema: Zod): (value: unknown) => boolean {
  return (value) => attempt(schema, value) !== INVALID;
}

function coreType(peeled: Peeled): ValueType {
  const { def } = peeled.core._zod;
  const refuse = (what: string): Error => unsupported(peeled.where, peeled.path, `${what} cannot be read from text`);
  const inner = (schema: Zod, allowed?: (type: ValueType) => boolean): ValueType => {
    const type = typeOf(peel(schema, peeled.path, peeled.where));
    if (!isScalar(type) && !allowed?.(type)) throw refuse(`a ${type.kind} inside this ${def.type}`);
    return type;
  };
  switch (def.type) {
    case "string":
    case "template_literal":
    case "transform":
      return { kind: "string" };
    case "boolean":
    case "date":
      return { kind: def.type };
    case "pipe":
      return { kind: "boolean", words: [def.reverseTransform?.(false) ?? "", def.reverseTransform?.(true) ?? ""] };
    case "number":
    case "bigint":
      return numberType(def.type, def);
    case "enum": {
      // A native numeric enum also maps each number back to its name.
      const members = Object.entries(def.entries).filter(
        ([key, value]) => own(def.entries, `${value}`) !== Number(key),
      );
      return { kind: "enum", choices: new Map(members.map(([key, v]) => [typeof v === "number" ? key : v, v])) };
    }
    case "literal": {
      peeled.nullable ||= def.values.includes(null);
      peeled.optional ||= def.values.includes(undefined);
      const values = def.values.filter((value) => value !== null && value !== undefined);
      if (values.every((value) => typeof value === "boolean") && values.length) return { kind: "boolean" };
      return { kind: "enum", choices: new Map(values.map((value) => [String(value), value])) };
    }
    case "union":
      return unionType(peeled, refuse);
    case "array":
    case "set": {
      const item = inner(def.element ?? def.valueType, (type) => type.kind === "tuple");
      return { kind: "list", item, set: def.type === "set" };
    }
    case "tuple": {
      const least = def.items.findLastIndex((item) => !mayBeAbsent(peel(item, peeled.path, peeled.where))) + 1;
      const rest = def.rest ? inner(def.rest) : undefined;
      return { kind: "tuple", items: def.items.map((item) => inner(item)), least, rest };
    }
    case "record":
      return { kind: "record", item: inner(def.valueType, (type) => type.kind !== "record") };
    default:
      throw refuse(`z.${def.type}()${peeled.path.length && def.type === "object" ? " in this place" : ""}`);
  }
}

function unionType(peeled: Peeled, refuse: (what: string) => Error): ValueType {
  const members = peeled.core._zod.def.options.flatMap((option) => {
    const member = peel(option, peeled.path, peeled.where);
    const { type: name } = member.core._zod.def;
    const type = name === "null" || name === "undefined" ? undefined : typeOf(member);
    peeled.nullable ||= member.nullable || name === "null";
    peeled.optional ||= member.optional || name === "undefined";
    peeled.transformed ||= member.transformed;
    return type ? [{ type, accepts: acceptor(option) }] : [];
  });
  if (members.length === 1 && members[0]) return members[0].type;
  if (!members.every(({ type }) => isScalar(type))) throw refuse("a union with a list, tuple or record");
  if (members.every(({ type }) => type.kind === "boolean" && !type.words)) return { kind: "boolean" };
  if (!members.every(({ type }) => type.kind === "enum")) return { kind: "union", members };
  const choices = new Map<string, unknown>();
  for (const { type } of members) {
    if (type.kind === "enum")
      for (const [text, value] of type.choices) if (!choices.has(text)) choices.set(text, value);
  }
  return { kind: "enum", choices };
}

function numberType(kind: "number" | "bigint", def: Def): NumberType {
  const type: NumberType = { kind, integer: kind === "bigint" };
  const atLeast = (min: number | bigint, exclusiveMin: boolean): void => {
    if (type.min === undefined || min > type.min || (min === type.min && exclusiveMin))
      Object.assign(type, { min, exclusiveMin });
  };
  const atMost = (max: number | bigint, exclusiveMax: boolean): void => {
    if (type.max === undefined || max < type.max || (max === type.max && exclusiveMax))
      Object.assign(type, { max, exclusiveMax });
  };
  for (const { check, format, value, inclusive } of [def, ...(def.checks ?? []).map((each) => each._zod.def)]) {
    if (check === "greater_than") atLeast(value, !inclusive);
    else if (check === "less_than") atMost(value, !inclusive);
    else if (format?.includes("int")) {
      type.integer = true;
      if (format === "safeint") continue;
      const size = 2n ** BigInt(format.slice(-2));
      const min = format[0] === "u" ? 0n : -size / 2n;
      const cast = kind === "number" ? Number : BigInt;
      atLeast(cast(min), false);
      atMost(cast(min + size - 1n), false);
    }
  }
  return type;
}

function mayBeAbsent(node: Peeled): boolean {
  return !!(node.fallback || node.optional || node.caught);
}

function leafOf(node: Node, type: ValueType, parents: readonly Node[]): Leaf {
  const excused = (each: Node): boolean => mayBeAbsent(each) || !!each.nullable;
  return {
    path: node.path,
    type,
    meta: node.meta,
    transformed: node.transformed,
    required: type.kind !== "boolean" && !excused(node) && !parents.slice(1).some(excused),
    validate: (input) => attempt(node.schema, input),
    fallback() {
      for (const { fallback, opaque, path } of parents) {
        const value = fallback && !opaque ? valueAt(fallback.defaultValue, node.path.slice(path.length)) : undefined;
        if (value !== undefined) return value;
      }
      return node.fallback?.defaultValue;
    },
  };
}

// Running the schema

function attempt(schema: Zod, input: unknown): unknown {
  try {
    const result = schema.safeParse(input, CONTEXT);
    return result.success ? result.data : INVALID;
  } catch {
    // The parse of the whole object meets the same error, and reports it.
    return INVALID;
  }
}

function authoredMessage(schema: Zod, input: unknown): string | undefined {
  try {
    const result = schema.safeParse(input, CONTEXT);
    return result.success ? undefined : result.error.issues.find(({ message }) => message !== UNWORDED)?.message;
  } catch {
    return undefined;
  }
}

/** What an enclosing object's default (an output) or prefault (an input) holds for a node. */
interface Inherited {
  readonly value: unknown;
  readonly isInput: boolean;
}

function build(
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
function detach(value: unknown, node: Node): void {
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

function problemOf(issue: ZodIssue, root: Node): Problem {
  let node: Node | undefined = root;
  let depth = 0;
  while (node?.children) node = node.children.get(issue.path[depth++] as string);
  const field = node?.first;
  const path = issue.path.slice(depth);
  if (issue.message !== UNWORDED) return { field, path, message: issue.message };
  return { field, path, expected: expectedOf(issue, !node || !!node.transformed) };
}

/** `zod/mini` has no messages, and the rest are not about a command line. `undefined` leaves it to the field's type. */
function expectedOf(issue: ZodIssue, transformed: boolean): string | undefined {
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
