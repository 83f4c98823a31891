import { createRegistry } from "zargs-ts";
import { ARGV, check, defaultsSpec, PROGRAMS } from "./programs.mjs";
import { interleave, median, printTable } from "./stats.mjs";

const ROUNDS = 61;
const BATCH_MS = 20;

/** Microseconds a call. */
function timed(name, task) {
  return () => {
    const began = performance.now();
    let calls = 0;
    let values;
    for (; performance.now() - began < BATCH_MS; calls += 20) for (let i = 0; i < 20; i++) values = task();
    const elapsed = performance.now() - began;
    check(name, values);
    return (1000 * elapsed) / calls;
  };
}

async function compare(title, tasks, baseline) {
  const samples = await interleave(
    ROUNDS,
    Object.fromEntries(Object.entries(tasks).map(([name, task]) => [name, timed(name, task)])),
  );
  const rows = Object.keys(tasks).map((name) => [
    name,
    median(samples[name]),
    median(samples[name]) / median(samples[baseline]),
  ]);
  printTable(title, ["Parser", "µs", `Of ${baseline}`], rows);
}

export default async function warm() {
  const kept = createRegistry();
  const config = kept.defineConfig(defaultsSpec());
  const fresh = {
    "zargs-ts"() {
      const registry = createRegistry({ argv: ARGV });
      return registry.parse(registry.defineConfig(defaultsSpec()));
    },
  };
  const again = {
    "zargs-ts"() {
      kept.reset({ argv: ARGV });
      return kept.parse(config);
    },
  };
  for (const [name, { load, declare, isAsync }] of Object.entries(PROGRAMS)) {
    if (name.startsWith("zargs-ts") || name.endsWith("by require") || isAsync) continue;
    const library = await import(load[0]);
    const parse = declare(library);
    fresh[name] = () => declare(library)(ARGV);
    again[name] = () => parse(ARGV);
  }
  await compare("Warm: declare and parse", fresh, "commander 15");
  await compare("Warm: parse again", again, "parseArgs");
}
