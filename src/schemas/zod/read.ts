// Reads the `schema` form: a zod object gives the fields, and the function that builds their values.

import type { FieldMeta } from "../../api/specs.js";
import {
  INVALID,
  isScalar,
  type MemberCondition,
  type ReadContext,
  type SchemaField,
  type SchemaShape,
  type ValueType,
} from "../../model/field.js";
import { deepCopy, isPlain, setOwn, valueAt } from "../../model/objects.js";
import { mergeOptions, unsupportedType } from "../../model/options.js";
import { runContext, type Zod } from "./internals.js";
import { holdsSecret } from "./metadata.js";
import { runSchema } from "./run.js";
import { traitsOf, typeOf } from "./types.js";
import { chooseMembers, discriminatorType, type Option, optionsOfUnion } from "./unions.js";
import { defaultIfAny, isForMember, mayBeAbsent, type Node, type Unwrapped, unwrap } from "./wrappers.js";

export function readZod(schema: unknown, context: ReadContext): SchemaShape {
  const reader = new SchemaReader(context);
  const root = reader.read(schema as Zod, [], []);
  const { fields, fieldNodes, reshaped, hasUnion } = reader;
  return {
    leaves: fields,
    reshaped,
    description: root.meta?.help,
    build(inputs, overrides, unchecked, trials) {
      const tree = hasUnion ? chooseMembers(root, inputs, overrides) : root;
      const built = runSchema(tree, inputs, overrides, unchecked, trials);
      if (!reshaped)
        for (const node of fieldNodes) if (inputs[node.first] === undefined) copyDefaultInPlace(built.value, node);
      return built;
    },
  };
}

class SchemaReader {
  readonly fields: SchemaField[] = [];
  readonly fieldNodes: Node[] = [];
  reshaped = false;
  hasUnion = false;

  constructor(private readonly context: ReadContext) {}

  read(schema: Zod, path: readonly string[], parents: readonly Node[]): Node {
    const { where, optionsOf } = this.context;
    const node = unwrap(schema, path, where) as Node;
    node.first = this.fields.length;
    const { def } = node.core._zod;
    const options = parents.length ? mergeOptions(node.meta, optionsOf(path.join("."))) : undefined;
    if (def.type === "object" && !options?.json) this.readObject(node, parents);
    else if (def.discriminator !== undefined && !options?.json) this.readUnion(node, def.discriminator, parents);
    else {
      if (!parents.length)
        throw unsupportedType(where, path, `the schema must be an object or a discriminated union, not ${def.type}`);
      node.type = options?.json ? { kind: "json" } : typeOf(node);
      if (!options?.json) Object.assign(node, traitsOf(node));
      node.counts = options?.count;
      this.fieldNodes.push(node);
      this.fields.push(schemaFieldOf(node, node.type, parents));
    }
    node.end = this.fields.length;
    return node;
  }

  /** For a union's member, `discriminator` is the child that the union has made a field of already. */
  private readObject(node: Node, parents: readonly Node[], discriminator?: Node): void {
    const { where, path, core } = node;
    const { shape } = core._zod.def;
    if (parents.some((parent) => parent.core === core)) throw unsupportedType(where, path, "it contains itself");
    if (Object.hasOwn(shape, "__proto__")) throw unsupportedType(where, [...path, "__proto__"], "zod drops this key");
    this.reshaped ||= node.transformed === true;
    const chain = [...parents, node];
    const readChild = (key: string, schema: Zod): Node =>
      discriminator && key === node.member?.key ? discriminator : this.read(schema, [...path, key], chain);
    node.children = new Map(Object.entries(shape).map(([key, schema]) => [key, readChild(key, schema)]));
  }

  private readUnion(node: Node, key: string, parents: readonly Node[]): void {
    this.hasUnion = true;
    this.reshaped ||= node.transformed === true;
    const options = optionsOfUnion(node, key);
    const chain = [...parents, node];
    const withDefault = options.filter(({ discriminator }) => discriminator.fallback);
    const defaultOption = withDefault.length === 1 ? withDefault[0] : undefined;
    const field = discriminatorFieldOf(options, defaultOption, [...node.path, key], chain);
    const index = this.fields.push(field) - 1;
    const members = options.map((option) => {
      const { object, route, discriminator, choices } = option;
      const member = {
        key,
        route,
        discriminator: index,
        values: [...choices.values()],
        isDefault: option === defaultOption,
      };
      const memberNode: Node = { ...object, member, first: index, end: index };
      this.readObject(memberNode, chain, { ...discriminator, first: index, end: index + 1 });
      return memberNode;
    });
    node.union = { members, defaultChoice: field.fallback };
  }
}

