// The issues with arguments that nothing claimed: unknown flags, stray words and commands.

import { type Issue, MOST_SHOWN } from "../api/errors.js";
import type { Binding, Word } from "../argv/bind.js";
import type { Use } from "../argv/scan.js";
import type { Declared } from "../declare/declared.js";
import type { Table } from "../declare/table.js";
import { type Command, isRunnable, lastWord, withDefaults } from "../model/command.js";
import type { Field } from "../model/field.js";
import { within } from "../model/scope.js";
import { echo, quote } from "../text/echo.js";
import { flagName } from "../text/flag-name.js";
import { closest, didYouMean, suggestion } from "../text/suggest.js";
import { readBoolean } from "../values/scalars.js";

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
  order.forEach((use, i) => {
    if (use.claim || use.index > end || (allowUnknown && !use.pasted) || isMissedValue(use, order[i - 1], table))
      return;
    swallowed ||= use.next !== undefined;
    strays.issues.push(unknownFlag(use, binding, table, strays));
  });
  if (swallowed) for (const field of table.positionalsIn(route.command.path)) strays.meant.add(field);

  if (lost) {
    const word = stopWord ?? { index: route.stop, after: order.findLast((use) => use.index < route.stop) };
    if (!isExplained(word, binding, table) || !strays.issues.length)
      strays.issues.push(unknownCommand(word, binding, table));
    return strays;
  }
  if (route.command.children.length && !isRunnable(route.command) && !(swallowed && route.swallowed)) {
    const names = visibleNames(route.command).join(", ");
    strays.issues.push({
      code: "missing-command",
      message: `${route.command.path && `"${route.command.path}" `}needs a command: ${names}`,
    });
    return strays;
  }
  for (const word of allowUnknown ? [] : binding.strays) {
    if (!isExplained(word, binding, table)) strays.issues.push(unexpectedWord(word, binding, table));
  }
  return strays;
}

/** In `--tag --typo`, the one mistake is that `--tag` has no value. */
function isMissedValue(use: Use, before: Use | undefined, table: Table): boolean {
  if (before?.index !== use.index - 1 || before.attached !== undefined || before.next !== undefined) return false;
  return table.find(before.spelling, before.scope)?.flag.takes === "value";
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

function unknownFlag(use: Use, { args, route }: Binding, table: Table, { issues, meant }: Strays): Issue {
  const { spelling, scope, pasted } = use;
  const name = flagName(spelling, table.secrets);
  const issue = (message: string, likely?: string): Issue => {
    const claim = likely ? table.find(likely, route.command.path) : undefined;
    for (const field of claim?.flag.fields ?? []) meant.add(field);
    return { code: "unknown-flag", message, flag: name };
  };
  if (pasted) {
    const dash = pasted.includes("—") ? "an em dash (—)" : pasted.includes("–") ? "an en dash (–)" : "a minus sign (−)";
    return issue(
      `${pasted}${spelling.replace(/^-+/, "")} starts with ${dash}; type ${spelling} with plain hyphens`,
      spelling,
    );
  }
  // A line of a response file, or quotes in a script, can make one argument of both.
  const glued = /^--[^\s:]+(?=[\s:])/.exec(spelling)?.[0];
  if (glued && table.find(glued, scope))
    return issue(`${glued} is joined to its value; type ${glued}=…, or make them two arguments`, glued);
  if (issues.length >= MOST_SHOWN) return issue(`unknown flag ${name}`);

  const owners = table
    .claimsOn(spelling)
    .filter(({ flag }) => flag.takes !== "word" && !flag.fields.every((field) => field.meta.hidden));
  const later = owners.find(({ flag }) => within(route.command.path, flag.scope));
  if (later) return issue(`${name} belongs to the command "${later.flag.scope}"; put it after that`, spelling);
  if (owners.length)
    return issue(`unknown flag ${name} (it belongs to ${owners.map(({ flag }) => `"${flag.scope}"`).join(" and ")})`);

  // `-verbose` reads as a cluster.
  const typed = (args[use.index] as string).split("=", 1)[0] as string;
  const visible = table.claimsIn(scope).filter(({ flag }) => !flag.fields.every((field) => field.meta.hidden));
  const likely = closest(
    typed,
    visible.map((claim) => claim.spelling),
  );
  return issue(`unknown flag ${name}${suggestion(likely)}`, likely);
}

function visibleNames(command: Command): string[] {
  return command.children.filter((child) => !child.spec?.hidden).map((child) => lastWord(child.path));
}

/** A word after a secret flag may be the rest of an unquoted secret, and one after an unknown flag its value. */
function shown({ index, after }: Word, { args, route }: Binding, table: Table): string | undefined {
  const claim = after && table.find(after.spelling, after.scope);
  const hidden = after && (claim ? table.isSecret(claim.field) : after.attached === "");
  return hidden || table.positionalsIn(route.command.path).some((field) => table.isSecret(field))
    ? undefined
    : args[index];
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
  const after = word.after ? ` after ${flagName(word.after.spelling, table.secrets)}` : "";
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
  return fits ? `; to give it to the flag, type ${claim.field.long}=${echo(shown(word, binding, table) ?? "…")}` : "";
}
