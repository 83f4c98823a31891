export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Runs each task once a round, in turning order, so that a busy moment hits them all alike. */
export async function interleave(rounds, tasks) {
  const names = Object.keys(tasks);
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (let i = 0; i < names.length; i++) {
      const name = names[(i + round) % names.length];
      samples[name].push(await tasks[name]());
    }
  }
  return samples;
}

export function printTable(title, header, rows) {
  const text = (cell) => (typeof cell === "number" ? cell.toFixed(cell >= 100 ? 0 : cell >= 10 ? 1 : 2) : cell);
  const lines = [header, header.map(() => "---"), ...rows].map((row) => `| ${row.map(text).join(" | ")} |`);
  console.log(`\n${title}\n\n${lines.join("\n")}`);
}
