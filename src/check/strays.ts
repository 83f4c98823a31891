// The issues with arguments that nothing claimed: unknown flags, stray words and commands.

import { type Issue, MOST_SHOWN } from "../api/errors.js";
import type { Binding, Word } from "../argv/bind.js";
import { isMissedValue, isValue } from "../argv/scan.js";
import type { Declared } from "../declare/declared.js";
import type { Table } from "../declare/table.js";
import { type Command, isRunnable, lastWord, withDefaults } from "../model/command.js";
import type { Field } from "../model/field.js";
import type { Claim } from "../model/flag.js";
import { NONE } from "../model/objects.js";
import { echo, pasteable, quote } from "../text/echo.js";
import { didYouMean, suggestion } from "../text/suggest.js";
import { readBoolean } from "../values/scalars.js";
import { diagnoseFlag } from "./unknown-flags.js";

export interface Strays {
  readonly issues: Issue[];
  /** The fields that would have had a value without these mistakes. They are not reported as missing too. */
  readonly meant: Set<Field>;
}

export function checkStrays(binding: Binding, { table, program }: Declared): Strays {
  const strays: Strays = { issues: [], meant: new Set() };
  const { route, order } = binding;
  const { allowUnknown } = program;
  const stopWord = binding.strays.find((word) => word.index === route.stop);
  const lost = route.stop >= 0 && (route.help || !isRunnable(route.command) || (!!stopWord && !allowUnknown));
  // After an unknown command, nothing says which flags there are.
  const end = lost ? route.stop : binding.args.length;

  let swallowed = false;
  const markMeant = (claim: Claim | undefined): void => {
    for (const field of claim?.flag.fields ?? NONE) strays.meant.add(field);
  };
  for (const use of order) {
    if (use.claim || use.index > end || (allowUnknown && !use.pasted) || isMissedValue(use, table)) continue;
    swallowed ||= use.next !== undefined;
    const { message, likely } = diagnoseFlag(use, binding, table, { search: strays.issues.length < MOST_SHOWN });
    if (likely) markMeant(table.find(likely, route.command.path));
    strays.issues.push({ code: "unknown-flag", message, flag: table.secretFilter().flagName(use.spelling) });
  }
  if (swallowed) for (const field of table.positionalsIn(route.command.path)) strays.meant.add(field);

  if (lost) {
    const word = stopWord ?? { index: route.stop, after: order.findLast((use) => use.index < route.stop) };
    if (!isExplained(word, binding, table) || !strays.issues.length)
      strays.issues.push(unknownCommand(word, binding, table));
    return strays;
  }
  if (route.command.children.length && !isRunnable(route.command) && !(swallowed && route.swallowed)) {
    const names = visibleNames(route.command).join(", ");
    const dashed = binding.dashes >= 0 && route.command.byWord.has(binding.args[binding.dashes + 1] ?? "");
    strays.issues.push({
      code: "missing-command",
      message: `${route.command.path && `"${route.command.path}" `}needs a command: ${names}${dashed ? "; remove the -- before it" : ""}`,
    });
    return strays;
  }
  if (allowUnknown || !binding.strays.length) return strays;
  // After a `--` that was not meant, every word is the same mistake.
  const { args, dashes } = binding;
  const dashed =
    dashes >= 0 && binding.strays.some(({ index }) => index > dashes)
      ? args.slice(dashes + 1).find((arg) => !isValue(arg))
      : undefined;
  for (const word of binding.strays) {
    if (dashed && word.index > dashes) break;
    if (!isExplained(word, binding, table)) strays.issues.push(unexpectedWord(word, binding, table));
  }
  if (dashed) {
    for (const arg of args.slice(dashes + 1)) markMeant(table.find(arg.split("=", 1)[0] as string, route.command.path));
    strays.issues.push(flagAsWord(dashed, binding, table));
  }
  return strays;
}

