import { spawnSync } from "node:child_process";
import { constants } from "node:os";
import { defineConfig, rest } from "zargs-ts";

const config = defineConfig({
  name: "time",
  commands: ["time"],
  defaults: { program: "", runs: 1 },
  meta: {
    program: { positional: true, required: true, env: false, help: "What to run. All that follows is its own" },
    runs: { short: "n", type: "integer", help: "How often to run it, at least once" },
  },
});

export default function time(): void {
  const { program, runs } = config.get();
  let done = 0;
  do {
    const start = performance.now();
    const { error, status, signal } = spawnSync(program, rest(), { stdio: "inherit" });
    if (error) throw error;
    console.error(`${((performance.now() - start) / 1000).toFixed(3)} s`);
    process.exitCode = signal ? 128 + constants.signals[signal] : Number(status);
  } while (++done < runs && !process.exitCode);
}
