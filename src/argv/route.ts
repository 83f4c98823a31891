// Finds the command that argv names.

import type { Declared } from "../declare/declared.js";
import { type Command, type Policy, parentOf, policyOf, withDefaults } from "../model/command.js";
import { anyBelow } from "../model/scope.js";
import type { Arguments } from "./arguments.js";
import type { Scanner, Use } from "./scan.js";

export interface Route {
  /** The last command that was named. */
  readonly named: Command;
  /** The one that runs: `named`, or its default subcommand. */
  readonly command: Command;
  readonly policy: Policy;
  /** Each word that names a command, and the command whose flags count up to that word. */
  readonly steps: readonly { readonly index: number; readonly scope: string }[];
  /** It starts with the word `help`. */
  readonly help: boolean;
  /** The place of the first word that names no command, or -1. */
  readonly stop: number;
  /** A command whose name an unknown flag took for its value. */
  readonly swallowed?: Command;
  /** A default command whose sibling was named after an unknown flag, which may be the default's own. */
  readonly bypassed?: Command;
}

/** Under `passThrough` it reads on to where the flags end, since no `@file` after that is ours to expand. */
export function findRoute(args: Arguments, { root, program }: Declared, scanner: Scanner): Route {
  const steps: { index: number; scope: string }[] = [];
  const { expands } = args;
  let named = root;
  let policy = policyOf(withDefaults(root), program);
  let help = false;
  let stop = -1;
  let afterUnknown = false;
  let swallowed: Command | undefined;
  let bypassed: Command | undefined;
  const isHelp = (word: string): boolean => word === "help" && !steps.length && root.children.length > 0;
  const isCommand = (word: string): boolean => !!parentOf(word, named) || isHelp(word);

  for (let index = 0; named.children.length || help || policy.passThrough; index++) {
    const arg = args.at(index);
    if (arg === undefined || arg === "--") break;
    // Until a sibling is named, the default command's flags may be the ones that are meant.
    const use = scanner.scan(arg, index, withDefaults(named).path)?.at(-1);
    if (use) {
      afterUnknown ||= !use.claim;
      if (!use.claim && policy.passThrough) {
        // If it is a switch that is declared later, the next word is already another program's.
        scanner.relyOnUnknown(use);
        args.expands = false;
        if (endsFlags(use, policy) && (steps.length || !root.children.length)) break;
      }
      scanner.takeValues(use, { args, isCommand });
      if (!use.claim && use.next !== undefined) swallowed ??= parentOf(use.next, named)?.byWord.get(use.next);
      index = use.last;
      continue;
    }
    if (!isCommand(arg)) {
      if (named.children.length || help) stop = index;
      if (policy.passThrough) args.expands = false;
      break;
    }
    const parent = parentOf(arg, named);
    if (afterUnknown && named.defaultChild) bypassed ??= withDefaults(named);
    if (parent) named = parent.byWord.get(arg) as Command;
    else help = true;
    steps.push({ index, scope: anyBelow(parent?.path ?? "") });
    policy = policyOf(withDefaults(named), program);
    if (help) policy = { ...policy, passThrough: false };
    args.expands = expands;
    afterUnknown = false;
  }
  return { named, command: withDefaults(named), policy, steps, help, stop, swallowed, bypassed };
}

/** Whether this flag and all after it are another program's, once the command is known. */
export function endsFlags({ claim, pasted }: Use, { passThrough, allowUnknown }: Policy): boolean {
  return passThrough && allowUnknown && !claim && !pasted;
}
