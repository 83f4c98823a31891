// The handle through which a module reads its config.

import type { Declaration } from "../model/field.js";
import type { PlainObject } from "../model/objects.js";
import { addOverride, readOrExit, readSafely } from "../registry/reading.js";
import type { State } from "../registry/state.js";
import { sourcesOf } from "../resolve/resolve.js";
import { type CoreHandle, DECLARE_AGAIN } from "./shared.js";

export function handleOf(state: State, config: Declaration): CoreHandle {
  return {
    [DECLARE_AGAIN]: () => state.declared.restore(config, state.session.epoch),
    get: () => readOrExit(state, config).value,
    safeGet: () => readSafely(state, config),
    sources: () => sourcesOf(readOrExit(state, config)),
    override: (values) => addOverride(state, config, values as PlainObject),
  };
}
