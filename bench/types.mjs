import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { interleave, median, printTable } from "./stats.mjs";

const fields = (c, value) => Array.from({ length: 10 }, (_, f) => `c${c}f${f}: ${value(f)}`).join(", ");
const plain = (f) => ["1", '"a"', "false", '["a"]'][f % 4];
const zod = (f) => ["z.int().default(1)", "z.string().optional()", "z.boolean()", "z.array(z.string())"][f % 4];
const meta = (c) => `meta: { ${fields(c, () => '{ help: "x" }')} }`;
const FORMS = {
  flag: (c) => `defaults: { ${fields(c, (f) => `flag(${plain(f)}, { help: "x" })`)} }`,
  meta: (c) => `defaults: { ${fields(c, plain)} }, ${meta(c)}`,
  schema: (c) => `schema: z.object({ ${fields(c, zod)} }), ${meta(c)}`,
};

/** tsc fails on "excessively deep", and on a field that does not come out as a number. */
function source(form, configs) {
  const lines = Array.from(
    { length: configs },
    (_, c) => `export const n${c}: number = defineConfig({ ${FORMS[form](c)} }).get().c${c}f0;`,
  );
  return [
    'import { defineConfig, flag } from "zargs-ts";',
    form === "schema" ? 'import * as z from "zod";' : "",
    ...lines,
  ].join("\n");
}

export default async function types(folder) {
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("."), join(folder, "node_modules/zargs-ts"));
  symlinkSync(resolve("node_modules/zod"), join(folder, "node_modules/zod"));
  const tasks = {};
  for (const form of Object.keys(FORMS)) {
    for (const configs of [1, 200]) {
      const file = `${form}${configs}.mts`;
      writeFileSync(join(folder, file), source(form, configs));
      tasks[`${form}, ${configs * 10} fields`] = () => {
        const began = performance.now();
        const options = ["--strict", "--noEmit", "--skipLibCheck", "--module", "nodenext", "--lib", "es2023"];
        execFileSync(resolve("node_modules/.bin/tsc"), [...options, file], { cwd: folder, stdio: "inherit" });
        return (performance.now() - began) / 1000;
      };
    }
  }
  const samples = await interleave(3, tasks);
  printTable(
    "A whole run of tsc",
    ["Form", "Seconds"],
    Object.keys(tasks).map((name) => [name, median(samples[name])]),
  );
}
