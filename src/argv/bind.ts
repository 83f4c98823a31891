// Sorts argv into flags and words, for the flags that are declared so far.

import type { Declared } from "../declare/declared.js";
import type { FlagTable } from "../declare/table.js";
import { type Spelling, takesAnyArgument } from "../model/flag.js";
import { append, NONE } from "../model/objects.js";
import type { Arguments } from "./arguments.js";
import { declaredForm } from "./dialect.js";
import { assignWords, type PositionalWords, type Word } from "./positionals.js";
import { endsFlags, findRoute, type Route } from "./route.js";
import { type Assumptions, type Occurrence, Scanner } from "./scan.js";

export interface Binding extends PositionalWords {
  readonly args: readonly string[];
  /** The version of the table that it was made for. */
  readonly version: number;
  /** The same for the other declarations: see `Declared.revision`. */
  readonly revision: number;
  readonly route: Route;
  /** Every flag in order. */
  readonly occurrences: readonly Occurrence[];
  /** The same by spelling. Unknown flags are here too, so most new declarations need no new binding. */
  readonly bySpelling: ReadonlyMap<string, readonly Occurrence[]>;
  /** The place of the `--` that ends the flags, or -1. */
  readonly dashesIndex: number;
  /** Whether the flags have ended, by `--` or under `passThrough`. */
  readonly flagsEnded: boolean;
  /** What comes after an unknown flag that ended them, or after a command with `passThrough: "all"`. */
  readonly passedOn: readonly string[];
  readonly assumptions: Assumptions;
  /** Whether argv has a built-in flag. */
  readonly builtin: boolean;
  readonly hasDialect: boolean;
  /** The word to complete, when a completion script is asking. */
  readonly query: string | undefined;
}

export function bind(input: Arguments, query: string | undefined, declared: Declared): Binding {
  const { table } = declared;
  const scanner = new Scanner(declared);
  const route = findRoute(input, declared, scanner);
  const { steps, policy, command } = route;
  const args = input.all(route.expands);
  const occurrences: Occurrence[] = [];
  const bySpelling = new Map<string, Occurrence[]>();
  const words: Word[] = [];
  let passedOn: readonly string[] = NONE;
  let dashesIndex = -1;
  let flagsEnded = false;
  let passed = 0;
  let before: Occurrence | undefined;
  for (let index = 0; index < args.length; index++) {
    const arg = args[index] as string;
    const step = steps[passed];
    if (step?.index === index) {
      passed++;
      if (passed < steps.length || policy.passThrough !== "all") continue;
      passedOn = args.slice(index + 1);
      flagsEnded = true;
      break;
    }
    if (arg === "--" && !flagsEnded) {
      dashesIndex = index;
      flagsEnded = true;
      continue;
    }
    const flags = flagsEnded ? undefined : scanner.scan(arg, index, step?.scope ?? command);
    if (!flags) {
      words.push({ index, after: before });
      flagsEnded ||= !!policy.passThrough && !step;
      continue;
    }
    for (const occurrence of flags) {
      if (before?.index === index - 1 && before.attached === undefined) occurrence.follows = before;
      occurrences.push(occurrence);
      if (!occurrence.pastedDashes) append(bySpelling, occurrence.spelling, occurrence);
    }
    const occurrence = flags[flags.length - 1] as Occurrence;
    before = occurrence;
    if (!step && endsFlags(occurrence, policy)) {
      passedOn = args.slice(index + 1);
      flagsEnded = true;
      break;
    }
    scanner.takeValues(occurrence, { args, limit: step?.index });
    index = occurrence.lastIndex;
  }
  const { byPositional, wordsAfterFlags, extraWords } = assignWords(
    words,
    args,
    dashesIndex,
    table.positionalsIn(command.path),
  );
  const { assumptions, builtin, hasDialect } = scanner;
  return {
    args,
    version: table.version,
    revision: declared.revision,
    route,
    occurrences,
    bySpelling,
    byPositional,
    wordsAfterFlags,
    extraWords,
    dashesIndex,
    flagsEnded,
    passedOn,
    assumptions,
    builtin,
    hasDialect,
    query,
  };
}

/** Whether a newly declared spelling shows that the binding read some argument wrongly. */
export function isDisprovedBy({ assumptions, bySpelling }: Binding, spelling: Spelling): boolean {
  const { text, arity, greedy } = spelling;
  // The scanner assumes nothing of an unknown flag that is followed by a dash.
  if (takesAnyArgument(spelling) && bySpelling.has(text)) return true;
  return arity === "word" || (assumptions.has(text) && (greedy || assumptions.get(text) !== arity));
}

/** Our flags among the arguments after `--`. `pnpm run x -- --flag` passes the `--` on. */
export function flagsAfterDashes(binding: Binding, table: FlagTable): Spelling[] {
  const { args, dashesIndex, route } = binding;
  if (dashesIndex < 0 || route.policy.passThrough) return [];
  return args.slice(dashesIndex + 1).flatMap((arg) => {
    if (arg[0] !== "-") return [];
    return table.find(declaredForm(arg.split("=", 1)[0] as string, table, binding), route.command) ?? [];
  });
}

/** What nothing claimed, in order and as typed. */
export function unclaimed({ args, occurrences, extraWords, dashesIndex, passedOn, route }: Binding): string[] {
  const kept: (string | undefined)[] = new Array(args.length);
  for (const { match, index, unreadLetters, next } of occurrences) {
    if (match) continue;
    kept[index] = unreadLetters === undefined ? args[index] : `-${unreadLetters}`;
    if (next !== undefined) kept[index + 1] = next;
  }
  for (const { index } of extraWords) {
    kept[index] = args[index];
    if (dashesIndex >= 0 && index > dashesIndex && !route.policy.passThrough) kept[dashesIndex] = "--";
  }
  return kept.filter((arg) => arg !== undefined).concat(passedOn);
}

/** What an unknown flag before the command's name would mean after it. */
export function misplacedMatch(occurrence: Occurrence, binding: Binding, table: FlagTable): Spelling | undefined {
  const { steps, command } = binding.route;
  if (occurrence.match || occurrence.index > (steps.at(-1)?.index ?? -1)) return undefined;
  return table.find(declaredForm(occurrence.spelling, table, binding), command);
}
