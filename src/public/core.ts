// Puts the functions on one registry's state behind the interface that all copies of the package share.

import { unclaimed } from "../argv/bind.js";
import { requestOf } from "../check/builtins.js";
import { Declared } from "../declare/declared.js";
import type { Host } from "../host/host.js";
import { processAbortSignal } from "../host/signals.js";
import { declareCommand, declareHook, declareProgram, resetState, shareIfAsked } from "../registry/declaring.js";
import { exitOrThrow, startingMode } from "../registry/mode.js";
import { findStop } from "../registry/parsing.js";
import { descriptionOf, helpText } from "../registry/presenting.js";
import { currentSettings } from "../registry/reading.js";
import { Session } from "../registry/session.js";
import { State } from "../registry/state.js";
import { type Inheritance, inherit, isMeantFor } from "../registry/workers.js";
import { failCommand } from "../run/failing.js";
import { reserve } from "../run/lending.js";
import { loadAllCommands } from "../run/loading.js";
import { reload } from "../run/reloading.js";
import { runCommand } from "../run/running.js";
import { Inputs } from "../sources/inputs.js";
import { handleOf } from "./handle.js";
import { DECLARE_AGAIN, REVISION, type SharedCore } from "./shared.js";

/** `inheritance` is for the default registry of a worker thread. */
export function createCore(host: Host, inheritance?: Inheritance): SharedCore {
  const declared = new Declared();
  const state = new State(declared, new Session(declared, host, new Inputs(host), startingMode(host)));
  state.session.isClaimed = !host.terminal;
  if (inheritance) {
    if (isMeantFor(inheritance, host.argv())) inherit(state, inheritance);
    // This thread's own workers get what it has, and so nothing if it inherited nothing.
    shareIfAsked(state);
  }
  /** For the calls by which a program shows that its command line is for us. */
  function claimed(): State {
    state.callersSlot().session.isClaimed = true;
    return state;
  }
  return {
    revision: REVISION,
    remaps: () => declared.program.remap,
    addConfig(config) {
      declared.remap(config);
      declared.addConfig(config, state.session.epoch);
      return handleOf(state, config);
    },
    addProgram: (spec) => declareProgram(claimed(), spec),
    addCommand(spec, config) {
      declared.remap(config);
      declareCommand(claimed(), spec, config);
      return config && handleOf(state, config);
    },
    addHook: (spec) => declareHook(state, spec),
    fail: (error, exitCode, message = error.message) => failCommand(state, message, exitCode),
    abortSignal: processAbortSignal,
    lend: (borrower) => reserve(state)(borrower),
    reserve: () => reserve(state),
    setArgv: (argv) => claimed().slotToChange().session.setArgv(argv),
    currentSettings: () => currentSettings(state.session),
    reload: () => reload(state),
    reset: (options) => resetState(state, options),
    parse(config) {
      config?.[DECLARE_AGAIN]?.();
      const stop = findStop(claimed(), "ordinary");
      if (stop) exitOrThrow(state, stop);
      return config?.get();
    },
    safeParse(config) {
      config?.[DECLARE_AGAIN]?.();
      const error = findStop(claimed(), "safe");
      return error ? { success: false, error } : (config?.safeGet() ?? { success: true, data: undefined });
    },
    run: () => runCommand(claimed()),
    loadCommands: () => loadAllCommands(state),
    rest: () => unclaimed(state.session.bindingForChecks()),
    helpRequested: () => requestOf(declared.table, state.session.bindingForReads())?.reason === "help",
    help: (options) => helpText(state, options),
    describe: () => descriptionOf(state),
  };
}
