// The author's mistakes that show only once everything is declared.
import type { Declared } from "../declare/declared.js";
import type { FlagTable } from "../declare/table.js";
import { type Command, descendants, isUnloaded } from "../model/command.js";
import { titleOf } from "../model/field.js";
import { invalidDefinition } from "../model/options.js";
import { isWithin } from "../model/scope.js";
import { didYouMean } from "../text/suggest.js";

export function checkDeclarations({ table, root, program }: Declared): void {
  if (program.shorts?.version && program.version === undefined)
    throw invalidDefinition("defineProgram", '"shorts.version" needs a "version"');
  if (root.children.length) checkScopes(table, root);
}

/** A config in a command that does not exist would never see its flags. */
function checkScopes(table: FlagTable, root: Command): void {
  const commands = descendants(root);
  const paths = new Set(["", ...commands.map((command) => command.path)]);
  for (const config of table.configs) {
    const scope = config.scopes.find(
      (each) => !paths.has(each) && !commands.some((c) => isUnloaded(c) && isWithin(each, c.path)),
    );
    if (scope) throw invalidDefinition(titleOf(config), `there is no command "${scope}"${didYouMean(scope, paths)}`);
  }
}
