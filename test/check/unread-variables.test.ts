import { expect, test } from "vitest";
import { flag } from "zargs-ts";
import { app } from "../support.js";

const program = {
  envPrefix: "A",
  printConfig: true,
  secretFiles: true,
  envFiles: [".env"],
  configFile: { env: "A_RC" },
};
const SPEC = {
  defaults: {
    limit: flag(1, { aliases: ["pool"], oldNames: ["size"] }),
    port: flag(80, { env: "HTTP_PORT" }),
    none: flag(1, { env: false }),
    key: flag("", { secret: true }),
  },
};
const unread = (name, similar) => `${name} is set, but nothing reads it${similar ? ` (did you mean ${similar}?)` : ""}`;

test.each([
  [{ A_POOL: "hunter2" }, "", [unread("A_POOL", "A_LIMIT")]],
  [{ A_PORT: "hunter2" }, "", [unread("A_PORT", "HTTP_PORT")]],
  [{ A_POOL: "2", A_LIMIT: "3" }, "", []],
  [{ A_PORT: "2" }, "--port 3", []],
  [{ A_POOL: "", A_NONE: "2", A_OTHER: "2" }, "", []],
  [
    { A_POOL: "2", A_NONE: "2", A_KEY_FILE: "", A_SIZE: "", A_RC: "", B: "2" },
    "--print-config",
    [unread("A_POOL", "A_LIMIT"), unread("A_NONE")],
  ],
])("%j with %j warns %j", (env, argv, expected) => {
  const { safeParse, warnings } = app(SPEC, argv, { program, env, files: {} });
  safeParse();
  expect(warnings).toEqual(expected);
});

test.each([
  ["go", []],
  ["go --print-config", [unread("A_LEFT")]],
])("a lazy command may read a variable, and is asked only under --print-config: %s", async (argv, expected) => {
  const load = async () => tool.defineConfig({ defaults: { pool: 0, url: flag(null, { required: true }) } }).get();
  const commands = ["go", { name: "broken", load: () => Promise.reject(new Error("no")) }, { name: "lazy", load }];
  const tool = app({ defaults: { port: 80 } }, argv, {
    program,
    commands,
    env: { A_POOL: "2" },
    files: { ".env": "A_LEFT=1" },
  });
  expect(await tool.run().catch(({ text }) => text)).toMatch(/^go$|^port +80 +default\n$/);
  expect(tool.warnings).toEqual(expected);
});
