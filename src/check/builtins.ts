// What the built-in flags ask for.

import type { Binding } from "../argv/bind.js";
import type { Field } from "../declare/field.js";
import type { Issue } from "../errors.js";
import { quote } from "../output/echo.js";
import type { Session } from "../session.js";
import { convertAll, Mismatch } from "../values/convert.js";
import { rawText } from "../values/raw.js";

export type Request =
  | { readonly reason: "help"; readonly word: string }
  | { readonly reason: "version" }
  | { readonly reason: "completion"; readonly shell?: string };

/** The flag's value, if it is given and valid. */
export function builtinValue(field: Field | undefined, session: Session, binding: Binding): unknown {
  const given = session.builtin(field, binding);
  const value = field && given && !given.issue ? convertAll(field, given.raws) : undefined;
  return value instanceof Mismatch ? undefined : value;
}

/** The text that argv asks for instead of a run, which wins over every error. */
export function requestOf(session: Session, binding: Binding): Request | undefined {
  const { help, version, completion } = session.declared.table.builtins;
  if (session.query !== undefined && completion) return { reason: "completion" };
  const { route } = binding;
  const word = builtinValue(help, session, binding) ?? (route.help && route.stop < 0 ? "" : undefined);
  if (word !== undefined) return { reason: "help", word: word as string };
  if (builtinValue(version, session, binding)) return { reason: "version" };
  const shell = builtinValue(completion, session, binding);
  return shell ? { reason: "completion", shell: shell as string } : undefined;
}

/** Whether argv asks for such text, or will once `defineProgram` has turned the flag on. */
export function mayRequest(session: Session, binding: Binding): boolean {
  const { table } = session.declared;
  const awaited = (spelling: string): boolean =>
    binding.uses.has(spelling) && !table.find(spelling, binding.route.command.path);
  return (
    session.query !== undefined || awaited("--version") || awaited("--completion") || !!requestOf(session, binding)
  );
}

export function checkBuiltins(session: Session, binding: Binding): Issue[] {
  const { version, completion, printConfig } = session.declared.table.builtins;
  const issues: Issue[] = [];
  if (session.query !== undefined)
    issues.push({ code: "unknown-flag", message: "unknown flag --completion", flag: "--completion" });
  for (const field of [version, completion, printConfig]) {
    const given = session.builtin(field, binding);
    if (!field || !given) continue;
    const value = given.issue ? undefined : convertAll(field, given.raws);
    if (given.issue) issues.push(given.issue);
    else if (value instanceof Mismatch) {
      const expected = field === version ? "no value" : value.expected;
      const message = `${field.long}: expected ${expected}, got ${quote(rawText(value.raw))}`;
      issues.push({ code: "invalid-value", message, flag: field.long, expected, source: given.source });
    }
  }
  return issues;
}
