// Finds the arguments that nothing takes: unknown flags, extra words, and a command that is unknown or missing.

import { MAX_SHOWN } from "../api/errors.js";
import { type Binding, flagsAfterDashes, misplacedMatch } from "../argv/bind.js";
import type { Word } from "../argv/positionals.js";
import { isMissedValue, isValue, type Occurrence } from "../argv/scan.js";
import type { FlagTable } from "../declare/table.js";
import type { ErrorRecord, UnknownCommand } from "../diagnostics/records.js";
import { flagText, type Origin, UserText } from "../diagnostics/user-text.js";
import { isRunnable, isUnloaded, visibleNames } from "../model/command.js";
import type { Field } from "../model/field.js";
import type { Spelling } from "../model/flag.js";
import { extraWordError, followsUnknownLetter, unknownCommandError } from "./extra-words.js";
import { diagnoseFlag } from "./unknown-flags.js";

export interface Unclaimed {
  readonly errors: ErrorRecord[];
  /** The fields that would have had a value without these mistakes. They are not reported as missing too. */
  readonly meant: Field[];
}

export function checkUnclaimed(binding: Binding, table: FlagTable): Unclaimed {
  const found: Unclaimed = { errors: [], meant: [] };
  const { route, args, dashesIndex } = binding;
  const { command } = route;
  const keepsWords = route.policy.allowUnknown || !!route.policy.passThrough;
  const unknownCommand = unknownCommandWord(binding, keepsWords);

  // After an unknown command, nothing says which flags there are.
  const unknownFlags = binding.occurrences.filter(
    (each) => isUnknownFlag(each, binding, table) && each.index <= (unknownCommand?.index ?? args.length),
  );
  for (const [count, occurrence] of unknownFlags.entries()) {
    const { error, likely } = diagnoseFlag(occurrence, binding, table, { search: count < MAX_SHOWN });
    found.errors.push(error);
    if (error.kind === "positional-as-flag") found.meant.push(error.positional);
    if (likely) markMeant(found, table.find(likely, command));
  }
  const tookWord = unknownFlags.some(({ next }) => next !== undefined);
  if (tookWord) found.meant.push(...table.positionalsIn(command.path));

  if (unknownCommand) {
    if (!followsUnknownLetter(unknownCommand, binding, table) || !found.errors.length)
      found.errors.push(unknownCommandError(unknownCommand, binding, table));
  } else if (command.children.length && !isRunnable(command) && !(tookWord && route.takenAsValue)) {
    const afterDashes = dashesIndex >= 0 && command.byWord.has(args[dashesIndex + 1] ?? "");
    const taker = binding.occurrences.find(({ next }) => next !== undefined && command.byWord.has(next));
    const takenBy = taker && flagText(taker);
    found.errors.push({
      kind: "missing-command",
      parent: command.path,
      commands: visibleNames(command),
      afterDashes,
      takenBy,
    });
  } else if (!keepsWords && binding.extraWords.length) checkExtraWords(found, binding, table);
  return found;
}

/** For `app nope --help`. A module that is not loaded may yet have a use for the word. */
export function unknownCommandsIn(binding: Binding, table: FlagTable): UnknownCommand[] {
  if (isUnloaded(binding.route.command)) return [];
  return checkUnclaimed(binding, table).errors.filter((error) => error.kind === "unknown-command");
}

function isUnknownFlag(occurrence: Occurrence, binding: Binding, table: FlagTable): boolean {
  if (occurrence.match) return false;
  // Passing `--dry-run` on, instead of obeying it, could do real harm.
  const isPassedOn =
    binding.route.policy.allowUnknown &&
    !occurrence.pastedDashes &&
    misplacedMatch(occurrence, binding, table)?.arity !== "nothing";
  if (isPassedOn) return false;
  return !isMissedValue(occurrence, table);
}

/** The word that stands where a command should, and names none. */
function unknownCommandWord({ route, extraWords, occurrences }: Binding, keepsWords: boolean): Word | undefined {
  const index = route.firstWordIndex;
  if (index < 0) return undefined;
  const extra = extraWords.find((word) => word.index === index);
  if (!route.isHelpCommand && isRunnable(route.command)) return keepsWords ? undefined : extra;
  return extra ?? { index, after: occurrences.findLast((occurrence) => occurrence.index < index) };
}

function checkExtraWords(found: Unclaimed, binding: Binding, table: FlagTable): void {
  const { args, dashesIndex, extraWords } = binding;
  // A flag after `--` shows that the `--` was not meant. Every word after it is then the same mistake.
  const hasWordsAfterDashes = dashesIndex >= 0 && extraWords.some(({ index }) => index > dashesIndex);
  const flagIndex = hasWordsAfterDashes ? args.findIndex((arg, index) => index > dashesIndex && !isValue(arg)) : -1;
  for (const word of extraWords) {
    if (flagIndex >= 0 && word.index > dashesIndex) break;
    if (!followsUnknownLetter(word, binding, table)) found.errors.push(extraWordError(word, binding, table));
  }
  if (flagIndex < 0) return;
  for (const spelling of flagsAfterDashes(binding, table)) markMeant(found, spelling);
  const origin: Origin = { kind: "flag-after-dashes", word: { index: flagIndex }, binding };
  found.errors.push({ kind: "flag-after-dashes", flag: new UserText(args[flagIndex] as string, origin) });
}

function markMeant({ meant }: Unclaimed, spelling: Spelling | undefined): void {
  if (spelling) meant.push(spelling.field);
}
