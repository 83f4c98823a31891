// Writing to stdout and stderr, so that text is never cut short in silence.
import { fstatSync, writeFileSync } from "node:fs";
import { causeOf, note } from "./messages.js";

type Name = "stdout" | "stderr";

function lost(name: Name, error: unknown): void {
  // Whoever reads the output may stop early, as `head` does.
  if ((error as NodeJS.ErrnoException | null)?.code === "EPIPE") return;
  note(`cannot write to ${name}: ${causeOf(error)}`);
  process.exitCode = 1;
}

/** Without a listener, a failed write would end the run. A notice is not worth that, and `print` hears of its own. */
export function survivePipeErrors(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
}

/** On Windows, a handle may allow writing but no look at what it is. */
function isFile(fd: number): boolean {
  try {
    return fstatSync(fd).isFile();
  } catch {
    return false;
  }
}

export function print(name: Name, text: string): void {
  const stream = process[name];
  if (!text) return;
  try {
    // To a file, Node's stream makes one write, and does not look at how much of it was taken.
    if (isFile(stream.fd)) writeFileSync(stream.fd, text);
    else stream.write(text, (error) => error && lost(name, error));
  } catch (error) {
    lost(name, error);
  }
}
