// Finds the command that argv names.
import { type Command, withDefaults } from "../model/command.js";
import type { Scanner } from "./scan.js";

export interface Route {
  /** The last command that was named. */
  readonly named: Command;
  /** The one that runs: `named`, or its default subcommand. */
  readonly command: Command;
  /** Each word that names a command, and the command whose flags count up to that word. */
  readonly steps: readonly { readonly index: number; readonly scope: string }[];
  /** It starts with the word `help`. */
  readonly help: boolean;
  /** The place of the first word that names no command, or -1. */
  readonly stop: number;
  /** A command whose name an unknown flag took for its value. */
  readonly swallowed?: Command;
}

/** The command, or its default subcommand, that has a subcommand called `word`. */
function parentOf(word: string, command: Command | undefined): Command | undefined {
  return !command || command.byWord.has(word) ? command : parentOf(word, command.defaultChild);
}

export function findRoute(args: readonly string[], root: Command, scanner: Scanner): Route {
  const steps: { index: number; scope: string }[] = [];
  let named = root;
  let help = false;
  let stop = -1;
  let swallowed: Command | undefined;
  for (let index = 0; index < args.length && args[index] !== "--" && (named.children.length || help); index++) {
    const arg = args[index] as string;
    // Until a sibling is named, the default command's flags may be the ones that are meant.
    const use = scanner.scan(arg, args[index + 1], index, withDefaults(named).path)?.at(-1);
    if (use) {
      if (use.next === undefined) continue;
      if (!use.claim) swallowed ??= parentOf(use.next, named)?.byWord.get(use.next);
      index++;
      continue;
    }
    const parent = parentOf(arg, named);
    if (parent) named = parent.byWord.get(arg) as Command;
    else if (arg === "help" && !steps.length) help = true;
    else {
      stop = index;
      break;
    }
    steps.push({ index, scope: parent?.path ?? "" });
  }
  return { named, command: withDefaults(named), steps, help, stop, swallowed };
}
