// A small app that touches every part of the library that depends on the runtime.
import { defineCommand, defineConfig, defineProgram, describe, run } from "zargs-ts";
import { toMarkdown } from "zargs-ts/docs";
import { fromStandard } from "zargs-ts/standard";

defineProgram({ name: "app", envPrefix: "APP", envFiles: [".env"], configFile: true, responseFiles: true });
const config = defineConfig({
  defaults: { port: 80, host: "", name: "", tags: [] },
  meta: { port: { short: "p", help: "日本語 👍" } },
});
defineCommand({ name: "show", run: () => console.log(JSON.stringify(config.get())) });
const json = () => ({ type: "object", properties: { jobs: { type: "integer" } } });
const standard = { vendor: "app", validate: (value) => ({ value }), jsonSchema: { input: json, output: json } };
const build = defineConfig({ schema: fromStandard({ "~standard": standard }), commands: ["build"] });
defineCommand({ name: "build", run: () => console.log(JSON.stringify(build.get())) });
defineCommand({ name: "docs", run: () => console.log(toMarkdown(describe())) });
run();
