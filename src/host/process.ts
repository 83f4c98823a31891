// The default registry's host: the process's argv, variables and exit.

import { startsThroughShim } from "../platform.js";
import { escapeControls } from "../text/echo.js";
import { binNameOf } from "./bin-name.js";
import { onCrash } from "./crashes.js";
import type { Host, Terminal } from "./host.js";
import { isInterrupted, watchSignals, watchStdout } from "./signals.js";
import { flush, hasColor, report, write } from "./terminal.js";
import { shareWithWorkers } from "./threads.js";

function isPackagedElectron(): boolean {
  return (
    !!process.versions.electron &&
    !(process as { defaultApp?: boolean }).defaultApp &&
    !process.env.ELECTRON_RUN_AS_NODE
  );
}

/** Under `node -e`, in the REPL and in a packaged Electron app, argv has no script entry. */
function hasScript(): boolean {
  const evaluates = (option: string): boolean =>
    ["-e", "-p", "-pe", "--eval", "--print"].includes(option.split("=", 1)[0] as string);
  if (!process.execArgv.some(evaluates) && !isPackagedElectron()) return true;
  // A worker looks the same, but its argv always has the entry.
  return !process.getBuiltinModule("node:worker_threads").isMainThread;
}

function scriptName(): string {
  const script = hasScript() ? process.argv[1] : undefined;
  const file = script || (isPackagedElectron() && process.argv[0]) || "program";
  return (
    (script && startsThroughShim() && binNameOf(script)) ||
    file.replace(/^.*[\\/]/s, "").replace(/\.([cm]?[jt]s|exe)$/, "")
  );
}

type Write = typeof write;

function terminalOf(write: Write): Terminal {
  function finish(text: string): never {
    const failure = write(1, text);
    if (failure) write(2, `${scriptName()}: cannot write to stdout (${failure})\n`);
    return process.exit(failure ? 1 : 0);
  }
  return {
    style(name) {
      const stream = process[name];
      return { width: (stream.isTTY && stream.columns) || 80, color: hasColor(stream) };
    },
    flush,
    fail({ name, messages, details = "", helpCommand, exitCode }) {
      const hint = helpCommand === undefined ? "" : `Try '${escapeControls(helpCommand)} --help'.\n`;
      write(2, `${report(name, messages, 31)}${details && `\n${details}\n`}${hint}`);
      return process.exit(exitCode);
    },
    finish(exit, pending) {
      if (!pending) return finish(exit.text);
      // Nothing can wait inside `parse()`. Throwing keeps the program from running on meanwhile.
      const ignore = (): void => {};
      process.on("uncaughtException", ignore);
      pending.then((text) => {
        process.off("uncaughtException", ignore);
        finish(text);
      });
      throw exit;
    },
  };
}

/** `output` takes the place of the process's stdout and stderr. */
export function processHost(output: Write = write): Host {
  return {
    argv: () => process.argv.slice(hasScript() ? 2 : 1),
    env: () => process.env,
    cwd: () => process.cwd(),
    name: scriptName,
    shareWithWorkers,
    warn: (message, name) => output(2, report(name, [message], 33)),
    terminal: terminalOf(output),
    isEnding: isInterrupted,
    listeners: { watchSignals, watchStdout, onCrash },
  };
}
