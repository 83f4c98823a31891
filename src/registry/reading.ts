// Gives a module the values of its config.

import type { SafeResult, Setting } from "../api/config.js";
import { DefinitionError } from "../api/errors.js";
import type { Binding } from "../argv/bind.js";
import { mayRequest } from "../check/builtins.js";
import { outdatedInput } from "../check/outdated.js";
import { sayingArgvIsUnread } from "../messages/issues.js";
import type { Declaration } from "../model/field.js";
import { append, isPlain, type PlainObject } from "../model/objects.js";
import { invalidDefinition } from "../model/options.js";
import { isActive } from "../model/scope.js";
import { rowOf, settingsOf } from "../output/settings.js";
import { buildLeniently, buildPartially } from "../resolve/lenient.js";
import type { ResolvedConfig } from "../resolve/resolve.js";
import type { Sources } from "../sources/find-value.js";
import { exitOrThrow, modeOf, throwUnreported, warnOnce } from "./mode.js";
import { requestedExit } from "./presenting.js";
import { usageErrorIn } from "./secrets.js";
import type { Session } from "./session.js";
import type { State, Stop } from "./state.js";

export function readSafely(state: State, config: Declaration): SafeResult<unknown> {
  const resolved = handOut(state, config);
  if (resolved instanceof Error) return { success: false, error: resolved };
  warnOnce(state, outdatedInput(resolved), "safe");
  return { success: true, data: resolved.value };
}

export function readOrExit(state: State, config: Declaration): ResolvedConfig {
  const resolved = handOut(state, config);
  if (resolved instanceof Error)
    return (state.session.readsArgv(config) ? exitOrThrow : throwUnreported)(state, resolved);
  warnOnce(state, outdatedInput(resolved), "ordinary");
  return resolved;
}

/** Resolves the config for the program, which from then on always gets the same value. */
function handOut(state: State, config: Declaration): ResolvedConfig | Stop {
  const { session, declared } = state;
  declared.restore(config, session.epoch);
  const earlier = session.resolved.get(config);
  if (earlier?.handedOut) return earlier;
  const { sources, errors: sourceErrors } = session.sourcesFor(config);
  const resolved = resolveOrAnswer(state, config, sources);
  if (resolved instanceof Error) return resolved;
  const errors = sourceErrors.length ? sourceErrors : resolved.errors;
  if (errors.length) {
    if (!session.readsArgv(config)) return sayingArgvIsUnread(usageErrorIn(session, errors));
    if (session.isCompleting) return { ...resolved, value: buildPartially(resolved) };
    if (!mayUseDefaults(state, config, sources.binding)) return usageErrorIn(session, errors);
    const { value, problems } = buildLeniently(resolved);
    if (problems) return requestedExit(state, session.bindingForChecks()) ?? usageErrorIn(session, errors);
    // The command that runs may read this config too, and must then meet the error.
    if (session.underWay.loading.includes("check-keys")) return { ...resolved, value };
    resolved.value = value;
  }
  resolved.handedOut = true;
  return resolved;
}

/** A default function that throws must not stop the help. */
function resolveOrAnswer(state: State, config: Declaration, sources: Sources): ResolvedConfig | Stop {
  const { session } = state;
  try {
    return session.resolve(config, sources);
  } catch (error) {
    const mayAnswer = session.readsArgv(config) && !session.isCompleting && !(error instanceof DefinitionError);
    const answer = mayAnswer && requestedExit(state, session.bindingForChecks());
    if (answer) return answer;
    throw error;
  }
}

/**
 * Whether bad values fall back on their defaults, so that the module goes on loading and declares all its flags.
 * That is so under `--help`, and for a command that will not run. The errors stay recorded for the final check.
 */
function mayUseDefaults({ session, declared }: State, config: Declaration, binding: Binding): boolean {
  // The command that does run may import the same module, and use what it has read.
  if (session.underWay.loading.includes("check-keys")) return !isActive(config, binding.route.command.path);
  return modeOf(session) === "inspecting" || mayRequest(declared.table, binding);
}

/** `currentSettings()`. A config with bad input has no rows, and is not read. */
export function currentSettings(session: Session): Setting[] {
  const { table } = session.declared;
  return table.configs.flatMap((config) => {
    const { sources, errors } = session.sourcesFor(config);
    if (config.isInherited || !isActive(config, sources.binding.route.command.path)) return [];
    const resolved = errors.length ? session.resolved.get(config) : session.resolve(config, sources);
    if (!resolved || resolved.errors.length || (errors.length && !resolved.handedOut)) return [];
    resolved.handedOut ||= resolved.fields.length > 0;
    return settingsOf([resolved], table).map((setting) => rowOf(setting, table));
  });
}

/** Returns the function that takes the values away again. */
export function addOverride(state: State, config: Declaration, values: PlainObject): (() => void) & Disposable {
  const { session } = state.slotToChange();
  state.declared.restore(config, session.epoch);
  if (!isPlain(values)) throw invalidDefinition("override", "expected an object of values");
  const layer = { ...values };
  session.overrides ??= new Map();
  const { overrides, resolved } = session;
  append(overrides, config, layer);
  resolved.delete(config);
  const restore = (): void => {
    const layers = overrides.get(config) ?? [];
    if (!layers.includes(layer)) return;
    layers.splice(layers.indexOf(layer), 1);
    resolved.delete(config);
  };
  return Object.assign(restore, { [Symbol.dispose]: restore });
}