/** `pnpm run x -- --flag` passes the `--` on. */
function flagAsWord(arg: string, binding: Binding, table: Table): Issue {
  const text = shown({ index: binding.args.indexOf(arg, binding.dashes + 1) }, binding, table);
  const value =
    text && table.secretFilter().flagName(arg[1] === "-" ? (arg.split("=", 1)[0] as string) : arg.slice(0, 2));
  const message = `unexpected argument${value ? ` "${value}"` : ""} after --, which ends the flags; remove the -- to use it as a flag`;
  return { code: "unexpected-argument", message, ...(value && { value }) };
}

/** In `-xo out.txt` with `x` unknown, the word is likely the value of a letter that was never reached. */
function isExplained({ index, after }: Word, { dashes }: Binding, table: Table): boolean {
  return (
    after?.index === index - 1 &&
    index - 1 !== dashes &&
    !table.find(after.spelling, after.scope) &&
    after.tail !== undefined
  );
}

function visibleNames(command: Command): string[] {
  return command.children.filter((child) => !child.spec?.hidden).map((child) => lastWord(child.path));
}

/** A word after a secret flag may be the rest of an unquoted secret, and one after an unknown flag its value. */
function shown({ index, after }: Word, { args, route }: Binding, table: Table): string | undefined {
  const claim = after && table.find(after.spelling, after.scope);
  const hidden = after && (claim ? table.isSecret(claim.field) : after.attached === "");
  const secrets = table.secretFilter();
  if (hidden || table.positionalsIn(route.command.path).some((field) => table.isSecret(field))) return undefined;
  // In `token = abc` and `token=a b`, the secret comes after another stray word.
  const before = args
    .slice(Math.max(0, index - 2), index)
    .filter((_, i, all) => !after || index - all.length + i > after.index);
  return before.some((arg) => secrets.tailOf(`${arg} x`)) ? undefined : secrets.cut(args[index] as string);
}

function unknownCommand(word: Word, binding: Binding, table: Table): Issue {
  const { named } = binding.route;
  const text = shown(word, binding, table);
  const names = [...new Set([...visibleNames(named), ...visibleNames(withDefaults(named))])];
  const choices = names.length ? ` (commands: ${names.join(", ")})` : "";
  const hint = attachHint(word, binding, table) || (text !== undefined && didYouMean(text, names)) || choices;
  if (text === undefined) return { code: "unknown-command", message: `unknown command${hint}` };
  return {
    code: "unknown-command",
    message: `unknown command ${quote(`${named.path} ${text}`.trimStart())}${hint}`,
    value: echo(text),
  };
}

function unexpectedWord(word: Word, binding: Binding, table: Table): Issue {
  const text = shown(word, binding, table);
  const hint = attachHint(word, binding, table);
  if (text !== undefined)
    return { code: "unexpected-argument", message: `unexpected argument ${quote(text)}${hint}`, value: echo(text) };
  const after = word.after ? ` after ${table.secretFilter().flagName(word.after.spelling)}` : "";
  return {
    code: "unexpected-argument",
    message: `unexpected argument${after}${hint || "; a value with a space needs quotes"}`,
  };
}

/** For a word that was meant as the value of the flag just before it. */
function attachHint(word: Word, binding: Binding, table: Table): string {
  const { after, index } = word;
  const claim = after?.index === index - 1 ? table.find(after.spelling, after.scope) : undefined;
  if (!after || !claim) return "";
  const text = binding.args[index] as string;
  const typed = binding.args[after.index] as string;
  if (typed.length > 2 && table.find(`-${typed}`, after.scope)) return suggestion(`-${typed}`);
  const { takes, fields } = claim.flag;
  const fitsSwitch = fields[0].type.kind === "count" ? /^\d+$/.test(text) : readBoolean(text) !== undefined;
  const fits =
    after.attached === undefined ? takes === "attached" || (fitsSwitch && !claim.negated) : after.attached === "";
  return fits
    ? `; to give it to the flag, type ${claim.field.long}=${pasteable(shown(word, binding, table) ?? "…")}`
    : "";
}
