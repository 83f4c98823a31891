// Finds the command that argv names.

import type { Declared } from "../declare/declared.js";
import type { FlagTable } from "../declare/table.js";
import {
  type Command,
  followDefaults,
  isRunnable,
  isUnloaded,
  type PassOnPolicy,
  parentOf,
  policyOf,
} from "../model/command.js";
import { NONE } from "../model/objects.js";
import { isWithin, type LookupScope } from "../model/scope.js";
import type { Arguments } from "./arguments.js";
import { declaredForm } from "./dialect.js";
import type { Occurrence, Scanner } from "./scan.js";

export interface Route {
  /** The last command that was named. */
  readonly named: Command;
  /** The one that runs: `named`, or its default subcommand. */
  readonly command: Command;
  readonly policy: PassOnPolicy;
  /** Each word that names a command, and the command whose flags count up to that word. */
  readonly steps: readonly { readonly index: number; readonly scope: LookupScope }[];
  /** It starts with the word `help`. */
  readonly isHelpCommand: boolean;
  /** The place of the first word that names no command, or -1. */
  readonly firstWordIndex: number;
  /** A command whose name an unknown flag took for its value. */
  readonly takenAsValue?: Command;
  /** A default command whose sibling was named after an unknown flag, which may be the default's own. */
  readonly skippedDefault?: Command;
  /** Whether an `@file` further on is ours to expand. Under `passThrough` it may be another program's. */
  readonly expands: boolean;
}

/** The route as far as argv has been read. */
interface Progress extends Route {
  /** The place of the next argument. */
  readonly next: number;
  /** An unknown flag has come since the last command's name. */
  readonly afterUnknown?: boolean;
  readonly isDone?: boolean;
}

/** Under `passThrough` it reads on to where the flags end, since no `@file` after that is ours to expand. */
export function findRoute(args: Arguments, declared: Declared, scanner: Scanner): Route {
  const { root, program } = declared;
  const command = followDefaults(root);
  const policy = policyOf(command, program);
  let route: Progress = {
    named: root,
    command,
    policy,
    steps: NONE,
    isHelpCommand: false,
    firstWordIndex: -1,
    expands: true,
    next: 0,
  };
  while (!route.isDone && (expectsCommand(route) || route.policy.passThrough)) {
    const arg = args.at(route.next, route.expands);
    if (arg === undefined || arg === "--") break;
    // Until a sibling is named, the default command's flags may be the ones that are meant.
    const flag = scanner.scan(arg, route.next, route.command)?.at(-1);
    route = flag ? afterFlag(route, flag, args, scanner, declared.table) : afterWord(route, arg, declared);
  }
  return route;
}

function expectsCommand({ named, isHelpCommand }: Progress): boolean {
  return named.children.length > 0 || isHelpCommand;
}

function namesCommand({ named, steps }: Progress, word: string): boolean {
  return !!parentOf(word, named) || (word === "help" && !steps.length && named.children.length > 0);
}

function afterFlag(route: Progress, flag: Occurrence, args: Arguments, scanner: Scanner, table: FlagTable): Progress {
  const { named, policy, steps } = route;
  // If it is a switch that is declared later, the next word is already another program's.
  const mayEndFlags = !flag.match && policy.passThrough;
  if (mayEndFlags) scanner.relyOnUnknown(flag);
  if (endsFlags(flag, policy) && (steps.length || !named.children.length))
    return { ...route, expands: false, isDone: true };

  const expands = route.expands && !mayEndFlags;
  const at = (index: number): string | undefined => args.at(index, expands);
  const word = flag.match || flag.attached !== undefined ? undefined : at(flag.index + 1);
  const following = word === undefined ? undefined : parentOf(word, named)?.byWord.get(word);
  // In `app --watch build`, a switch of `build` takes no value. A default command's module may yet declare the flag.
  const isMisplaced =
    following &&
    !(policy.allowUnknown && isRunnable(route.command)) &&
    !isUnloaded(route.command) &&
    isSwitchWithin(following, declaredForm(flag.spelling, table, scanner), table);
  if (isMisplaced) scanner.relyOnUnknown(flag);
  else scanner.takeValues(flag, { args: { at }, isCommand: (each) => namesCommand(route, each) });
  const taken = flag.next === undefined ? undefined : following;
  return {
    ...route,
    expands,
    takenAsValue: route.takenAsValue ?? taken,
    afterUnknown: route.afterUnknown || !flag.match,
    next: flag.lastIndex + 1,
  };
}

function isSwitchWithin({ path }: Command, spelling: string, table: FlagTable): boolean {
  return table
    .findEverywhere(spelling)
    .some(({ arity, flag }) => (arity === "nothing" || arity === "attached") && isWithin(flag.scope, path));
}

function afterWord(route: Progress, word: string, { program }: Declared): Progress {
  const { next: index } = route;
  if (!namesCommand(route, word)) {
    const expands = route.expands && !route.policy.passThrough;
    return { ...route, firstWordIndex: expectsCommand(route) ? index : -1, expands, isDone: true };
  }
  const parent = parentOf(word, route.named);
  const named = parent?.byWord.get(word) ?? route.named;
  const command = followDefaults(named);
  const isHelpCommand = route.isHelpCommand || !parent;
  const policy = policyOf(command, program);
  const skipsDefault = route.afterUnknown && route.named.defaultChild;
  return {
    ...route,
    named,
    command,
    policy: isHelpCommand ? { ...policy, passThrough: false } : policy,
    steps: [...route.steps, { index, scope: { path: parent?.path ?? "", inheritedOnly: true } }],
    isHelpCommand,
    skippedDefault: route.skippedDefault ?? (skipsDefault ? route.command : undefined),
    expands: isHelpCommand || policy.passThrough !== "all",
    isDone: !isHelpCommand && policy.passThrough === "all",
    afterUnknown: false,
    next: index + 1,
  };
}

/** Whether this flag and all after it are another program's, once the command is known. */
export function endsFlags({ match, pastedDashes }: Occurrence, { passThrough, allowUnknown }: PassOnPolicy): boolean {
  return !!passThrough && allowUnknown && !match && !pastedDashes;
}
