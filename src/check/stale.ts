// Catches an early read that later declarations have proved wrong.

import type { Issue } from "../api/errors.js";
import type { Binding } from "../argv/bind.js";
import { BUILTIN } from "../declare/builtins.js";
import type { Table } from "../declare/table.js";
import { type Field, labelOf, titleOf } from "../model/field.js";
import type { Claim } from "../model/flag.js";
import { append, same } from "../model/objects.js";
import { inputOf, isSameGiven } from "../resolve/input.js";
import { gatherAll, type Read } from "../resolve/read.js";
import type { Sources } from "../sources/gather.js";
import { type Given, placeOf } from "../sources/given.js";
import { Mismatch } from "../values/mismatch.js";

export interface Stale {
  readonly issue: Issue;
  /** Reads with the same cause are one mistake. */
  readonly cause: string;
}

export function checkStale(read: Read, sources: Sources): Stale | undefined {
  const { config } = read;
  const { table, binding } = sources;
  const fresh = gatherAll(config, sources, read.overrides);
  const index = config.fields.findIndex((_, i) => wouldDiffer(read, i, fresh[i]));
  const field = config.fields[index];
  if (!field) {
    read.version = table.version;
    return undefined;
  }
  const { advice, late } = explain(read, field, fresh[index], binding, table);
  const lateTitle = !late
    ? "the other configs and commands"
    : late.config === BUILTIN
      ? "the program"
      : titleOf(late.config);
  const message =
    `${labelOf(field)} was read too early to be understood; ${advice}. ` +
    `(For the author: declare ${lateTitle} before ${titleOf(config)} is read, or move that get() after parse().)`;
  return { cause: advice, issue: { code: "stale-read", message, flag: labelOf(field), config: config.name } };
}

export function oneForEachCause(found: readonly Stale[]): Issue[] {
  return [...new Map(found.toReversed().map(({ cause, issue }) => [cause, issue])).values()].reverse();
}

/** Whether the field at `index` would get another input from `now` than it got in the read. */
function wouldDiffer({ config, given, inputs }: Read, index: number, now: Given | undefined): boolean {
  if (isSameGiven(given[index], now)) return false;
  const [before, after] = [inputs[index], inputOf(config.fields[index] as Field, now, new Map())];
  return !(before instanceof Mismatch && after instanceof Mismatch) && !same(before, after);
}

/** What the user can type so that the early read is right, and the field that was declared too late. Shows no value. */
function explain(
  read: Read,
  field: Field,
  now: Given | undefined,
  binding: Binding,
  table: Table,
): { advice: string; late?: Field } {
  const byArgument = new Map<number, Claim[]>();
  for (const { spelling, scope, index } of binding.order) {
    const claim = table.find(spelling, scope);
    if (claim) append(byArgument, index, claim);
  }
  // The arguments that hold the field are the likeliest cause, so they are looked at first.
  const holders = new Set(now?.uses?.map((use) => use.index));
  const suspects = read.binding.order.toSorted((a, b) => Number(holders.has(b.index)) - Number(holders.has(a.index)));
  for (const use of suspects) {
    const claims = byArgument.get(use.index) ?? [];
    const claim = claims.find(({ spelling, since }) => spelling === use.spelling && since > read.version);
    if (!claim) continue;
    const { spelling, field: late } = claim;
    const isSwitch = claim.takes !== "value";
    if (late.name === field.name)
      return {
        advice: `type ${claim.negated ? `${field.long}=${field.meta.negated === undefined ? "false" : "…"}` : field.long} instead of ${spelling}`,
        late,
      };
    if (use.tail && isSwitch && claims.at(-1) !== claim) {
      return { advice: `type the letters apart: ${claims.map((each) => each.spelling).join(" ")}`, late };
    }
    if (binding.route.policy.passThrough && use.attached === undefined && isSwitch) {
      return { advice: `put ${spelling} last among the flags, and -- after it`, late };
    }
    if (use.next !== undefined && (isSwitch || claim.greedy))
      return { advice: `move ${spelling} to the end of the flags and words`, late };
    if (use.claim) return { advice: `type ${late.long}${isSwitch ? "" : "=…"} instead of ${spelling}`, late };
  }
  const late = table
    .flagsOf(field, binding.route.command.path)
    .flatMap((flag) => flag.fields)
    .at(-1);
  const instead = now && now.source.kind !== "argv" ? ` instead of ${placeOf(field, now)}` : "";
  const advice = field.meta.positional ? "put -- before the arguments" : `type ${field.long}=… in full${instead}`;
  return { advice, late: late?.config === field.config ? undefined : late };
}
