import type { HookSpec } from "../api/specs.js";
import { commandPath } from "../model/names.js";
import { COMMAND, checkOptions, FUNCTION, invalidDefinition, listOf, type Rules } from "../model/options.js";
import { isWithin } from "../model/scope.js";

export function checkHook(spec: HookSpec): void {
  const rules: Rules<HookSpec> = { commands: listOf(COMMAND), before: FUNCTION, after: FUNCTION };
  checkOptions(spec, rules, "defineHook");
  if (!spec.before && !spec.after) throw invalidDefinition("defineHook", 'give "before", "after" or both');
  if (spec.commands?.length === 0)
    throw invalidDefinition("defineHook", '"commands" is empty; leave it out for every command');
}

/** The hooks that run with this command, in the order of their declaration. */
export function hooksFor(hooks: readonly HookSpec[], command: string): HookSpec[] {
  return hooks.filter(({ commands = [""] }) => commands.some((name) => isWithin(command, commandPath(name))));
}
