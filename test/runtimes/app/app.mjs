// A small app that touches every part of the library that depends on the runtime.
import { defineCommand, defineConfig, defineProgram, describe, run } from "zargs-ts";
import { toMarkdown } from "zargs-ts/docs";

defineProgram({ name: "app", envPrefix: "APP", configFile: true, responseFiles: true });
const config = defineConfig({
  defaults: { port: 80, host: "", name: "", tags: [] },
  meta: { port: { short: "p", help: "日本語 👍" } },
});
defineCommand({ name: "show", run: () => console.log(JSON.stringify(config.get())) });
defineCommand({ name: "docs", run: () => console.log(toMarkdown(describe())) });
run();
