// `npm run bench` runs every section; `npm run bench cold kernel` runs those.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { arg, parse } from "zargs-ts";

const SECTIONS = ["cold", "warm", "growth", "types", "lines", "kernel", "planets", "service"];
const { sections } = parse({ defaults: { sections: arg(SECTIONS, { choices: SECTIONS }) } });

console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const section of sections) {
  const folder = mkdtempSync(join(tmpdir(), "zargs-bench-"));
  try {
    await (await import(`./${section}.mjs`)).default(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
