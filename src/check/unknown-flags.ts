// The words for a flag that nothing declares.

import type { Binding } from "../argv/bind.js";
import { nameOfUnknown, type Occurrence } from "../argv/scan.js";
import type { FlagTable } from "../declare/table.js";
import type { Spelling } from "../model/flag.js";
import { covers } from "../model/scope.js";
import { closest, suggestion } from "../text/suggest.js";

export interface Diagnosis {
  readonly message: string;
  /** The spelling that was likely meant. */
  readonly likely?: string;
}

function isVisible({ flag }: Spelling): boolean {
  return !flag.fields.every((field) => field.meta.hidden);
}

/** `search` allows the costly search for a similar flag. */
export function diagnoseFlag(
  occurrence: Occurrence,
  { args, route }: Binding,
  table: FlagTable,
  { search }: { search: boolean },
): Diagnosis {
  const { spelling, scope, pastedDashes } = occurrence;
  const name = nameOfUnknown(occurrence, table);
  if (pastedDashes) {
    const dash = pastedDashes.includes("—")
      ? "an em dash (—)"
      : pastedDashes.includes("–")
        ? "an en dash (–)"
        : "a minus sign (−)";
    return {
      message: `${pastedDashes}${spelling.replace(/^-+/, "")} starts with ${dash}; type ${spelling} with plain hyphens`,
      likely: spelling,
    };
  }
  // A line of a response file, or quotes in a script, can make one argument of a flag and what follows it.
  const arg = args[occurrence.index] as string;
  const [, head = "", tail = ""] = /^(--[^\s:=]+|-.(?=\s))([\s:].*)/s.exec(arg) ?? [];
  if (head && table.find(head, scope)) {
    if (!tail.trim()) return { message: `${head} has a space after it; remove that`, likely: head };
    const attached = table.find(head, scope)?.arity === "nothing" && head[1] !== "-" ? "" : `type ${head}=…, or `;
    return {
      message: `${head} is joined to ${attached ? "its value" : "what follows"}; ${attached}make them two arguments`,
      likely: head,
    };
  }
  if (!search) return { message: `unknown flag ${name}` };

  const owners = table.findEverywhere(spelling).filter((match) => match.arity !== "word" && isVisible(match));
  const later = owners.find(({ flag }) => covers(flag, route.command.path));
  if (later)
    return { message: `${name} belongs to the command "${later.flag.scope}"; put it after that`, likely: spelling };
  if (owners.length)
    return {
      message: `unknown flag ${name} (it belongs to ${owners.map(({ flag }) => `"${flag.scope}"`).join(" and ")})`,
    };

  // `-verbose` reads as a cluster.
  const candidates = table
    .spellingsIn(scope)
    .filter(isVisible)
    .map((match) => match.text);
  const likely = closest(arg.split("=", 1)[0] as string, candidates);
  const letter = spelling.slice(0, 2);
  if (!likely && spelling[1] !== "-" && spelling !== letter && table.find(letter, scope)) {
    return { message: `unknown flag ${name}; type ${letter} as an argument of its own`, likely: letter };
  }
  return { message: `unknown flag ${name}${suggestion(likely)}`, likely };
}
