// What the command line gives for a field.

import type { Issue } from "../api/errors.js";
import type { Binding } from "../argv/bind.js";
import { isValue, type Use } from "../argv/scan.js";
import type { Table } from "../declare/table.js";
import { type Field, isMany, labelOf, separatorOf } from "../model/field.js";
import type { Claim, Flag } from "../model/flag.js";
import { pasteable } from "../text/echo.js";
import type { Raw } from "../values/raw.js";
import type { Given } from "./given.js";

export function fromArgv(field: Field, flags: readonly Flag[], table: Table, binding: Binding): Given | undefined {
  if (field.meta.positional) return fromWords(field, binding.placed.get(field.name));
  const uses = usesOf(flags, table, binding);
  if (!uses.length) return undefined;
  let raws: Raw[] = [];
  let issue: Issue | undefined;
  for (const use of uses) {
    const { takes, negated, greedy } = use.claim as Claim;
    if (negated) {
      if (use.attached !== undefined) issue ??= negatedValue(field, use);
      raws = [field.meta.negated ?? false];
    } else if (greedy && use.next !== undefined) {
      const isSplit = separatorOf(field) !== false || field.type.kind !== "list";
      // An item of its own keeps an empty word from meaning the empty list.
      for (const word of binding.args.slice(use.index + 1, use.last + 1)) raws.push(isSplit || word ? word : [word]);
    } else {
      const raw = use.attached ?? (takes === "nothing" ? true : takes === "value" ? use.next : field.meta.bare);
      if (raw === undefined) issue ??= missingValue(field, use, binding.args[use.index + 1], table);
      else raws.push(raw);
    }
  }
  return { source: { kind: "argv", name: field.long }, raws, uses, issue };
}

/** What argv gives for a built-in flag, if that is turned on. */
export function builtinGiven(field: Field | undefined, table: Table, binding: Binding): Given | undefined {
  return field && binding.builtin ? fromArgv(field, table.flagsOf(field, ""), table, binding) : undefined;
}

/** The occurrences of the flags under any spelling, in order. */
function usesOf(flags: readonly Flag[], table: Table, binding: Binding): Use[] {
  // A declaration since the binding may have given a spelling its meaning.
  const exact = binding.version === table.version;
  const uses: Use[] = [];
  for (const flag of flags) {
    for (const claim of flag.claims) {
      const spelled = binding.uses.get(claim.spelling);
      if (!spelled) continue;
      for (const use of spelled) {
        if ((exact ? use.claim : table.find(use.spelling, use.scope)) !== claim) continue;
        uses.push(use.claim === claim ? use : { ...use, claim });
      }
    }
  }
  return uses.length > 1 ? uses.sort((a, b) => a.position - b.position) : uses;
}

function fromWords(field: Field, words: string[] | undefined): Given | undefined {
  return words && { source: { kind: "argv", name: labelOf(field) }, raws: isMany(field.type) ? [words] : words };
}

function negatedValue({ long, type }: Field, { spelling }: Use): Issue {
  const instead = type.kind === "boolean" ? `${long}=true or ${long}=false` : `${long}=…`;
  const message = `${spelling} takes no value; type it alone, or ${instead}`;
  return { code: "invalid-value", message, flag: long, source: { kind: "argv", name: long } };
}

function missingValue(field: Field, use: Use, next: string | undefined, table: Table): Issue {
  let message = `${use.spelling} needs a value`;
  if (next !== undefined && next !== "--" && !isValue(next)) {
    const shown = table.secretFilter().cut(withoutValues(next, use.scope, table));
    message += table.isSecret(field)
      ? `; attach one that starts with a dash: ${field.long}=-…`
      : `; if ${pasteable(shown)} is the value, type ${field.long}=${pasteable(shown)}`;
  }
  return { code: "missing-value", message, flag: field.long, source: { kind: "argv", name: field.long } };
}

/** An argument made of flags, up to the first thing that may be an unknown flag's value, and so a secret. */
function withoutValues(arg: string, scope: string, table: Table): string {
  const [, names = "", rest = ""] = /^((?:\s*(?:--[^\s=]*|-\S(?!\S)))*)(.*)/s.exec(arg.slice(0, 200)) ?? [];
  if (!rest.trim()) return arg;
  if (rest[0] === "=") return `${names}=…`;
  const letter = /^\s*-\S/.exec(rest)?.[0] ?? "";
  const isOurs = !names && [...rest.slice(1)].every((each) => table.find(`-${each}`, scope)?.takes === "nothing");
  return isOurs ? arg : `${names}${letter}…`;
}
