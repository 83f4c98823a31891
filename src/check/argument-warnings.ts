// Finds arguments that are legal, but deprecated or probably not what was meant.

import { type Binding, misplacedMatch } from "../argv/bind.js";
import type { WordAfterFlag } from "../argv/positionals.js";
import type { Occurrence } from "../argv/scan.js";
import type { WarningRecord } from "../diagnostics/records.js";
import { flagText, valueTextOf } from "../diagnostics/user-text.js";
import { type Command, lineage, parentOf, visibleNames } from "../model/command.js";
import { isRepeatable, listedValuesOf } from "../model/field.js";
import type { Spelling } from "../model/flag.js";
import type { Sources } from "../sources/find-value.js";
import { absolutePath } from "../sources/paths.js";
import { exists } from "../sources/text-file.js";
import { isTypoOf } from "../text/suggest.js";

export function argumentWarnings(sources: Sources): WarningRecord[] {
  const { binding } = sources;
  const warnings = deprecatedCommands(binding.route.command);
  for (const word of binding.wordsAfterFlags) warnings.push(...wordMeantAsValue(word, binding));
  for (const each of binding.occurrences) {
    if (each.match?.arity === "attached") warnings.push(...lettersAsValue(each, each.match, sources));
    const misplaced = !each.match && binding.route.policy.allowUnknown && misplacedMatch(each, binding, sources.table);
    if (misplaced && misplaced.arity !== "nothing")
      warnings.push({ kind: "passed-on", spelling: misplaced.text, command: misplaced.flag.scope });
  }
  if (binding.route.firstWordIndex >= 0) warnings.push(...misspeltCommand(sources));
  if (binding.route.takenAsValue) warnings.push(...commandAsValue(binding));
  return warnings;
}

function deprecatedCommands({ path, spec, parent }: Command): WarningRecord[] {
  const above = parent ? deprecatedCommands(parent) : [];
  if (spec?.deprecated === undefined) return above;
  return [...above, { kind: "deprecated-command", command: path, advice: spec.deprecated }];
}

/** `--raw false a.txt` reads as a switch and two files. */
function wordMeantAsValue(
  { index, after, field: positional }: WordAfterFlag,
  { args, route }: Binding,
): WarningRecord[] {
  const { match, spelling, attached } = after;
  if (!match || match.negated || attached !== undefined) return [];
  const text = args[index] as string;
  const { field, arity } = match;
  const isSwitch = field.type.kind === "boolean";
  // `set -g true` and `retry -q false` are ordinary, so after a letter only a list's word is in doubt.
  if (spelling[1] !== "-" && (!isSwitch || !isRepeatable(positional.type) || route.policy.passThrough)) return [];
  const suitsFlag = isSwitch
    ? /^(true|false)$/i.test(text)
    : arity === "attached" && listedValuesOf(field.type).includes(text);
  if (!suitsFlag) return [];
  return [{ kind: "word-after-flag", word: valueTextOf(text, { field }, { field: positional }), spelling, positional }];
}

/** In `-cw`, a `-c` whose value is optional takes the `w`, although that is a switch too. */
function lettersAsValue(occurrence: Occurrence, { field }: Spelling, { binding, table }: Sources): WarningRecord[] {
  const { spelling, attached, index, scope } = occurrence;
  if (spelling[1] === "-" || !attached || binding.args[index]?.includes("=")) return [];
  const areSwitches = [...attached].every((letter) => table.find(`-${letter}`, scope)?.arity === "nothing");
  return areSwitches && !listedValuesOf(field.type).includes(attached) ? [{ kind: "letters-as-value", spelling }] : [];
}

/** `app udpate` runs the default command, with `udpate` as its argument. */
function misspeltCommand({ binding, table, cwd }: Sources): WarningRecord[] {
  const { named, command, policy, firstWordIndex } = binding.route;
  const word = binding.args[firstWordIndex] as string;
  if (command === named || policy.passThrough) return [];
  const taker = table.positionalsIn(command.path).find(({ name }) => binding.byPositional.get(name)?.[0] === word);
  if (taker ? table.isSecret(taker) || listedValuesOf(taker.type).includes(word) : !policy.allowUnknown) return [];
  const similar = visibleNames(named).find((name) => isTypoOf(word, name) || slipsAtEnd(word, name));
  if (!similar || exists(absolutePath(word, cwd()))) return [];
  return [{ kind: "misspelt-command", command: command.path, similar }];
}

/** `instal` and `installl`. Any other ending may be meant, as in `installs`. */
function slipsAtEnd(word: string, name: string): boolean {
  return name.length >= 6 && /\D$/.test(name) && (word === name.slice(0, -1) || word === name + name.at(-1));
}

/** Under `allowUnknown`, `app --fast build` passes both on, and runs the default command. */
function commandAsValue({ route, occurrences }: Binding): WarningRecord[] {
  const { named, command, policy, steps, firstWordIndex } = route;
  if (command === named || !policy.allowUnknown || policy.passThrough) return [];
  const taker = occurrences.find(({ match, next = "", index }) => {
    const couldBeCommand = index > (steps.at(-1)?.index ?? -1) && (firstWordIndex < 0 || index < firstWordIndex);
    const taken = parentOf(next, named)?.byWord.get(next);
    return !match && couldBeCommand && taken && !lineage(command).includes(taken);
  });
  return taker ? [{ kind: "command-as-value", flag: flagText(taker), command: command.path }] : [];
}
