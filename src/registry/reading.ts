// The handle through which a module reads its config.

import type { Config } from "../api/config.js";
import { UsageError } from "../api/errors.js";
import { mayRequest } from "../check/builtins.js";
import { deprecationsOf } from "../check/warnings.js";
import type { Declaration } from "../model/field.js";
import { append, isPlain, type PlainObject } from "../model/objects.js";
import { invalidDefinition } from "../model/options.js";
import { buildLeniently, type ResolvedConfig, sourcesOf } from "../resolve/resolve.js";
import { exitOrThrow, requestedExit, warnOnce } from "./presenting.js";
import type { Session } from "./session.js";
import type { State, Stop } from "./state.js";

export function handleOf(state: State, config: Declaration): Config<unknown> {
  return {
    get: () => readOrExit(state, config).value,
    safeGet() {
      const read = handOut(state, config);
      if (read instanceof Error) return { success: false, error: read };
      if (!state.host.terminal) warnOnce(state, deprecationsOf(read));
      return { success: true, data: read.value };
    },
    sources: () => sourcesOf(readOrExit(state, config)),
    override: (values) => addOverride(state.session, config, values as PlainObject),
  };
}

function readOrExit(state: State, config: Declaration): ResolvedConfig {
  const read = handOut(state, config);
  if (read instanceof Error) return exitOrThrow(state, read);
  warnOnce(state, deprecationsOf(read));
  return read;
}

function handOut(state: State, config: Declaration): ResolvedConfig | Stop {
  const { session } = state;
  const seen = session.reads.get(config);
  if (seen?.handedOut) return seen;
  const { sources, broken } = session.open(session.bindingForReads());
  const read = session.readOf(config, sources);
  const issues = broken.length ? broken : read.issues;
  const stop = issues.length ? stopOrFallBack(state, read, new UsageError(issues)) : undefined;
  read.handedOut = !stop;
  return stop ?? read;
}

/**
 * Under help, bad values fall back on their defaults, so that loading goes on and the help is whole.
 * The read keeps its issues in case no help follows.
 */
function stopOrFallBack(state: State, read: ResolvedConfig, error: UsageError): Stop | undefined {
  const { session, declared } = state;
  if (!state.sideLoads && !mayRequest(declared.table, session.bindingForReads())) return error;
  const { value, problems } = buildLeniently(read);
  read.value = value;
  return problems && (requestedExit(state, session.bindingForChecks()) ?? error);
}

/** Returns the function that takes the values away again. */
function addOverride(session: Session, config: Declaration, values: PlainObject): (() => void) & Disposable {
  if (!isPlain(values)) throw invalidDefinition("override", "expected an object of values");
  const layer = { ...values };
  session.overrides ??= new Map();
  const { overrides, reads } = session;
  append(overrides, config, layer);
  reads.delete(config);
  const restore = (): void => {
    const layers = overrides.get(config) ?? [];
    if (!layers.includes(layer)) return;
    layers.splice(layers.indexOf(layer), 1);
    reads.delete(config);
  };
  return Object.assign(restore, { [Symbol.dispose]: restore });
}
