// The final check: everything that is wrong with the input, once every module is loaded.
import type { Binding } from "../argv/bind.js";
import { descendants, isUnloaded } from "../declare/commands.js";
import { type Declaration, isActive, labelOf, titleOf, within } from "../declare/field.js";
import { invalid } from "../declare/options.js";
import type { Issue } from "../errors.js";
import { didYouMean } from "../output/suggest.js";
import { type Read, readValues } from "../resolve/read.js";
import type { Declared, Session } from "../session.js";
import { checkBuiltins } from "./builtins.js";
import { checkKeys } from "./keys.js";
import { checkRelations } from "./relations.js";
import { checkStale } from "./stale.js";
import { checkStrays } from "./strays.js";

export interface Verdict {
  /** Of the active configs. */
  readonly reads: readonly Read[];
  readonly issues: Issue[];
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
  const { table } = declared;
  const broken = session.sourceIssues(binding);
  // Without its response file, nobody knows what the command line says.
  if (session.isIncomplete()) return { reads: [], issues: broken, unknownKeys: [] };

  const strays = checkStrays(binding, declared);
  const keys = checkKeys(session.files(binding), table);
  const reads: Read[] = [];
  const stale = new Map<string, Issue>();
  let values: Issue[] = [];
  for (const config of table.configs) {
    const active = isActive(config, binding.route.command.path);
    const read = active ? currentRead(config, session, binding) : session.reads.get(config);
    const found = read?.handedOut ? checkStale(read, session, binding) : undefined;
    if (found && !stale.has(found.cause)) stale.set(found.cause, found.issue);
    if (!read || !active) continue;
    reads.push(read);
    if (!found) for (const issue of read.issues) values.push(issue);
  }
  values = values.concat(checkRelations(reads, session));

  if (values.length) {
    // One mistake gives one issue: what a typo or a broken file would have supplied is not missing as well.
    const meant = new Set([...strays.meant].map(labelOf));
    const unsure = broken.length > 0 || strays.issues.some(({ code }) => code === "unknown-command");
    const suggested = (label: string): boolean =>
      meant.has(label) || keys.unknown.some(({ message }) => message.endsWith(`(did you mean ${label.slice(2)}?)`));
    values = values.filter(({ code, flag = "" }) => code !== "missing-required" || !(unsure || suggested(flag)));
  }
  const issues = broken.concat(
    values,
    checkBuiltins(session, binding),
    [...stale.values()],
    strays.issues,
    keys.others,
  );
  return { reads, issues: issues.length > 1 ? distinct(issues) : issues, unknownKeys: keys.unknown };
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
export function checkScopes({ table, root }: Declared): void {
  if (!root.children.length) return;
  const commands = descendants(root);
  const paths = new Set(["", ...commands.map((command) => command.path)]);
  for (const config of table.configs) {
    const scope = config.scopes.find(
      (each) => !paths.has(each) && !commands.some((c) => isUnloaded(c) && within(each, c.path)),
    );
    if (scope) throw invalid(titleOf(config), `there is no command "${scope}"${didYouMean(scope, paths)}`);
  }
}
