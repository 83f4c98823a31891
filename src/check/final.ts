// The final check: everything that is wrong with the input, once every module is loaded.

import type { Binding } from "../argv/bind.js";
import { descendants, isUnloaded } from "../declare/commands.js";
import { type Declaration, isActive, labelOf, titleOf, within } from "../declare/field.js";
import { invalid } from "../declare/options.js";
import type { Issue } from "../errors.js";
import { NONE } from "../objects.js";
import { didYouMean } from "../output/suggest.js";
import { type Read, readValues } from "../resolve/read.js";
import type { Declared, Session } from "../session.js";
import { checkBuiltins } from "./builtins.js";
import { checkKeys, type KeyIssues } from "./keys.js";
import { checkRelations } from "./relations.js";
import { checkStale, oneForEachCause, type Stale } from "./stale.js";
import { checkStrays, type Strays } from "./strays.js";

export interface Verdict {
  /** Of the active configs. */
  readonly reads: readonly Read[];
  readonly issues: readonly Issue[];
  /** Kept apart, because a lazy command may yet declare them. */
  readonly unknownKeys: readonly Issue[];
}

/** The config's read: the one that the program has seen, or else one for all that is declared now. */
export function currentRead(config: Declaration, session: Session, binding: Binding): Read {
  let read = session.reads.get(config);
  if (!read || (!read.handedOut && read.version !== session.declared.table.version)) {
    read = readValues(config, session, binding);
    session.reads.set(config, read);
  }
  return read;
}

export function checkAll(session: Session, binding: Binding): Verdict {
  const { declared } = session;
  const { table, root } = declared;
  if (root.children.length) checkScopes(declared);
  const broken = session.sourceIssues(binding);
  // Without its response file, nobody knows what the command line says.
  if (session.isIncomplete()) return { reads: NONE, issues: broken, unknownKeys: NONE };

  const reads: Read[] = [];
  const values: Issue[] = [];
  const stale: Stale[] = [];
  table.configs.forEach((config) => {
    const active = isActive(config, binding.route.command.path);
    const read = active ? currentRead(config, session, binding) : session.reads.get(config);
    const found = read?.handedOut && read.version !== table.version && checkStale(read, session, binding);
    if (found) stale.push(found);
    if (!read || !active) return;
    reads.push(read);
    if (!found && read.issues.length) values.push(...read.issues);
  });

  // V8 compiles a function at its first call, so a check that has nothing to look at is not called.
  const files = session.files(binding);
  const keys = files.length ? checkKeys(files, table) : undefined;
  const strays =
    binding.unknown || binding.strays.length || root.children.length ? checkStrays(binding, declared) : undefined;
  const lists = [
    broken,
    values.length ? withoutEffects(values, broken, strays, keys) : NONE,
    table.hasRelations ? checkRelations(reads, session) : NONE,
    binding.builtin || session.query !== undefined ? checkBuiltins(session, binding) : NONE,
    stale.length ? oneForEachCause(stale) : NONE,
    strays?.issues ?? NONE,
    keys?.others ?? NONE,
  ];
  const issues = lists.some((list) => list.length) ? distinct(lists.flat()) : NONE;
  return { reads, issues, unknownKeys: keys?.unknown ?? NONE };
}

/** One mistake gives one issue: what a typo or a broken file would have supplied is not missing as well. */
function withoutEffects(
  values: readonly Issue[],
  broken: readonly Issue[],
  strays?: Strays,
  keys?: KeyIssues,
): Issue[] {
  const meant = new Set([...(strays?.meant ?? NONE), ...(keys?.meant ?? NONE)].map(labelOf));
  const unsure = broken.length > 0 || strays?.issues.some(({ code }) => code === "unknown-command");
  return values.filter(({ code, flag = "" }) => code !== "missing-required" || !(unsure || meant.has(flag)));
}

/** Configs that share a flag each reject its value, and that is still one mistake. */
function distinct(issues: readonly Issue[]): Issue[] {
  const seen = new Set<string>();
  return issues.filter(({ code, flag, message }) => {
    const key = flag && (code === "invalid-value" || code === "missing-required") ? `${code} ${flag}` : message;
    return !seen.has(key) && seen.add(key);
  });
}

/** A config in a command that does not exist would never see its flags. */
function checkScopes({ table, root }: Declared): void {
  const commands = descendants(root);
  const paths = new Set(["", ...commands.map((command) => command.path)]);
  for (const config of table.configs) {
    const scope = config.scopes.find(
      (each) => !paths.has(each) && !commands.some((c) => isUnloaded(c) && within(each, c.path)),
    );
    if (scope) throw invalid(titleOf(config), `there is no command "${scope}"${didYouMean(scope, paths)}`);
  }
}
