// Sorts argv into flags and words, for the flags that are declared so far.

import type { Declared } from "../declare/declared.js";
import type { Table } from "../declare/table.js";
import { type Field, isMany } from "../model/field.js";
import type { Claim } from "../model/flag.js";
import { append, NONE } from "../model/objects.js";
import { findRoute, type Route } from "./route.js";
import { type Doubts, Scanner, type Use } from "./scan.js";

export interface Word {
  readonly index: number;
  /** The nearest flag before it. */
  readonly after?: Use;
}

/** A word that a positional took straight after a flag, and that may have been meant for the flag. */
export interface Adjoining extends Required<Word> {
  readonly field: Field;
}

export interface Binding {
  readonly args: readonly string[];
  /** The version of the table that it was made for. */
  readonly version: number;
  readonly route: Route;
  /** Every flag in order. */
  readonly order: readonly Use[];
  /** The same by spelling. Unknown flags are here too, so most new declarations need no new binding. */
  readonly uses: ReadonlyMap<string, readonly Use[]>;
  /** The words of each positional, by its name. */
  readonly placed: ReadonlyMap<string, string[]>;
  readonly adjoining: readonly Adjoining[];
  /** The words that no positional takes. */
  readonly strays: readonly Word[];
  /** The place of `--`, or -1. */
  readonly dashes: number;
  readonly doubts: Doubts;
  /** Whether any flag may be a built-in one. */
  readonly builtin: boolean;
  /** The word to complete, when a completion script is asking. */
  readonly query: string | undefined;
}

export function bind(args: readonly string[], query: string | undefined, { table, root }: Declared): Binding {
  const scanner = new Scanner(table);
  const route: Route = root.children.length
    ? findRoute(args, root, scanner)
    : { named: root, command: root, steps: NONE, help: false, stop: -1 };
  const positionals = table.positionalsIn(route.command.path);
  const order: Use[] = [];
  const uses = new Map<string, Use[]>();
  const placed = new Map<string, string[]>();
  const strays: Word[] = [];
  const adjoining: Adjoining[] = [];
  let dashes = -1;
  let passed = 0;
  for (let index = 0; index < args.length; index++) {
    const arg = args[index] as string;
    const step = route.steps[passed];
    if (step?.index === index) {
      passed++;
      continue;
    }
    if (arg === "--" && dashes < 0) {
      dashes = index;
      continue;
    }
    const next = step?.index === index + 1 ? undefined : args[index + 1];
    const flags = dashes < 0 ? scanner.scan(arg, next, index, step?.scope ?? route.command.path) : undefined;
    if (flags) {
      const before = order.at(-1);
      const waits = before?.index === index - 1 && before.attached === undefined;
      for (const use of flags) {
        if (waits) use.follows = before;
        order.push(use);
        if (!use.pasted) append(uses, use.spelling, use);
        if (use.next !== undefined) index++;
      }
    } else {
      const field = nextPositional(positionals, placed, dashes >= 0);
      const after = order.at(-1);
      if (!field) strays.push({ index, after });
      else append(placed, field.name, arg);
      if (field && after?.index === index - 1 && after.claim) adjoining.push({ index, after, field });
    }
  }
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
    doubts,
    builtin,
    query,
  };
}

/** Whether a new claim shows that the binding read some argument wrongly. */
export function isDisprovedBy({ doubts }: Binding, { spelling, flag }: Claim): boolean {
  return flag.takes === "word" || (doubts.has(spelling) && doubts.get(spelling) !== flag.takes);
}

/** The positional that takes the next word. */
export function nextPositional(
  fields: readonly Field[],
  placed: Binding["placed"],
  afterDashes: boolean,
): Field | undefined {
  const trailing = afterDashes ? fields.find((field) => field.meta.positional === "trailing") : undefined;
  return (
    trailing ??
    fields.find((field) => field.meta.positional === true && (isMany(field.type) || !placed.has(field.name)))
  );
}

/** The first argument after `--` that is spelled as one of our flags. `pnpm run x -- --flag` passes the `--` on. */
export function flagAfterDashes({ args, dashes, route }: Binding, table: Table): Claim | undefined {
  for (const arg of dashes < 0 ? NONE : args.slice(dashes + 1)) {
    const claim = arg[0] === "-" && table.find(arg.split("=", 1)[0] as string, route.command.path);
    if (claim) return claim;
  }
  return undefined;
}

/** What nothing claimed, in order and as typed. */
export function unclaimed({ args, order, strays, dashes }: Binding): string[] {
  const kept: (string | undefined)[] = new Array(args.length);
  for (const { claim, index, tail, next } of order) {
    if (claim) continue;
    kept[index] = tail === undefined ? args[index] : `-${tail}`;
    if (next !== undefined) kept[index + 1] = next;
  }
  for (const { index } of strays) {
    kept[index] = args[index];
    if (dashes >= 0 && index > dashes) kept[dashes] = "--";
  }
  return kept.filter((arg) => arg !== undefined);
}
