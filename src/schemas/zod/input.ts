// Lays a config's inputs out as the object that its schema parses, with the defaults of enclosing objects.

import { INVALID, type SchemaProblem, type TrialResults, type ValueType } from "../../model/field.js";
import { getOwn, isPlain, type PlainObject, valueAt } from "../../model/objects.js";
import { refuseText } from "./trials.js";
import { isForMember, mayBeAbsent, type Node } from "./wrappers.js";

/** What an enclosing object's default (an output) or prefault (an input) holds for a node. */
interface Inherited {
  readonly value: unknown;
  readonly isInput: boolean;
}

export interface PreparedInput {
  readonly input: unknown;
  /** Values that are outputs already. The schema must pass them by, neither checking nor transforming them. */
  readonly fixedOutputs: ReadonlyMap<Node, unknown>;
  /** Objects that have their default, with only its gaps to fill. `own` if it is not that of an enclosing object. */
  readonly defaulted: ReadonlyMap<Node, { readonly value: PlainObject; readonly own: boolean }>;
  /** Fields with no input that their schema could be given. */
  readonly failed: ReadonlySet<Node>;
  readonly missing: readonly SchemaProblem[];
}

export function isGiven({ first, end }: Node, inputs: readonly unknown[]): boolean {
  return inputs.slice(first, end).some((input) => input !== undefined);
}

export function prepareInput(
  root: Node,
  inputs: readonly unknown[],
  overrides: PlainObject | undefined,
  trials: TrialResults,
): PreparedInput {
  const fixedOutputs = new Map<Node, unknown>();
  const defaulted = new Map<Node, { value: PlainObject; own: boolean }>();
  const failed = new Set<Node>();
  const missing: SchemaProblem[] = [];

  function fixOutput(node: Node, value: unknown): unknown {
    fixedOutputs.set(node, value);
    return value;
  }

  function objectInput(
    node: Node,
    over: PlainObject | undefined,
    enclosing: readonly Inherited[],
    caught: boolean,
  ): unknown {
    const { fallback, member } = node;
    const suits = (value: unknown): boolean => !member || isForMember(member, value);
    const outer = enclosing.filter(({ value }) => suits(value));
    const inherited = outer.filter(({ isInput }) => isInput || !node.transformed);
    const needsDefault =
      !!fallback && (node.first === node.end || inputs.slice(node.first, node.end).includes(undefined));
    const mine = needsDefault && !node.defaultIsTransformed ? fallback.defaultValue : undefined;
    if (mine !== undefined && suits(mine)) inherited.push({ value: mine, isInput: fallback?.type === "prefault" });
    if (!isGiven(node, inputs)) {
      const [first] = outer;
      const [best] = inherited;
      if (!over && first && !(first === best && isPlain(first.value))) {
        return first.isInput ? first.value : fixOutput(node, first.value);
      }
      const staysAbsent = fallback ? !isPlain(mine) : node !== root && (node.optional || node.nullable);
      if (!over && !first && staysAbsent) return absent(node);
      if (best && !best.isInput && isPlain(best.value)) defaulted.set(node, { value: best.value, own: best !== first });
    }
    if (node.union) return rejectUnchosen(node, caught);
    const input: PlainObject = Object.create(null);
    for (const [key, child] of node.children ?? []) {
      const handed = inherited
        .map(({ value, isInput }) => ({ value: valueAt(value, [key]), isInput }))
        .filter(({ value }) => value !== undefined);
      const set = getOwn(over, key);
      let value: unknown;
      const isObject = !!(child.children ?? child.union);
      // zod 4.1 ignores a discriminator's default, so it is always given one.
      if (key === member?.key) value = node.choice;
      else if (over && Object.hasOwn(over, key) && !(isObject && isPlain(set))) value = fixOutput(child, set);
      else if (isObject) value = objectInput(child, set as PlainObject | undefined, handed, caught || !!child.caught);
      else value = fieldInput(child, handed[0], caught);
      // zod tells a missing key from one that is undefined.
      if (value !== undefined || !child.optional || child.fallback || fixedOutputs.has(child) || failed.has(child))
        input[key] = value;
    }
    return input;
  }

  function rejectUnchosen(union: Node, caught: boolean): undefined {
    if (!caught && inputs[union.first] !== INVALID) missing.push({ field: union.first, missing: true });
    failed.add(union);
  }

  function fieldInput(node: Node, inherited: Inherited | undefined, caught: boolean): unknown {
    const given = inputs[node.first];
    if (given === INVALID && node.caught) {
      // An older copy's core says no more than that the text did not convert.
      refuseText(node.core, "", trials);
      return "";
    }
    if (given === undefined) {
      if (inherited) return inherited.isInput ? inherited.value : fixOutput(node, inherited.value);
      if (mayBeAbsent(node) || node.nullable) return absent(node);
      if (node.type?.kind === "boolean") return switchedOff(node.type, trials);
      if (node.counts) return 0;
      if (!caught) missing.push({ field: node.first, missing: true });
    } else if (given !== INVALID) return given;
    failed.add(node);
    return undefined;
  }

  return { input: objectInput(root, overrides, [], !!root.caught), fixedOutputs, defaulted, failed, missing };
}

function absent(node: Node): undefined | null {
  return mayBeAbsent(node) ? undefined : null;
}

/** The input for a switch that is not given. What a preprocessor makes of that is its own default, even `true`. */
function switchedOff(type: Extract<ValueType, { kind: "boolean" }>, trials: TrialResults): unknown {
  return type.words?.[0] ?? (type.prefersText?.(null, "false", trials) ? "false" : false);
}
