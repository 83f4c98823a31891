// `reload()`: reads the inputs into a session of its own, which the program's takes over only if nothing is wrong.

import type { ReloadResult } from "../api/config.js";
import { checkCombinations } from "../check/final.js";
import { checkKeys, judgeKeys } from "../check/keys.js";
import { outdatedInput } from "../check/outdated.js";
import { sourceWarnings } from "../check/source-warnings.js";
import { valueWarnings } from "../check/value-warnings.js";
import type { Findings } from "../diagnostics/records.js";
import { invalidDefinition } from "../model/options.js";
import { isActive } from "../model/scope.js";
import { warnOnce } from "../registry/mode.js";
import { secretTextsOf, usageErrorIn } from "../registry/secrets.js";
import { Session } from "../registry/session.js";
import type { State } from "../registry/state.js";
import { resolveAgain } from "../resolve/again.js";
import { resolveFields } from "../resolve/field.js";
import { loadForKeys } from "./loading.js";

export function reload(state: State): Promise<ReloadResult> {
  if (state.session.mode === "worker")
    throw invalidDefinition("reload", "a worker has the main thread's inputs; start a new one");
  const result = Promise.resolve(state.lastReload)
    .then(() => reloadAlone(state))
    // A rejection would crash the listener of a signal.
    .catch((error): ReloadResult => ({ success: false, error }));
  state.lastReload = result;
  return result;
}

async function reloadAlone(state: State): Promise<ReloadResult> {
  const { declared, session } = state;
  const trial = new Session(declared, session.host, session.inputs.readAgain(), session.mode);
  await trial.waitForLoader();
  const { files } = trial.sourcesFor(undefined).sources;
  const failedCommands = await loadForKeys(state, files);
  // The program has called `reset` or `setArgv` meanwhile.
  if (state.session !== session || session.inputs.argv() !== trial.inputs.argv()) return reloadAlone(state);

  trial.isClaimed = session.isClaimed;
  trial.formerSecrets = [...new Set(secretTextsOf(session))];
  const { unknown, repeated } = checkKeys(files, declared);
  const keys = judgeKeys(unknown, failedCommands, declared);
  const { changed, errors, warnings } = resolveAll(session, trial);
  warnOnce(state, [...warnings, ...keys.warnings], "ordinary");
  const fatal = [...errors, ...repeated, ...keys.errors];
  if (fatal.length) return { success: false, error: usageErrorIn(trial, fatal) };
  session.takeOver(trial);
  return { success: true, changed };
}

/** Resolves each config that is active or was read. */
function resolveAll(session: Session, trial: Session): Findings & { changed: string[] } {
  const { declared } = session;
  const { configs } = declared.table;
  const { sources, errors: sourceErrors } = trial.sourcesFor(configs.find((config) => !trial.readsArgv(config)));
  const errors = [...sourceErrors];
  const changed = new Set<string>();
  for (const config of errors.length ? [] : configs) {
    const kept = session.resolved.get(config);
    const isInUse = isActive(config, sources.binding.route.command.path);
    if (!isInUse && !kept?.handedOut) continue;
    const overrides = session.overridesOf(config);
    const earlier = !kept && session.hasBeenRead() && session.sourcesIfSettled(config);
    const before = earlier ? resolveFields(config, earlier, overrides, new Map()) : kept?.fields;
    const { resolved, names } = resolveAgain(config, trial.sourcesFor(config).sources, overrides, { before, kept });
    for (const name of names) changed.add(name);
    // A command that will not run may have been given defaults in place of its bad values, and can keep them.
    const staysAsItWas = kept?.errors.length && !isInUse && !names.length;
    trial.resolved.set(config, staysAsItWas ? kept : resolved);
    if (!staysAsItWas) errors.push(...resolved.errors);
  }
  const all = [...trial.resolved.values()];
  const active = all.filter(({ config }) => isActive(config, sources.binding.route.command.path));
  const combinations = checkCombinations(active, declared, sources);
  return {
    changed: [...changed],
    errors: [...errors, ...combinations.errors],
    warnings: [
      ...sourceWarnings(all, active, sources, declared.root),
      ...valueWarnings(active),
      ...combinations.warnings,
      ...active.flatMap(outdatedInput),
    ],
  };
}
