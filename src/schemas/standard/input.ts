// Lays a config's inputs out as the object that its schema validates.

import { deepCopy, isPlain, type PlainObject, setOwn, valueAt } from "../../model/objects.js";
import type { FieldNode, ObjectNode, Tree } from "./tree.js";

/** What the default of an enclosing object holds for the node, the outermost first. */
export function inheritedBy({ path }: FieldNode | ObjectNode, parents: readonly ObjectNode[]): unknown {
  return parents
    .map((parent) => valueAt(parent.json.default, path.slice(parent.path.length)))
    .find((value) => value !== undefined);
}

/** A switch that is not given is off, and a count zero. */
export function implicitValueOf({ type, counts }: FieldNode): false | 0 | undefined {
  return type.kind === "boolean" ? false : counts ? 0 : undefined;
}

/** With `defaults`, the fields' own defaults are filled in too, as the schema would. */
export function inputObject({ root }: Tree, inputs: readonly unknown[], { defaults = false } = {}): PlainObject {
  const isGiven = (node: FieldNode | ObjectNode): boolean =>
    "children" in node ? [...node.children.values()].some(isGiven) : inputs[node.index] !== undefined;

  function inputOf(node: FieldNode | ObjectNode, parents: readonly ObjectNode[]): unknown {
    if (!("children" in node) && isGiven(node)) return deepCopy(inputs[node.index]);
    const inherited = inheritedBy(node, parents);
    const mustBeThere = !node.optional && !node.nullable;
    if ("children" in node) {
      const hasDefault = isPlain(inherited === undefined ? node.json.default : inherited);
      if (isGiven(node) || hasDefault || mustBeThere) return objectOf(node, parents);
    }
    if (inherited !== undefined) return deepCopy(inherited);
    if (node.optional) return defaults ? deepCopy(node.json.default) : undefined;
    // A default may also stand for a null, with the key still required.
    if ("default" in node.json) return deepCopy(node.json.default);
    if ("children" in node || node.nullable) return null;
    return implicitValueOf(node);
  }

  function objectOf(node: ObjectNode, parents: readonly ObjectNode[]): PlainObject {
    // A field called `constructor` must be absent until it is given.
    const object: PlainObject = [...node.children.keys()].some((key) => key in {}) ? Object.create(null) : {};
    for (const [key, child] of node.children) {
      const value = inputOf(child, [...parents, node]);
      if (value !== undefined) setOwn(object, key, value);
    }
    return object;
  }

  return objectOf(root, []);
}
