// Finds the command that argv names.

import type { Declared } from "../declare/declared.js";
import { type Command, followDefaults, type PassOnPolicy, parentOf, policyOf } from "../model/command.js";
import { anySubcommandOf } from "../model/scope.js";
import type { Arguments } from "./arguments.js";
import type { Occurrence, Scanner } from "./scan.js";

export interface Route {
  /** The last command that was named. */
  readonly named: Command;
  /** The one that runs: `named`, or its default subcommand. */
  readonly command: Command;
  readonly policy: PassOnPolicy;
  /** Each word that names a command, and the command whose flags count up to that word. */
  readonly steps: readonly { readonly index: number; readonly scope: string }[];
  /** It starts with the word `help`. */
  readonly isHelpCommand: boolean;
  /** The place of the first word that names no command, or -1. */
  readonly firstWordIndex: number;
  /** A command whose name an unknown flag took for its value. */
  readonly takenAsValue?: Command;
  /** A default command whose sibling was named after an unknown flag, which may be the default's own. */
  readonly skippedDefault?: Command;
}

/** Under `passThrough` it reads on to where the flags end, since no `@file` after that is ours to expand. */
export function findRoute(args: Arguments, { root, program }: Declared, scanner: Scanner): Route {
  const steps: { index: number; scope: string }[] = [];
  const { expands } = args;
  let named = root;
  let policy = policyOf(followDefaults(root), program);
  let help = false;
  let firstWordIndex = -1;
  let afterUnknown = false;
  let takenAsValue: Command | undefined;
  let skippedDefault: Command | undefined;
  const isHelp = (word: string): boolean => word === "help" && !steps.length && root.children.length > 0;
  const isCommand = (word: string): boolean => !!parentOf(word, named) || isHelp(word);

  for (let index = 0; named.children.length || help || policy.passThrough; index++) {
    const arg = args.at(index);
    if (arg === undefined || arg === "--") break;
    // Until a sibling is named, the default command's flags may be the ones that are meant.
    const occurrence = scanner.scan(arg, index, followDefaults(named).path)?.at(-1);
    if (occurrence) {
      afterUnknown ||= !occurrence.match;
      if (!occurrence.match && policy.passThrough) {
        // If it is a switch that is declared later, the next word is already another program's.
        scanner.relyOnUnknown(occurrence);
        args.expands = false;
        if (endsFlags(occurrence, policy) && (steps.length || !root.children.length)) break;
      }
      scanner.takeValues(occurrence, { args, isCommand });
      if (!occurrence.match && occurrence.next !== undefined)
        takenAsValue ??= parentOf(occurrence.next, named)?.byWord.get(occurrence.next);
      index = occurrence.lastIndex;
      continue;
    }
    if (!isCommand(arg)) {
      if (named.children.length || help) firstWordIndex = index;
      if (policy.passThrough) args.expands = false;
      break;
    }
    const parent = parentOf(arg, named);
    if (afterUnknown && named.defaultChild) skippedDefault ??= followDefaults(named);
    if (parent) named = parent.byWord.get(arg) as Command;
    else help = true;
    steps.push({ index, scope: anySubcommandOf(parent?.path ?? "") });
    policy = policyOf(followDefaults(named), program);
    if (help) policy = { ...policy, passThrough: false };
    args.expands = expands;
    afterUnknown = false;
  }
  return {
    named,
    command: followDefaults(named),
    policy,
    steps,
    isHelpCommand: help,
    firstWordIndex,
    takenAsValue,
    skippedDefault,
  };
}

/** Whether this flag and all after it are another program's, once the command is known. */
export function endsFlags({ match, pastedDashes }: Occurrence, { passThrough, allowUnknown }: PassOnPolicy): boolean {
  return passThrough && allowUnknown && !match && !pastedDashes;
}
