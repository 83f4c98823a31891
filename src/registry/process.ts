// The only file that knows argv, stdout and exit.

import { escapeControls } from "../text/echo.js";
import { type Piece, wrap } from "../text/wrap.js";
import type { Host } from "./host.js";

/** Under `node -e` and in the REPL, argv has no script entry. */
function hasScript(): boolean {
  const evaluates = (option: string): boolean =>
    ["-e", "-p", "-pe", "--eval", "--print"].includes(option.split("=", 1)[0] as string);
  if (!process.execArgv.some(evaluates)) return true;
  // A worker inherits those options, but its argv always has the entry.
  return !process.getBuiltinModule("node:worker_threads").isMainThread;
}

function scriptName(): string {
  const script = (hasScript() && process.argv[1]) || "program";
  return script.replace(/^.*[\\/]/s, "").replace(/\.[cm]?[jt]s$/, "");
}

function hasColor(stream: { isTTY?: boolean }): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return !NO_COLOR && TERM !== "dumb" && !!stream.isTTY;
}

/** `process.exit` cuts off what a stream has not yet written, so this waits for a slow reader itself. */
function write(fd: 1 | 2, text: string): void {
  const { writeSync } = process.getBuiltinModule("node:fs");
  const stream = fd === 1 ? process.stdout : process.stderr;
  // A Windows console garbles UTF-8 bytes, and a terminal's stream does not need the wait.
  if (stream.isTTY && process.platform === "win32") return void stream.write(text);
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(fd, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE" || code === "ECONNRESET" || code === "EBADF" || (fd === 2 && code !== "EAGAIN")) return;
      if (code !== "EAGAIN") {
        write(2, `${scriptName()}: cannot write to stdout (${code})\n`);
        process.exit(1);
      }
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** A terminal would break a long line in the middle of a word. A pipe gets each message on one line. */
function report(name: string, lines: readonly string[], color: number): string {
  const { stderr } = process;
  const paint = (text: string): string => (hasColor(stderr) ? `\x1b[1;${color}m${text}\x1b[0m` : text);
  const width = stderr.isTTY && stderr.columns > 20 ? stderr.columns - 2 : Number.POSITIVE_INFINITY;
  const prefix = { text: `${escapeControls(name)}:`, paint };
  // Splitting only at single spaces keeps the others, which are part of a value.
  const pieces = (line: string): Piece[] => line.split(/(?<=\S) (?=\S)/).map((text) => ({ text }));
  return lines.map((line) => `${wrap([prefix, ...pieces(line)], width).join("\n  ")}\n`).join("");
}

function finish(text: string): never {
  write(1, text);
  return process.exit(0);
}

export function processHost(): Host {
  return {
    argv: () => process.argv.slice(hasScript() ? 2 : 1),
    env: () => process.env,
    cwd: () => process.cwd(),
    name: scriptName,
    warn: (message, name) => write(2, report(name, [message], 33)),
    terminal: {
      style: () => ({ width: (process.stdout.isTTY && process.stdout.columns) || 80, color: hasColor(process.stdout) }),
      fail(error, name, command) {
        write(2, `${report(name, error.message.split("\n"), 31)}Try '${escapeControls(command)} --help'.\n`);
        return process.exit(2);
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
