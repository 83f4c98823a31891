// Records a word that no positional or command takes.

import type { Binding } from "../argv/bind.js";
import type { Word } from "../argv/positionals.js";
import type { FlagTable } from "../declare/table.js";
import type { ErrorRecord, UnknownCommand, WordHint } from "../diagnostics/records.js";
import { flagText, wordText } from "../diagnostics/user-text.js";
import { followDefaults, visibleNames } from "../model/command.js";
import { readBoolean } from "../values/scalars.js";

/** In `-xo out.txt` with `x` unknown, the word is probably the value of a letter that was never reached. */
export function followsUnknownLetter({ index, after }: Word, { dashesIndex }: Binding, table: FlagTable): boolean {
  return (
    after?.index === index - 1 &&
    index - 1 !== dashesIndex &&
    !table.find(after.spelling, after.scope) &&
    after.unreadLetters !== undefined
  );
}

export function unknownCommandError(word: Word, binding: Binding, table: FlagTable): UnknownCommand {
  const { named } = binding.route;
  return {
    kind: "unknown-command",
    word: wordText(word, binding),
    parent: named.path,
    commands: [...new Set([...visibleNames(named), ...visibleNames(followDefaults(named))])],
    hint: wordHint(word, binding, table),
  };
}

export function extraWordError(word: Word, binding: Binding, table: FlagTable): ErrorRecord {
  const after = word.after && flagText(word.after);
  return { kind: "unexpected-argument", word: wordText(word, binding), after, hint: wordHint(word, binding, table) };
}

function wordHint({ after, index }: Word, { args }: Binding, table: FlagTable): WordHint {
  const match = after?.index === index - 1 ? table.find(after.spelling, after.scope) : undefined;
  if (!after || !match) return {};
  const [typedFlag = "", word = ""] = args.slice(after.index, index + 1);
  if (typedFlag.length > 2 && table.find(`-${typedFlag}`, after.scope)) return { longFlag: `-${typedFlag}` };
  const { arity, field, negated } = match;
  const suitsSwitch = field.type.kind === "count" ? /^\d+$/.test(word) : readBoolean(word) !== undefined;
  const suits =
    after.attached === undefined ? arity === "attached" || (suitsSwitch && !negated) : after.attached === "";
  return suits ? { valueFor: field.long } : {};
}
