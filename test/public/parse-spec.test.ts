import { expect, test, vi } from "vitest";
import { arg, createRegistry, flag } from "zargs-ts";
import * as z from "zod";
import { caught, script } from "../support.js";

test("parse(spec) and safeParse(spec) declare the config, beside the others", () => {
  const registry = createRegistry({ argv: ["Ada", "--n", "2", "--loud"] });
  const other = registry.defineConfig({ defaults: { loud: false } });
  expect(registry.safeParse({ defaults: { name: arg() } }).error.issues[0].code).toBe("unknown-flag");
  expect(registry.parse({ schema: z.object({ n: z.int() }) })).toEqual({ n: 2 });
  expect(other.get()).toEqual({ loud: true });
});

test("after a reset the fields stay declared, until the next call takes their place", () => {
  const parse = vi.fn(Number);
  const registry = createRegistry({ argv: ["a"] });
  const main = () => registry.parse({ defaults: { name: arg(), n: flag("1", { parse }) } });
  main();
  registry.reset({ argv: ["b", "--n=2"] });
  expect(registry.help()).toContain("--n <text>");
  expect(main()).toEqual({ name: "b", n: 2 });
  expect(parse.mock.calls).toEqual([["1"], ["2"]]);
  registry.reset({ argv: ["--n"] });
  expect(registry.parse({ defaults: { n: false } })).toEqual({ n: true });
});

test("a bad spec is thrown by both, and changes nothing", () => {
  const registry = createRegistry();
  registry.parse({ defaults: { n: 1 } });
  registry.reset();
  for (const call of [registry.parse, registry.safeParse])
    for (const bad of [{}, { defaults: { help: 1 } }, ["--n"], "n", null])
      expect(caught(() => call(bad)).name).toBe("DefinitionError");
  expect(registry.help()).toContain("--n <number>");
});

test("a collision and a stack name the caller's line", () => {
  const { stdout } = script(`import { parse, safeParse } from "zargs-ts";
safeParse({ defaults: { n: 1 } });
try { parse({ defaults: { n: "" } }); } catch ({ stack }) { console.log(stack.match(/app.js:\\d|zargs-ts.dist/g).join()); }`);
  expect(stdout).toBe("app.js:2,app.js:3,app.js:3\n");
});
