// Writes to stdout and stderr.

import { consoleNeedsStream, deno, mayReadVariable } from "../platform.js";
import { escapeControls } from "../text/echo.js";
import { withoutStyles } from "../text/styles.js";
import { type Piece, wrap } from "../text/wrap.js";

function colorVariable(variable: string): string | undefined {
  if (mayReadVariable(variable)) return process.env[variable];
  return variable === "NO_COLOR" && deno()?.noColor ? "1" : undefined;
}

/** As Node decides it. */
export function hasColor(stream: { isTTY?: boolean }): boolean {
  const forced = colorVariable("FORCE_COLOR");
  if (forced !== undefined) return ["", "1", "2", "3", "true"].includes(forced);
  return (
    !!stream.isTTY &&
    !colorVariable("NO_COLOR") &&
    !colorVariable("NODE_DISABLE_COLORS") &&
    colorVariable("TERM") !== "dumb"
  );
}

/**
 * `process.exit` cuts off what a stream has not yet written, so this waits for a slow reader itself.
 * Returns the code of the error, if the text cannot be written although somebody may be reading.
 */
export function write(fd: 1 | 2, text: string): string | undefined {
  const { writeSync } = process.getBuiltinModule("node:fs");
  const stream = fd === 1 ? process.stdout : process.stderr;
  // A terminal's stream does not need the wait.
  if (stream.isTTY && consoleNeedsStream()) return void stream.write(text);
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(fd, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE" || code === "ECONNRESET" || code === "EBADF") return undefined;
      if (code !== "EAGAIN") return code;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
  return undefined;
}

/** A terminal would break a long line in the middle of a word. A pipe gets each line as it is. */
export function report(name: string, messages: readonly string[], color: number): string {
  const { stderr } = process;
  const isColored = hasColor(stderr);
  const paint = (text: string): string => (isColored ? `\x1b[1;${color}m${text}\x1b[0m` : text);
  const width = stderr.isTTY && stderr.columns > 20 ? stderr.columns - 2 : Number.POSITIVE_INFINITY;
  const prefix = { text: `${escapeControls(name)}:`, paint };
  // Splitting only at single spaces keeps the others, which are part of a value.
  const pieces = (line: string): Piece[] => line.split(/(?<=\S) (?=\S)/).map((text) => ({ text }));
  const layOut = (line: string, at: number): string =>
    `${wrap([...(at ? [] : [prefix]), ...pieces(line)], width).join("\n  ")}\n`;
  return messages.flatMap((message) => (isColored ? message : withoutStyles(message)).split("\n").map(layOut)).join("");
}

/** Waits until what the program has printed is written. Ending the process earlier would cut it off in a pipe. */
export async function flush(): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    if (!stream.writableLength) continue;
    while (stream.writableCorked) stream.uncork();
    // If the reader has gone, the error that ends the run is still the one to report.
    const ignore = (): void => {};
    stream.on("error", ignore);
    const error = await new Promise((resolve) => stream.write("", resolve));
    if (!error) stream.off("error", ignore);
  }
}
