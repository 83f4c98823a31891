// Finds what was given for a field, from the source that wins: argv, then env, then the files.

import type { Binding } from "../argv/bind.js";
import { isValue, type Use } from "../argv/scan.js";
import { type Field, isActive, isMany, labelOf, within } from "../declare/field.js";
import { kebab } from "../declare/names.js";
import { type Claim, envNamesOf, type Flag, type Table } from "../declare/table.js";
import type { Issue, Source } from "../errors.js";
import { NONE } from "../objects.js";
import { echo } from "../output/echo.js";
import type { Session } from "../session.js";
import type { Raw } from "../values/raw.js";
import { type ConfigFile, type Entry, isSetting, repeatIssue } from "./config-file.js";

export interface Given {
  readonly source: Source;
  /** One for each occurrence. */
  readonly raws: readonly Raw[];
  /** The occurrences, when the source is a flag. */
  readonly uses?: readonly Use[];
  readonly file?: ConfigFile;
  readonly entry?: Entry;
  /** It is wrong whatever its type. */
  readonly issue?: Issue;
}

export function gather(field: Field, session: Session, binding: Binding): Given | undefined {
  const { table, program } = session.declared;
  const command = binding.route.command.path;
  const active = isActive(field.config, command);
  let flags = table.flagsOf(field);
  if (flags.length > 1) {
    // The same name in a command that is not running is another flag.
    const scopes = active ? [command] : field.config.scopes;
    flags = flags.filter((flag) => scopes.some((scope) => within(scope, flag.scope)));
  }
  return (
    (active ? fromArgv(field, flags, table, binding) : undefined) ??
    fromEnv(flags, session) ??
    (program.configFile ? fromFiles(flags, table, session.files(binding)) : undefined)
  );
}

export function fromArgv(field: Field, flags: readonly Flag[], table: Table, binding: Binding): Given | undefined {
  if (field.meta.positional) return fromWords(field, binding.placed.get(field.name));
  // A declaration since the binding may have given a spelling its meaning.
  const exact = binding.version === table.version;
  const uses: Use[] = [];
  for (let i = 0; i < flags.length; i++) {
    const { claims } = flags[i] as Flag;
    for (let j = 0; j < claims.length; j++) {
      const claim = claims[j] as Claim;
      const found = binding.uses.get(claim.spelling) ?? NONE;
      for (let k = 0; k < found.length; k++) {
        const use = found[k] as Use;
        if ((exact ? use.claim : table.find(use.spelling, use.scope)) === claim)
          uses.push(use.claim === claim ? use : { ...use, claim });
      }
    }
  }
  if (!uses.length) return undefined;
  // Within one cluster, the letter with a value is the last.
  if (uses.length > 1)
    uses.sort((a, b) => a.index - b.index || Number(a.attached !== undefined) - Number(b.attached !== undefined));

  const raws: Raw[] = [];
  let issue: Issue | undefined;
  uses.forEach((use) => {
    const { flag, negated } = use.claim as Claim;
    const raw =
      use.attached ?? (flag.takes === "nothing" ? !negated : flag.takes === "value" ? use.next : field.meta.bare);
    if (raw === undefined) issue ??= missingValue(field, use, binding.args[use.index + 1], table);
    else if (negated && raw !== false) issue ??= negatedValue(field, use);
    else raws.push(raw);
  });
  return { source: { kind: "argv", name: field.long }, raws, uses, issue };
}

function fromWords(field: Field, words: string[] | undefined): Given | undefined {
  return words && { source: { kind: "argv", name: labelOf(field) }, raws: isMany(field.type) ? [words] : words };
}

function negatedValue({ long }: Field, { spelling }: Use): Issue {
  const message = `${spelling} takes no value; type it alone, or ${long}=true or ${long}=false`;
  return { code: "invalid-value", message, flag: long, source: { kind: "argv", name: long } };
}

function missingValue(field: Field, use: Use, next: string | undefined, table: Table): Issue {
  let message = `${use.spelling} needs a value`;
  if (next !== undefined && next !== "--" && !isValue(next)) {
    // What follows `=` or a short's letter may be the secret of another flag.
    const shown = next[1] === "-" ? next.replace(/=.*/s, "=…") : next.length > 2 ? `${next.slice(0, 2)}…` : next;
    message += table.isSecret(field)
      ? `; attach one that starts with a dash: ${field.long}=-…`
      : `; if ${echo(shown)} is the value, type ${field.long}=${echo(shown)}`;
  }
  return { code: "missing-value", message, flag: field.long, source: { kind: "argv", name: field.long } };
}

function fromEnv(flags: readonly Flag[], session: Session): Given | undefined {
  for (const name of envNamesOf(flags, session.declared.program.envPrefix)) {
    const text = session.variable(name);
    if (text) return { source: { kind: "env", name }, raws: [text] };
  }
  return undefined;
}

function fromFiles(flags: readonly Flag[], table: Table, files: readonly ConfigFile[]): Given | undefined {
  const keys = new Set(flags.flatMap(fileKeysOf));
  for (const file of files.toReversed()) {
    const entries = [...keys].flatMap((key) => file.entries.get(key) ?? []).filter((entry) => isSetting(entry, table));
    const [entry, again] = entries.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
    if (!entry || (entry.value === null && !again)) continue;
    const issue = again && repeatIssue(file, entry, again);
    return { source: { kind: "file", name: file.path }, raws: [entry.value], file, entry, issue };
  }
  return undefined;
}

/** The keys that set a flag in a config file: its long name and its aliases. */
export function fileKeysOf({ claims }: Flag): string[] {
  return claims
    .filter(({ spelling, negated }) => spelling[1] === "-" && !negated)
    .map(({ spelling }) => kebab(spelling.slice(2)));
}
