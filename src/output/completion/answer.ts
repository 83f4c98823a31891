// Answers a completion script: what may follow the arguments before the cursor?
//
// The answer is a header line, then one `candidate<Tab>help` a line. The header asks for `words`, or for `files`, and
// then the next line is the part of the word that comes before the path.

import type { Binding } from "../../argv/bind.js";
import { nextPositional } from "../../argv/positionals.js";
import { HEADER } from "../../argv/query.js";
import { endsFlags } from "../../argv/route.js";
import { isValue, Scanner } from "../../argv/scan.js";
import type { Declared } from "../../declare/declared.js";
import type { FlagTable } from "../../declare/table.js";
import { lastWord } from "../../model/command.js";
import { type Field, isRepeatable, listedValuesOf, separatorOf } from "../../model/field.js";
import { commonChoices, takesAnyArgument } from "../../model/flag.js";
import { NONE } from "../../model/objects.js";
import { inputOf } from "../../resolve/input.js";
import { fromArgv } from "../../sources/from-argv.js";
import { escapeControls } from "../../text/echo.js";
import { plainText } from "../../text/styles.js";
import { splitItems } from "../../values/split.js";

type Candidate = readonly [word: string, help?: string];

export interface Answer {
  readonly text: string;
  /** The whole answer, if some `meta.complete` is async. */
  readonly pending?: Promise<string>;
}

export function answerQuery(current: string, binding: Binding, declared: Declared): Answer {
  const { table } = declared;
  const { args, occurrences, route, dashesIndex, flagsEnded } = binding;
  const scope = route.command.path;
  const context = { table, binding };
  const children =
    route.firstWordIndex < 0 && !flagsEnded ? route.named.children.filter((child) => !child.spec?.hidden) : [];
  const commands = children.map((child): Candidate => [lastWord(child.path), child.spec?.description]);
  const last = occurrences.at(-1);
  const waiting =
    last?.lastIndex === args.length - 1 && last.attached === undefined && !flagsEnded ? last.match : undefined;
  if (waiting && (isValue(current) || takesAnyArgument(waiting))) {
    const first = last?.next === undefined;
    if (first && waiting.arity === "value") return values(waiting.field, "", current, context);
    // After a switch, the next word is far more often a positional.
    const fits =
      waiting.arity !== "nothing" ||
      (current !== "" && listedValuesOf(waiting.field.type).some((word) => word.startsWith(current)));
    if (waiting.greedy && fits && (first || isRepeatable(waiting.field.type)))
      return values(waiting.field, "", current, context, commands);
  }

  if (current[0] === "-" && !flagsEnded) {
    const { match, attached } = new Scanner(declared).scan(current, args.length, route.command)?.at(-1) ?? {};
    if (!match || attached === undefined) return words(flags(current, context), current);
    return values(match.field, current.slice(0, current.length - attached.length), attached, context);
  }

  const isForeign = route.policy.passThrough === "all" || (flagsEnded && !!last && endsFlags(last, route.policy));
  const positional =
    route.isHelpCommand || isForeign ? undefined : nextPositional(table.positionalsIn(scope), binding, dashesIndex);
  if (positional && !(positional.meta.path && commands.some(([word]) => word.startsWith(current)))) {
    return values(positional, "", current, context, commands);
  }
  // Nothing is known of another program's arguments, and a shell offers files then.
  if (flagsEnded && route.policy.passThrough) return files("");
  return words(commands.length || flagsEnded ? commands : flags(current, context), current);
}

function files(lead: string): Answer {
  return { text: `\n${HEADER} files\n${lead}\n` };
}

function words(candidates: readonly Candidate[], current: string): Answer {
  const lines = [...new Map(candidates.map(([word, help]) => [word, help]))]
    // A line break would end the line, and other controls would act on the terminal.
    .filter(([word]) => word !== "" && word.startsWith(current) && word === escapeControls(word))
    .map(([word, help = ""]) => `${word}\t${plainText(help.trim().split(/\r?\n/, 1)[0] as string)}\n`);
  return { text: `\n${HEADER} words\n${lines.join("")}` };
}

interface Context {
  readonly table: FlagTable;
  readonly binding: Binding;
}

/** False for a field of a union's member, if the arguments so far choose another. */
function mayCount({ onlyFor = NONE, config }: Field, { table, binding }: Context): boolean {
  return onlyFor.every(({ discriminator, values }) => {
    const field = config.fields[discriminator] as Field;
    const given = fromArgv(field, table.flagsOf(field, binding.route.command), table, binding);
    return !given || values.includes(inputOf(field, given));
  });
}

function flags(current: string, context: Context): Candidate[] {
  return context.table
    .spellingsIn(context.binding.route.command)
    .flatMap(({ text, negated, flag, isOld }): Candidate[] => {
      const fields = flag.fields.filter((field) => mayCount(field, context));
      if (isOld || fields.every(({ meta }) => meta.hidden) || (text[1] !== "-" && text !== current)) return [];
      if (negated && !current.startsWith("--no") && !fields.some((field) => field.fallback() === true)) return [];
      return [[text, fields.find(({ meta }) => meta.help)?.meta.help]];
    });
}

/** Completes `typed`, which follows `before` in the word. */
function values(field: Field, before: string, typed: string, context: Context, others: Candidate[] = []): Answer {
  const sharers = context.table.flagsOf(field, context.binding.route.command);
  const fields = sharers.flatMap((flag) => flag.fields).filter((each) => mayCount(each, context));
  const metas = fields.map(({ meta }) => meta);
  const separator = field.type.kind === "list" && separatorOf(field);
  const listed = separator ? splitItems(typed, separator) : [typed];
  const prefix = listed.pop() as string;
  const lead = before + typed.slice(0, typed.length - prefix.length);
  const completer = metas.find((meta) => meta.complete)?.complete;
  if (!completer && metas.some((meta) => meta.path)) return files(lead);

  const possible = new Set(fields.flatMap(({ type }) => listedValuesOf(type)));
  const known = commonChoices(sharers)?.filter((choice) => possible.has(choice)) ?? possible;
  const answer = (found: unknown): Answer => {
    const items = [...known, ...(Array.isArray(found) ? found.map(String) : [])].filter(
      (item) => !listed.includes(item),
    );
    return words([...others, ...items.map((item): Candidate => [lead + item])], before + typed);
  };
  // A completer that fails must not put an error on the prompt.
  try {
    const found = completer?.(prefix);
    if (!found || Array.isArray(found)) return answer(found);
    return {
      ...answer([]),
      pending: Promise.resolve(found)
        .then(answer, answer)
        .then(({ text }) => text),
    };
  } catch {
    return answer([]);
  }
}
