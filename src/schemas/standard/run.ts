// Runs a schema that can only validate its whole input.

import { type Build, type BuildResult, INVALID, type SchemaProblem } from "../../model/field.js";
import { isOverridden, isPlain, type PlainObject, valueAt } from "../../model/objects.js";
import { invalidDefinition, unsupportedType } from "../../model/options.js";
import { inputObject } from "./input.js";
import { type JsonSchema, jsonSchemaOf, normalize } from "./json-schema.js";
import type { StandardIssue, StandardResult, StandardSchema } from "./protocol.js";
import type { FieldNode, ObjectNode, Tree } from "./tree.js";
import { sampleOf } from "./types.js";

const ASYNC = "an async schema cannot be used, since parsing is synchronous";

/** One validation. Valibot gives the other fields' outputs beside its problems. */
type Attempt = BuildResult & { readonly thrown?: { readonly error: unknown } };

export function builderOf(schema: StandardSchema, tree: Tree, where: string): Build {
  function attempt(inputs: readonly unknown[]): Attempt {
    const input = inputObject(tree, inputs);
    let result: StandardResult | Promise<StandardResult>;
    try {
      result = schema["~standard"].validate(input);
    } catch (error) {
      return { thrown: { error }, problems: [] };
    }
    if (result instanceof Promise) {
      result.catch(() => {});
      throw unsupportedType(where, [], ASYNC);
    }
    const problems = result.issues && Array.from(result.issues, (issue) => problemOf(issue, tree.root, input));
    return { value: result.value, problems };
  }

  /** Blames the field without which nothing is thrown. */
  function problemOfThrow(error: unknown, inputs: readonly unknown[]): SchemaProblem {
    const given = tree.fields.filter(({ index }) => inputs[index] !== undefined);
    if (!given.length) throw error;
    const tried = given.map(({ index }) => ({ index, ...attempt(inputs.with(index, undefined)) }));
    const quiet = tried.filter(({ thrown }) => !thrown);
    const suspects = quiet.length > 1 ? quiet.filter(({ problems }) => !problems) : quiet;
    const field = suspects.length === 1 ? suspects[0]?.index : undefined;
    return { field, expected: "a valid value", thrown: { error, sawOtherFields: true } };
  }

  /** When the schema rejects an override, its input is returned as the output. That is wrong if it transforms a field. */
  function checkUntransformed(overridden: readonly FieldNode[]): void {
    const output = jsonSchemaOf(schema, "output");
    const changed = tree.fields.find(
      (field) => !overridden.includes(field) && typeIn(output, field) !== field.json.type,
    );
    if (!changed) return;
    const cure = `override "${changed.path.join(".")}" too, or use values that the schema accepts`;
    throw invalidDefinition(where, `the schema transforms nothing while it rejects an override; ${cure}`);
  }

  return (given, overrides, unchecked = false) => {
    const overridden = tree.fields.filter(({ path }) => isOverridden(overrides, path));
    const refused = tree.fields.filter(({ index }) => given[index] === INVALID);
    const excused = new Set([...overridden, ...refused].map(({ index }) => index));
    const counts = ({ field }: SchemaProblem): boolean =>
      field === undefined ? !overrides && !unchecked : !excused.has(field);

    // An override is an output, which the schema may not take as its input. Then a sample stands in for it.
    const standingIn = (standIn: (field: FieldNode) => unknown): unknown[] =>
      tree.fields.map((field) => {
        if (overridden.includes(field))
          return field.optional && field.parents.length === 1 ? undefined : standIn(field);
        return refused.includes(field) ? undefined : given[field.index];
      });
    let inputs = standingIn(({ path }) => valueAt(overrides, path));
    let result = attempt(inputs);
    if (overridden.length && result.problems && !result.problems.some(counts)) {
      inputs = standingIn(({ type }) => sampleOf(type));
      result = attempt(inputs);
    }

    if (result.thrown) return { problems: [problemOfThrow(result.thrown.error, inputs)] };
    const problems = result.problems?.filter(counts) ?? [];
    // After a transform of the whole object, nothing tells which field an override stands for.
    const isReshaped = Object.keys(overrides ?? {}).some((key) => !tree.root.children.has(key));
    if (isReshaped && problems.length && problems.every(({ missing }) => missing)) return {};
    if (problems.length || refused.length) return { problems };
    if (!result.problems || isPlain(result.value)) return { value: result.value };
    if (!unchecked) checkUntransformed(overridden);
    return { value: inputObject(tree, inputs, { defaults: true }) };
  };
}

function typeIn(document: JsonSchema, { path }: FieldNode): JsonSchema["type"] {
  const step = (json: JsonSchema, key: string): JsonSchema => normalize(json.properties?.[key] ?? {}, document).json;
  return path.reduce(step, normalize(document, document).json).type;
}

function problemOf({ message, path: steps = [] }: StandardIssue, root: ObjectNode, input: PlainObject): SchemaProblem {
  const path = Array.from(steps, (step) => (typeof step === "object" ? step.key : step));
  let node: FieldNode | ObjectNode | undefined = root;
  while (node && "children" in node) node = node.children.get(path.shift() as string);
  if (node && !node.optional && valueAt(input, node.path) === undefined) return { field: node.index, missing: true };
  return { field: node?.index, path, expected: "a valid value", libraryMessage: message };
}
