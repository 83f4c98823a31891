// The issues with arguments that nothing claimed: unknown flags, stray words and commands.

import { type Issue, MAX_SHOWN } from "../api/errors.js";
import type { Binding } from "../argv/bind.js";
import { isMissedValue, isValue, nameOfUnknown } from "../argv/scan.js";
import type { FlagTable } from "../declare/table.js";
import { isRunnable } from "../model/command.js";
import type { Field } from "../model/field.js";
import type { Spelling } from "../model/flag.js";
import { NONE } from "../model/objects.js";
import { flagAsWord, isExplained, unexpectedWord, unknownCommand, visibleNames } from "./stray-words.js";
import { diagnoseFlag } from "./unknown-flags.js";

export interface Strays {
  readonly issues: Issue[];
  /** The fields that would have had a value without these mistakes. They are not reported as missing too. */
  readonly meant: Set<Field>;
}

export function checkStrays(binding: Binding, table: FlagTable): Strays {
  const strays: Strays = { issues: [], meant: new Set() };
  const { route, occurrences } = binding;
  const { allowUnknown, passThrough } = route.policy;
  const keepsWords = allowUnknown || passThrough;
  const stopWord = binding.extraWords.find((word) => word.index === route.firstWordIndex);
  const lost =
    route.firstWordIndex >= 0 && (route.isHelpCommand || !isRunnable(route.command) || (!!stopWord && !keepsWords));
  // After an unknown command, nothing says which flags there are.
  const end = lost ? route.firstWordIndex : binding.args.length;

  let takenAsValue = false;
  const markMeant = (match: Spelling | undefined): void => {
    for (const field of match?.flag.fields ?? NONE) strays.meant.add(field);
  };
  for (const occurrence of occurrences) {
    if (
      occurrence.match ||
      occurrence.index > end ||
      (allowUnknown && !occurrence.pastedDashes) ||
      isMissedValue(occurrence, table)
    )
      continue;
    takenAsValue ||= occurrence.next !== undefined;
    const { message, likely } = diagnoseFlag(occurrence, binding, table, { search: strays.issues.length < MAX_SHOWN });
    if (likely) markMeant(table.find(likely, route.command.path));
    strays.issues.push({ code: "unknown-flag", message, flag: nameOfUnknown(occurrence, table) });
  }
  if (takenAsValue) for (const field of table.positionalsIn(route.command.path)) strays.meant.add(field);

  if (lost) {
    const word = stopWord ?? {
      index: route.firstWordIndex,
      after: occurrences.findLast((occurrence) => occurrence.index < route.firstWordIndex),
    };
    if (!isExplained(word, binding, table) || !strays.issues.length)
      strays.issues.push(unknownCommand(word, binding, table));
    return strays;
  }
  if (route.command.children.length && !isRunnable(route.command) && !(takenAsValue && route.takenAsValue)) {
    const names = visibleNames(route.command).join(", ");
    const dashed = binding.dashesIndex >= 0 && route.command.byWord.has(binding.args[binding.dashesIndex + 1] ?? "");
    strays.issues.push({
      code: "missing-command",
      message: `${route.command.path && `"${route.command.path}" `}needs a command: ${names}${dashed ? "; remove the -- before it" : ""}`,
    });
    return strays;
  }
  if (keepsWords || !binding.extraWords.length) return strays;
  // After a `--` that was not meant, every word is the same mistake.
  const { args, dashesIndex } = binding;
  const dashed =
    dashesIndex >= 0 && binding.extraWords.some(({ index }) => index > dashesIndex)
      ? args.slice(dashesIndex + 1).find((arg) => !isValue(arg))
      : undefined;
  for (const word of binding.extraWords) {
    if (dashed && word.index > dashesIndex) break;
    if (!isExplained(word, binding, table)) strays.issues.push(unexpectedWord(word, binding, table));
  }
  if (dashed) {
    for (const arg of args.slice(dashesIndex + 1))
      markMeant(table.find(arg.split("=", 1)[0] as string, route.command.path));
    strays.issues.push(flagAsWord(dashed, binding, table));
  }
  return strays;
}
