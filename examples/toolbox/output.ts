import { defineConfig, flag } from "zargs-ts";

// With no `commands`, a config is global.
const output = defineConfig({
  name: "output",
  defaults: { json: flag(false, { short: "j", help: "Print JSON instead of columns" }) },
});

export function print(rows: readonly Record<string, string | number>[]): void {
  if (output.get().json) console.log(JSON.stringify(rows, null, 2));
  else for (const row of rows) console.log(Object.values(row).map(cell).join("\t"));
}

/** A file's name may hold characters that a terminal would act on. */
function cell(value: string | number): string {
  return String(value).replace(/\p{Cc}/gu, "?");
}
