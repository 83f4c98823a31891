// The words for a word that nothing takes.

import type { Issue } from "../api/errors.js";
import type { Binding } from "../argv/bind.js";
import type { Word } from "../argv/positionals.js";
import { nameOfUnknown } from "../argv/scan.js";
import type { FlagTable } from "../declare/table.js";
import { type Command, followDefaults, lastWord } from "../model/command.js";
import { echo, pasteable, quote } from "../text/echo.js";
import { didYouMean, suggestion } from "../text/suggest.js";
import { readBoolean } from "../values/scalars.js";

/** `pnpm run x -- --flag` passes the `--` on. */
export function flagAsWord(arg: string, binding: Binding, table: FlagTable): Issue {
  const text = shown({ index: binding.args.indexOf(arg, binding.dashesIndex + 1) }, binding, table);
  const value =
    text && table.secretFilter().flagName(arg[1] === "-" ? (arg.split("=", 1)[0] as string) : arg.slice(0, 2));
  const message = `unexpected argument${value ? ` "${value}"` : ""} after --, which ends the flags; remove the -- to use it as a flag`;
  return { code: "unexpected-argument", message, ...(value && { value }) };
}

/** In `-xo out.txt` with `x` unknown, the word is likely the value of a letter that was never reached. */
export function isExplained({ index, after }: Word, { dashesIndex }: Binding, table: FlagTable): boolean {
  return (
    after?.index === index - 1 &&
    index - 1 !== dashesIndex &&
    !table.find(after.spelling, after.scope) &&
    after.unreadLetters !== undefined
  );
}

export function visibleNames(command: Command): string[] {
  return command.children.filter((child) => !child.spec?.hidden).map((child) => lastWord(child.path));
}

/** A word after a secret flag may be the rest of an unquoted secret, and one after an unknown flag its value. */
function shown({ index, after }: Word, { args, route }: Binding, table: FlagTable): string | undefined {
  const match = after && table.find(after.spelling, after.scope);
  const hidden = after && (match ? table.isSecret(match.field) : after.attached === "");
  const secrets = table.secretFilter();
  if (hidden || table.positionalsIn(route.command.path).some((field) => table.isSecret(field))) return undefined;
  // In `token = abc` and `token=a b`, the secret comes after another stray word.
  const before = args
    .slice(Math.max(0, index - 2), index)
    .filter((_, i, all) => !after || index - all.length + i > after.index);
  return before.some((arg) => secrets.tailOf(`${arg} x`)) ? undefined : secrets.cut(args[index] as string);
}

export function unknownCommand(word: Word, binding: Binding, table: FlagTable): Issue {
  const { named } = binding.route;
  const text = shown(word, binding, table);
  const names = [...new Set([...visibleNames(named), ...visibleNames(followDefaults(named))])];
  const choices = names.length ? ` (commands: ${names.join(", ")})` : "";
  const hint = attachHint(word, binding, table) || (text !== undefined && didYouMean(text, names)) || choices;
  if (text === undefined) return { code: "unknown-command", message: `unknown command${hint}` };
  return {
    code: "unknown-command",
    message: `unknown command ${quote(`${named.path} ${text}`.trimStart())}${hint}`,
    value: echo(text),
  };
}

export function unexpectedWord(word: Word, binding: Binding, table: FlagTable): Issue {
  const text = shown(word, binding, table);
  const hint = attachHint(word, binding, table);
  if (text !== undefined)
    return { code: "unexpected-argument", message: `unexpected argument ${quote(text)}${hint}`, value: echo(text) };
  const after = word.after ? ` after ${nameOfUnknown(word.after, table)}` : "";
  return {
    code: "unexpected-argument",
    message: `unexpected argument${after}${hint || "; a value with a space needs quotes"}`,
  };
}

/** For a word that was meant as the value of the flag just before it. */
function attachHint(word: Word, binding: Binding, table: FlagTable): string {
  const { after, index } = word;
  const match = after?.index === index - 1 ? table.find(after.spelling, after.scope) : undefined;
  if (!after || !match) return "";
  const text = binding.args[index] as string;
  const typed = binding.args[after.index] as string;
  if (typed.length > 2 && table.find(`-${typed}`, after.scope)) return suggestion(`-${typed}`);
  const { arity, field } = match;
  const fitsSwitch = field.type.kind === "count" ? /^\d+$/.test(text) : readBoolean(text) !== undefined;
  const fits =
    after.attached === undefined ? arity === "attached" || (fitsSwitch && !match.negated) : after.attached === "";
  return fits
    ? `; to give it to the flag, type ${match.field.long}=${pasteable(shown(word, binding, table) ?? "…")}`
    : "";
}
