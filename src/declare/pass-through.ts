// `passThrough` drops a leading `--` and keeps any later one, so it leaves no words for a "trailing" positional.

import type { CommandSpec, ProgramSpec } from "../api/specs.js";
import { type Command, descendants, newCommand, policyOf } from "../model/command.js";
import { type Declaration, titleOf } from "../model/field.js";
import { invalidDefinition } from "../model/options.js";
import { isActive } from "../model/scope.js";
import { addCommand } from "./commands.js";

export function hasTrailing({ fields }: Declaration): boolean {
  return fields.some(({ meta }) => meta.positional === "trailing");
}

/** `trailing` are the configs that have such a positional. */
export function checkNoTrailing(trailing: readonly Declaration[], root: Command, program: ProgramSpec): void {
  if (!trailing.length) return;
  for (const command of [root, ...descendants(root)].filter((each) => policyOf(each, program).passThrough)) {
    const config = trailing.find((each) => isActive(each, command.path));
    if (!config) continue;
    const owner = command.path ? `command "${command.path}"` : "the program";
    throw invalidDefinition(
      titleOf(config),
      `a "trailing" positional cannot go with the "passThrough" of ${owner}; use "positional: true"`,
    );
  }
}

/** The tree as it would be with one more command, to check before the real one changes. */
export function treeWith(root: Command, spec: CommandSpec): Command {
  const tree = newCommand("");
  for (const each of [...descendants(root).flatMap((command) => command.spec ?? []), spec]) addCommand(tree, each);
  return tree;
}
