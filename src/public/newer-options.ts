// When an older copy of the package owns the default registry, its core would ignore a newer option in silence.
// So this copy refuses the option. Each rule's `since` says which cores honour it.

import type { ProgramSpec } from "../api/specs.js";
import { CONFIG_RULES } from "../declare/config.js";
import { PROGRAM_RULES } from "../declare/program.js";
import { REMAP_RULES } from "../declare/remap.js";
import { sharedByParent } from "../host/threads.js";
import { type Declaration, positionalsFromList, titleOf } from "../model/field.js";
import { META_RULES } from "../model/meta-rules.js";
import { isPlain } from "../model/objects.js";
import { invalidDefinition, optionsInUse, type RuleTable } from "../model/options.js";
import { type Inheritance, isMeantFor } from "../registry/workers.js";
import { REVISION, type SharedCore, UPGRADE_ADVICE } from "./shared.js";

export function checkProgramFor(core: SharedCore, spec: ProgramSpec): void {
  checkOptionsFor(core, spec, PROGRAM_RULES, "defineProgram");
  for (const remap of Object.values(spec.remap ?? {})) {
    checkOptionsFor(core, remap, REMAP_RULES, "remap");
    for (const options of Object.values(remap.meta ?? {})) checkOptionsFor(core, options ?? {}, META_RULES, "remap");
  }
}

export function checkConfigFor(core: SharedCore, spec: object, config: Declaration): void {
  if (core.revision === REVISION) return;
  const where = titleOf(config);
  checkOptionsFor(core, spec, CONFIG_RULES, where);
  if (config.fields.some(({ onlyFor }) => onlyFor)) requireRevision(core, 3, where, "a discriminated union");
  const positionals = config.fields.filter(({ meta }) => meta.positional === true);
  if (positionalsFromList(positionals).length > 1) requireRevision(core, 2, where, "a positional after a list");
  for (const { key, meta } of config.fields) checkOptionsFor(core, meta, META_RULES, `${where}, field "${key}"`);
}

export function checkOptionsFor(core: SharedCore, spec: object, rules: RuleTable, where: string): void {
  if (core.revision === REVISION) return;
  // Such a core would give a worker's configs their defaults.
  const inheritance = sharedByParent() as Inheritance | undefined;
  if (inheritance && isMeantFor(inheritance, process.argv.slice(2))) requireRevision(core, 3, where, "workers");
  for (const { name, value, rule } of optionsInUse(spec, rules)) {
    requireRevision(core, typeof rule.since === "function" ? rule.since(value) : (rule.since ?? 1), where, name);
    if (rule.nested && isPlain(value)) checkOptionsFor(core, value, rule.nested, `${where}, ${name}`);
  }
}

export function requireRevision(core: SharedCore, revision: number, where: string, feature: string): void {
  if ((core.revision ?? 1) >= revision) return;
  throw invalidDefinition(
    where,
    `an older copy of zargs-ts owns the default registry, and cannot honour "${feature}"; ${UPGRADE_ADVICE}`,
  );
}

/** One that came with revision 5. */
export function newerMethod<Name extends "setArgv" | "currentSettings" | "reload">(
  core: SharedCore,
  name: Name,
): NonNullable<SharedCore[Name]> {
  requireRevision(core, 5, name, name);
  return core[name] as NonNullable<SharedCore[Name]>;
}
