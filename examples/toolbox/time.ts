import { spawnSync } from "node:child_process";
import { constants } from "node:os";
import { rest } from "zargs-ts";

export default function time({ program, runs }: { program: string; runs: number }): void {
  let done = 0;
  do {
    const start = performance.now();
    const { error, status, signal } = spawnSync(program, rest(), { stdio: "inherit" });
    if (error) throw error;
    console.error(`${((performance.now() - start) / 1000).toFixed(3)} s`);
    process.exitCode = signal ? 128 + constants.signals[signal] : Number(status);
  } while (++done < runs && !process.exitCode);
}
