import type { FieldMeta } from "../api/specs.js";
import { isRepeatable, type SchemaField, shortsOf, type ValueType } from "../model/field.js";
import { META_RULES } from "../model/meta-rules.js";
import { invalidDefinition, optionsInUse } from "../model/options.js";

/** Checks that the options suit the field, and gives the type that they make of it. */
export function applyMeta(field: SchemaField, meta: FieldMeta, where: string): ValueType {
  if (meta.type && field.validate)
    throw invalidDefinition(where, '"type" goes with defaults; a schema has its own types');
  const problem = misfit(field.type, meta);
  if (problem) throw invalidDefinition(where, problem);
  if (meta.count) return { ...field.type, kind: "count", integer: true };
  if (!meta.choices) return field.type;

  if (field.validate) throw invalidDefinition(where, '"choices" goes with defaults; in a schema, use z.enum');
  if (!holdsText(field.type)) throw invalidDefinition(where, '"choices" needs a string or a list of strings');
  const choices = new Map(meta.choices.map((choice) => [choice, choice]));
  // A required field's default is never used, so it may be a blank.
  const fallback = meta.required ? [] : (field.fallback() ?? []);
  const defaults = Array.isArray(fallback) ? fallback : [fallback];
  if (!choices.size || defaults.some((value) => !choices.has(value as string))) {
    throw invalidDefinition(where, '"choices" must include the default');
  }
  return field.type.kind === "list" ? { kind: "list", item: { kind: "enum", choices } } : { kind: "enum", choices };
}

function holdsText(type: ValueType): boolean {
  if (type.kind === "union") return type.members.some((member) => holdsText(member.type));
  return (type.kind === "list" ? type.item : type).kind === "string";
}

function misfit(type: ValueType, meta: FieldMeta): string | undefined {
  if (meta.argvOnly && meta.env) return '"env" needs "argvOnly: false", since no variable sets this field';
  if (meta.count && type.kind !== "number") return '"count" needs a number';
  if (meta.bare !== undefined && (meta.count || type.kind === "boolean"))
    return '"bare" needs a flag that takes a value';
  if (meta.separator !== undefined && !isRepeatable(type) && type.kind !== "tuple")
    return '"separator" needs a list or tuple';
  if (meta.path && !holdsText(type)) return '"path" needs a string or a list of strings';
  if (meta.positional === "trailing" && type.kind !== "list") return 'a "trailing" positional must be a list';
  if (meta.positional) {
    const option = shortsOf(meta).length
      ? "short"
      : optionsInUse(meta, META_RULES).find(({ rule }) => rule.flagOnly)?.name;
    return option && `a positional has no flag, so it takes no "${option}"`;
  }
  const isSwitch = type.kind === "boolean";
  if (meta.greedy && !isRepeatable(type) && !isSwitch && meta.bare === undefined)
    return '"greedy" needs a list, a switch or "bare"';
  if (meta.allowDash && (isSwitch || meta.count || meta.greedy || meta.bare !== undefined))
    return '"allowDash" needs a flag that takes exactly one value';
  if (meta.negated !== undefined && isSwitch)
    return '"negated" needs a flag that takes a value; a switch has --no- already';
  if (meta.negatedShort && !isSwitch && meta.negated === undefined) return '"negatedShort" needs a switch or "negated"';
  return undefined;
}
