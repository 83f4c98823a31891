// A real process that a test talks to. It waits for output, and never for a time.
import { spawn } from "node:child_process";
import { once } from "node:events";

export function start(command, args, options) {
  const child = spawn(command, args, { timeout: 60_000, killSignal: "SIGKILL", ...options });
  const text = { stdout: "", stderr: "" };
  for (const name of Object.keys(text)) {
    child[name].setEncoding("utf8").on("data", (chunk) => {
      text[name] += chunk;
      child.emit("printed");
    });
  }
  /** `end` is its status, or the name of the signal that it died of. */
  const ended = once(child, "close").then(([status, signal]) => ({ end: signal ?? status, ...text }));
  return {
    child,
    ended,
    /** Resolves to the match. */
    async printed(pattern) {
      for (let isOver = false; ; ) {
        const match = (text.stdout + text.stderr).match(pattern);
        if (match) return match;
        if (isOver) throw new Error(`it ended without printing ${pattern}:\n${text.stdout}${text.stderr}`);
        isOver = await Promise.race([once(child, "printed").then(() => false), ended.then(() => true)]);
      }
    },
  };
}
