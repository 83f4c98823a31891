// Works out what was meant by a flag that nothing declares.

import type { Binding } from "../argv/bind.js";
import { declaredForm } from "../argv/dialect.js";
import type { Occurrence } from "../argv/scan.js";
import type { FlagTable } from "../declare/table.js";
import type { FlagError } from "../diagnostics/records.js";
import { flagText } from "../diagnostics/user-text.js";
import { isVisible } from "../model/flag.js";
import { covers } from "../model/scope.js";
import { closest } from "../text/suggest.js";

interface Diagnosis {
  readonly error: FlagError;
  /** The spelling that was probably meant. */
  readonly likely?: string;
}

/** `search` allows the costly search for a similar flag. */
export function diagnoseFlag(
  occurrence: Occurrence,
  binding: Binding,
  table: FlagTable,
  { search }: { search: boolean },
): Diagnosis {
  const { args, route } = binding;
  const { scope, pastedDashes } = occurrence;
  const spelling = declaredForm(occurrence.spelling, table, binding);
  const flag = flagText(occurrence);
  if (pastedDashes) return { error: { kind: "pasted-dash", flag, dashes: pastedDashes, spelling }, likely: spelling };

  // A line of a response file, or quotes in a script, can make one argument of a flag and what follows it.
  const arg = args[occurrence.index] as string;
  const [, head = "", tail = ""] = /^(--[^\s:=]+|-.(?=\s))([\s:].*)/s.exec(arg) ?? [];
  const joined = table.find(declaredForm(head, table, binding), scope);
  if (joined) {
    const takesNoValue = joined.arity === "nothing" && head[1] !== "-";
    const joinedTo = !tail.trim() ? "space" : takesNoValue ? "other" : "value";
    return { error: { kind: "joined-flag", flag, spelling: head, joinedTo }, likely: joined.text };
  }
  if (!search) return { error: { kind: "unknown-flag", flag } };

  const positional = table
    .positionalsIn(route.command.path)
    .find(({ long, meta }) => !meta.hidden && [long, `--${meta.placeholder}`].includes(spelling));
  if (positional) return { error: { kind: "positional-as-flag", flag, positional } };

  const owners = table
    .findEverywhere(spelling)
    .filter((match) => match.arity !== "word" && isVisible(match.flag))
    .map((match) => match.flag);
  const later = owners.find((owner) => covers(owner, route.command.path));
  if (later) return { error: { kind: "flag-before-command", flag, command: later.scope }, likely: spelling };
  if (owners.length) return { error: { kind: "unknown-flag", flag, commands: owners.map((owner) => owner.scope) } };

  // The whole argument is compared, since `-verbose` was read as a cluster of letters.
  const candidates = table
    .spellingsIn(scope)
    .flatMap((match) => (isVisible(match.flag) && !match.isOld ? match.text : []));
  const similar = closest(arg.split("=", 1)[0] as string, candidates);
  const letter = spelling.slice(0, 2);
  if (!similar && spelling[1] !== "-" && spelling !== letter && table.find(letter, scope))
    return { error: { kind: "joined-letter", flag, spelling: letter }, likely: letter };
  return { error: { kind: "unknown-flag", flag, similar }, likely: similar };
}