function isExcused(node: Unwrapped): boolean {
  return mayBeAbsent(node) || !!node.nullable;
}

/** Whether an optional object around a field excuses it. Once a union's member is chosen, those around that do not. */
function isInsideOptional(parents: readonly Node[]): boolean {
  return parents
    .slice(
      Math.max(
        1,
        parents.findLastIndex(({ member }) => member),
      ),
    )
    .some(isExcused);
}

function conditionsOf(parents: readonly Node[]): MemberCondition[] | undefined {
  const conditions = parents.flatMap(({ member }) =>
    member ? { discriminator: member.discriminator, values: member.values } : [],
  );
  return conditions.length ? conditions : undefined;
}

/** What the default of an enclosing object holds at `path`, the outermost first. One for another member is skipped. */
function inheritedDefault(path: readonly string[], parents: readonly Node[]): unknown {
  for (const [depth, parent] of parents.entries()) {
    if (!parent.fallback || parent.defaultIsTransformed) continue;
    const whole = defaultIfAny(parent);
    const partAt = (inner: readonly string[]): unknown => valueAt(whole, inner.slice(parent.path.length));
    const suits = parents.slice(depth).every((each) => !each.member || isForMember(each.member, partAt(each.path)));
    if (suits && partAt(path) !== undefined) return partAt(path);
  }
  return undefined;
}

function discriminatorFieldOf(
  options: readonly Option[],
  defaultOption: Option | undefined,
  path: readonly string[],
  parents: readonly Node[],
): SchemaField {
  const type = discriminatorType(options);
  // A switch that is not given is off.
  const implicit = type.kind === "boolean" && options.some(({ choices }) => choices.has("false")) ? false : undefined;
  const meta = options.reduce<FieldMeta | undefined>(
    (merged, each) => mergeOptions(each.discriminator.meta, merged),
    undefined,
  );
  return {
    path,
    type,
    meta,
    onlyFor: conditionsOf(parents),
    required: !defaultOption && implicit === undefined && !isInsideOptional(parents) && !parents[0]?.fallback,
    validate: (input) => input,
    fallback: () => inheritedDefault(path, parents) ?? defaultIfAny(defaultOption?.discriminator) ?? implicit,
  };
}

function schemaFieldOf(node: Node, type: ValueType, parents: readonly Node[]): SchemaField {
  const secret = holdsSecret(node.schema) || parents.some(({ meta }) => meta?.secret === true);
  return {
    path: node.path,
    type,
    meta: secret ? { ...node.meta, secret } : node.meta,
    transformed: node.transformed,
    defaultIsOutput: !!node.defaultIsTransformed || parents.some(({ fallback }) => fallback?.type === "default"),
    isInOptional: parents.some(({ optional, nullable }) => optional || nullable),
    required: type.kind !== "boolean" && !isExcused(node) && !isInsideOptional(parents),
    onlyFor: conditionsOf(parents),
    validate: (input) => outputOf(node.schema, input),
    fallback() {
      const inherited = inheritedDefault(node.path, parents);
      return inherited === undefined ? defaultIfAny(node) : inherited;
    },
  };
}

function outputOf(schema: Zod, input: unknown): unknown {
  try {
    const result = schema.safeParse(input, runContext());
    return result.success ? result.data : INVALID;
  } catch {
    return INVALID;
  }
}

/** zod hands out a default's nested containers, and a catch value, without copying them. */
function copyDefaultInPlace(value: unknown, node: Node): void {
  if (node.transformed || !node.type || (isScalar(node.type) && node.type.kind !== "date" && node.type.kind !== "json"))
    return;
  const parent = valueAt(value, node.path.slice(0, -1));
  const held = valueAt(value, node.path);
  if (isPlain(parent) && !Object.isFrozen(parent) && !Object.isFrozen(held))
    setOwn(parent, node.path.at(-1) as string, deepCopy(held));
}
