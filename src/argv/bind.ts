// Sorts argv into flags and words, for the flags that are declared so far.

import type { Declared } from "../declare/declared.js";
import type { Table } from "../declare/table.js";
import type { Claim } from "../model/flag.js";
import { append, NONE } from "../model/objects.js";
import type { Arguments } from "./arguments.js";
import { type Placing, placeWords, type Word } from "./positionals.js";
import { endsFlags, findRoute, type Route } from "./route.js";
import { type Doubts, Scanner, type Use } from "./scan.js";

export interface Binding extends Placing {
  readonly args: readonly string[];
  /** The version of the table that it was made for. */
  readonly version: number;
  readonly route: Route;
  /** Every flag in order. */
  readonly order: readonly Use[];
  /** The same by spelling. Unknown flags are here too, so most new declarations need no new binding. */
  readonly uses: ReadonlyMap<string, readonly Use[]>;
  /** The place of the `--` that ends the flags, or -1. */
  readonly dashes: number;
  /** Whether the flags have ended, by `--` or under `passThrough`. */
  readonly ended: boolean;
  /** What comes after an unknown flag that ended them. */
  readonly foreign: readonly string[];
  readonly doubts: Doubts;
  /** Whether any flag may be a built-in one. */
  readonly builtin: boolean;
  /** The word to complete, when a completion script is asking. */
  readonly query: string | undefined;
}

export function bind(input: Arguments, query: string | undefined, declared: Declared): Binding {
  const { table } = declared;
  const scanner = new Scanner(declared);
  const route = findRoute(input, declared, scanner);
  const { steps, policy, command } = route;
  const args = input.all();
  const order: Use[] = [];
  const uses = new Map<string, Use[]>();
  const words: Word[] = [];
  let foreign: readonly string[] = NONE;
  let dashes = -1;
  let ended = false;
  let passed = 0;
  let before: Use | undefined;
  for (let index = 0; index < args.length; index++) {
    const arg = args[index] as string;
    const step = steps[passed];
    if (step?.index === index) {
      passed++;
      continue;
    }
    if (arg === "--" && !ended) {
      [dashes, ended] = [index, true];
      continue;
    }
    const flags = ended ? undefined : scanner.scan(arg, index, step?.scope ?? command.path);
    if (!flags) {
      words.push({ index, after: before });
      ended ||= policy.passThrough && !step;
      continue;
    }
    for (const use of flags) {
      if (before?.index === index - 1 && before.attached === undefined) use.follows = before;
      order.push(use);
      if (!use.pasted) append(uses, use.spelling, use);
    }
    const use = flags[flags.length - 1] as Use;
    before = use;
    if (!step && endsFlags(use, policy)) {
      [foreign, ended] = [args.slice(index + 1), true];
      break;
    }
    scanner.takeValues(use, { args: input, limit: step?.index });
    index = use.last;
  }
  const { placed, adjoining, strays } = placeWords(words, args, dashes, table.positionalsIn(command.path));
  const { doubts, builtin } = scanner;
  return {
    args,
    version: table.version,
    route,
    order,
    uses,
    placed,
    adjoining,
    strays,
    dashes,
    ended,
    foreign,
    doubts,
    builtin,
    query,
  };
}

/** Whether a new claim shows that the binding read some argument wrongly. */
export function isDisprovedBy({ doubts }: Binding, { spelling, takes, greedy }: Claim): boolean {
  return takes === "word" || (doubts.has(spelling) && (greedy || doubts.get(spelling) !== takes));
}

/** The first argument after `--` that is spelled as one of our flags. `pnpm run x -- --flag` passes the `--` on. */
export function flagAfterDashes({ args, dashes, route }: Binding, table: Table): Claim | undefined {
  for (const arg of dashes < 0 || route.policy.passThrough ? NONE : args.slice(dashes + 1)) {
    const claim = arg[0] === "-" && table.find(arg.split("=", 1)[0] as string, route.command.path);
    if (claim) return claim;
  }
  return undefined;
}

/** What nothing claimed, in order and as typed. */
export function unclaimed({ args, order, strays, dashes, foreign, route }: Binding): string[] {
  const kept: (string | undefined)[] = new Array(args.length);
  for (const { claim, index, tail, next } of order) {
    if (claim) continue;
    kept[index] = tail === undefined ? args[index] : `-${tail}`;
    if (next !== undefined) kept[index + 1] = next;
  }
  for (const { index } of strays) {
    kept[index] = args[index];
    if (dashes >= 0 && index > dashes && !route.policy.passThrough) kept[dashes] = "--";
  }
  return kept.filter((arg) => arg !== undefined).concat(foreign);
}
