// `forgetDeclarations`, as it is met in a project's own tests.
import { join } from "node:path";
import { expect, test } from "vitest";
import { app, node, project, ROOT } from "../support.js";

const APP = `import { defineCommand, defineHook, defineProgram } from "zargs-ts";
import { shared } from "shared";
defineProgram({ name: "app", envPrefix: "APP" });
defineHook({ before: () => (globalThis.hookCalls += 1) });
defineCommand({ name: "go", defaults: { n: 1 }, run: ({ n }) => n + shared.get().extra });`;

const TESTS = `import { beforeEach, expect, test, vi } from "vitest";
import { describe, reset, run } from "zargs-ts";
import { shared } from "shared";

beforeEach(() => void vi.resetModules());

test.each([1, 2, 3])("round %i", async (n) => {
  reset({ argv: ["go", "--n", String(n)], env: { APP_EXTRA: "10" }, exit: false, forgetDeclarations: true });
  expect(describe()).toMatchObject({ commands: [], configs: [] });
  globalThis.hookCalls = 0;
  await import("./app.js");
  expect([await run(), globalThis.hookCalls, shared.get()]).toEqual([n + 10, 1, { extra: 10 }]);
});`;

test("a module with a command, a hook and the program loads again under vi.resetModules()", () => {
  const cwd = project(
    {
      "app.js": APP,
      "app.test.js": TESTS,
      "node_modules/shared/package.json": '{"type":"module"}',
      "node_modules/shared/index.js":
        'import { defineConfig } from "zargs-ts"; export const shared = defineConfig({ defaults: { extra: 0 } });',
    },
    ["vitest"],
  );
  const { stdout } = node([join(ROOT, "node_modules/vitest/vitest.mjs"), "run"], { cwd, env: { NO_COLOR: "1" } });
  expect(stdout).toMatch(/Tests +3 passed \(3\)/);
});

test("parse() declares an old handle's config before it checks", () => {
  const { reset, parse, config } = app([
    { defaults: { ttl: 1 } },
    { defaults: { url: "" }, meta: { url: { required: true } } },
  ]);
  reset({ argv: ["--ttl", "5"], forgetDeclarations: true });
  expect(parse(config)).toEqual({ ttl: 5 });
});
