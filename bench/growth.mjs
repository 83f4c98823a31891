import { execFileSync } from "node:child_process";
import { interleave, median, printTable } from "./stats.mjs";

export default async function growth() {
  const rows = [];
  for (const [workload, size] of Object.entries({
    arguments: 20_000,
    modules: 200,
    commands: 200,
    sections: 30,
    secrets: 40,
    "flags reloaded": 400,
    "flags in a JSON Schema": 100,
  })) {
    const sizes = [size, 10 * size, 100 * size];
    const task = (n) => () =>
      JSON.parse(execFileSync(process.execPath, ["--expose-gc", "bench/growth-child.mjs", workload, String(n)]));
    const samples = await interleave(11, Object.fromEntries(sizes.map((n) => [n, task(n)])));
    const of = (n, key) => median(samples[n].map((sample) => sample[key]));
    const times = (n, key) => (n === size ? "" : of(n, key) / of(n / 10, key));
    for (const n of sizes)
      rows.push([`${n.toLocaleString("en")} ${workload}`, of(n, "ms"), times(n, "ms"), of(n, "mb"), times(n, "mb")]);
  }
  printTable("Growth", ["Input", "ms", "Times the row above", "MB kept", "Times the row above"], rows);
}
