// The default registry's host: the process's argv, variables and exit.

import { escapeControls } from "../text/echo.js";
import type { Host } from "./host.js";
import { hasColor, report, write } from "./terminal.js";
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
  const script = (hasScript() ? process.argv[1] : isPackagedElectron() && process.argv[0]) || "program";
  return script.replace(/^.*[\\/]/s, "").replace(/\.([cm]?[jt]s|exe)$/, "");
}

function finish(text: string): never {
  const failure = write(1, text);
  if (failure) write(2, `${scriptName()}: cannot write to stdout (${failure})\n`);
  return process.exit(failure ? 1 : 0);
}

export function processHost(): Host {
  return {
    argv: () => process.argv.slice(hasScript() ? 2 : 1),
    env: () => process.env,
    cwd: () => process.cwd(),
    name: scriptName,
    shareWithWorkers,
    warn: (message, name) => write(2, report(name, [message], 33)),
    terminal: {
      style(name) {
        const stream = process[name];
        return { width: (stream.isTTY && stream.columns) || 80, color: hasColor(stream) };
      },
      async flush() {
        for (const stream of [process.stdout, process.stderr]) {
          if (stream.writableLength) await new Promise((resolve) => stream.write("", resolve));
        }
      },
      fail({ name, lines, details, helpCommand, exitCode }) {
        write(
          2,
          `${report(name, lines, 31)}${details && `\n${details}\n`}Try '${escapeControls(helpCommand)} --help'.\n`,
        );
        return process.exit(exitCode);
      },
      finish(exit, pending) {
        if (!pending) return finish(exit.text);
        // Nothing can wait inside `parse()`. Throwing keeps the program from running on meanwhile.
        process.on("uncaughtException", () => {});
        pending.then(finish);
        throw exit;
      },
    },
  };
}
