// The author's mistakes that show only once everything is declared.

import type { Declared } from "../declare/declared.js";
import { descendants, isUnloaded } from "../model/command.js";
import { titleOf } from "../model/field.js";
import { commandPath } from "../model/names.js";
import { invalidDefinition } from "../model/options.js";
import { isWithin } from "../model/scope.js";
import { didYouMean } from "../text/suggest.js";

export function checkDeclarations(declared: Declared): void {
  const { root, program } = declared;
  if (program.shorts?.version && program.version === undefined)
    throw invalidDefinition("defineProgram", '"shorts.version" needs a "version"');
  if (root.children.length) checkScopes(declared);
}

/** A config or a hook for a command that does not exist would never be used. */
function checkScopes({ table, root, hooks }: Declared): void {
  const commands = descendants(root);
  const paths = new Set(["", ...commands.map((command) => command.path)]);
  const check = (scopes: readonly string[], where: string): void => {
    const scope = scopes.find(
      (each) => !paths.has(each) && !commands.some((lazy) => isUnloaded(lazy) && isWithin(each, lazy.path)),
    );
    if (scope) throw invalidDefinition(where, `there is no command "${scope}"${didYouMean(scope, paths)}`);
  };
  for (const config of table.configs) check(config.scopes, titleOf(config));
  for (const hook of hooks) check(hook.commands?.map(commandPath) ?? [], "defineHook");
}
