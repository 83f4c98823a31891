// Catches an early read that later declarations have proved wrong.

import type { Issue } from "../api/errors.js";
import type { Binding } from "../argv/bind.js";
import { BUILTIN } from "../declare/builtins.js";
import type { FlagTable } from "../declare/table.js";
import { type Field, labelOf, titleOf } from "../model/field.js";
import type { Spelling } from "../model/flag.js";
import { append, deepEqual } from "../model/objects.js";
import { inputOf, isSameGiven } from "../resolve/input.js";
import { gatherAll, type ResolvedConfig } from "../resolve/resolve.js";
import type { Sources } from "../sources/find-value.js";
import { type GivenValue, placeOf } from "../sources/given.js";
import { Mismatch } from "../values/mismatch.js";

export interface Stale {
  readonly issue: Issue;
  /** Reads with the same cause are one mistake. */
  readonly cause: string;
}

export function checkStale(read: ResolvedConfig, sources: Sources): Stale | undefined {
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
function wouldDiffer({ config, given, inputs }: ResolvedConfig, index: number, now: GivenValue | undefined): boolean {
  if (isSameGiven(given[index], now)) return false;
  const [before, after] = [inputs[index], inputOf(config.fields[index] as Field, now, new Map())];
  return !(before instanceof Mismatch && after instanceof Mismatch) && !deepEqual(before, after);
}

/** What the user can type so that the early read is right, and the field that was declared too late. Shows no value. */
function explain(
  read: ResolvedConfig,
  field: Field,
  now: GivenValue | undefined,
  binding: Binding,
  table: FlagTable,
): { advice: string; late?: Field } {
  const byArgument = new Map<number, Spelling[]>();
  for (const { spelling, scope, index } of binding.occurrences) {
    const match = table.find(spelling, scope);
    if (match) append(byArgument, index, match);
  }
  // The arguments that hold the field are the likeliest cause, so they are looked at first.
  const holders = new Set(now?.occurrences?.map((occurrence) => occurrence.index));
  const suspects = read.binding.occurrences.toSorted(
    (a, b) => Number(holders.has(b.index)) - Number(holders.has(a.index)),
  );
  for (const occurrence of suspects) {
    const claims = byArgument.get(occurrence.index) ?? [];
    const match = claims.find(({ text, since }) => text === occurrence.spelling && since > read.version);
    if (!match) continue;
    const { text, field: late } = match;
    const isSwitch = match.arity !== "value";
    if (late.name === field.name)
      return {
        advice: `type ${match.negated ? `${field.long}=${field.meta.negated === undefined ? "false" : "…"}` : field.long} instead of ${text}`,
        late,
      };
    if (occurrence.unreadLetters && isSwitch && claims.at(-1) !== match) {
      return { advice: `type the letters apart: ${claims.map((each) => each.text).join(" ")}`, late };
    }
    if (binding.route.policy.passThrough && occurrence.attached === undefined && isSwitch) {
      return { advice: `put ${text} last among the flags, and -- after it`, late };
    }
    if (occurrence.next !== undefined && (isSwitch || match.greedy))
      return { advice: `move ${text} to the end of the flags and words`, late };
    if (occurrence.match) return { advice: `type ${late.long}${isSwitch ? "" : "=…"} instead of ${text}`, late };
  }
  const late = table
    .flagsOf(field, binding.route.command.path)
    .flatMap((flag) => flag.fields)
    .at(-1);
  const instead = now && now.source.kind !== "argv" ? ` instead of ${placeOf(field, now)}` : "";
  const advice = field.meta.positional ? "put -- before the arguments" : `type ${field.long}=… in full${instead}`;
  return { advice, late: late?.config === field.config ? undefined : late };
}
