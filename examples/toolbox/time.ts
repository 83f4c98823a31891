import { spawn } from "node:child_process";
import { constants } from "node:os";
import { abortSignal, rest } from "zargs-ts";

/** On Ctrl-C or SIGTERM the child is ended, and waited for, so that it does not outlive the tool. */
function statusOf(program: string): Promise<number> {
  return new Promise((resolve, reject) => {
    spawn(program, rest(), { stdio: "inherit", signal: abortSignal() })
      .on("error", (error) => error.name === "AbortError" || reject(error))
      .on("close", (status, signal) => resolve(signal ? 128 + constants.signals[signal] : Number(status)));
  });
}

export default async function time({ program, runs }: { program: string; runs: number }): Promise<void> {
  let done = 0;
  do {
    const start = performance.now();
    process.exitCode = await statusOf(program);
    console.error(`${((performance.now() - start) / 1000).toFixed(3)} s`);
  } while (++done < runs && !process.exitCode && !abortSignal().aborted);
}
