// The issues with arguments that nothing claimed: unknown flags, stray words and commands.

import { type Issue, MOST_SHOWN } from "../api/errors.js";
import type { Binding } from "../argv/bind.js";
import { isMissedValue, isValue, nameOfUnknown } from "../argv/scan.js";
import type { Table } from "../declare/table.js";
import { isRunnable } from "../model/command.js";
import type { Field } from "../model/field.js";
import type { Claim } from "../model/flag.js";
import { NONE } from "../model/objects.js";
import { flagAsWord, isExplained, unexpectedWord, unknownCommand, visibleNames } from "./stray-words.js";
import { diagnoseFlag } from "./unknown-flags.js";

export interface Strays {
  readonly issues: Issue[];
  /** The fields that would have had a value without these mistakes. They are not reported as missing too. */
  readonly meant: Set<Field>;
}

export function checkStrays(binding: Binding, table: Table): Strays {
  const strays: Strays = { issues: [], meant: new Set() };
  const { route, order } = binding;
  const { allowUnknown, passThrough } = route.policy;
  const keepsWords = allowUnknown || passThrough;
  const stopWord = binding.strays.find((word) => word.index === route.stop);
  const lost = route.stop >= 0 && (route.help || !isRunnable(route.command) || (!!stopWord && !keepsWords));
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
    strays.issues.push({ code: "unknown-flag", message, flag: nameOfUnknown(use, table) });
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
  if (keepsWords || !binding.strays.length) return strays;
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
