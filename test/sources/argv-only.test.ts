import { expect, test } from "vitest";
import { toJsonSchema } from "zargs-ts/docs";
import * as z from "zod";
import { withBoth } from "../public/copies.js";
import { app, caught, failure, issue, values } from "../support.js";

const program = { envPrefix: "A", envFiles: [".env"], configFile: { search: ["c"] }, printConfig: true };
const spec = { defaults: { force: false, port: 1 }, meta: { force: { argvOnly: true } } };
const file = (settings, more) => ({ program, files: { c: JSON.stringify(settings) }, ...more });

test.each([spec, { schema: z.object({ force: z.boolean().meta({ argvOnly: true }) }) }])(
  "only argv sets it: %#",
  (each) => {
    expect(values(each, "", { program, env: { A_FORCE: "1" }, files: { ".env": "A_FORCE=1" } }).force).toBe(false);
    expect(values(each, "--force", { program }).force).toBe(true);
    expect(app(each, "", file({ force: true })).config.get().force).toBe(false);
    expect(issue(each, "", file({ force: true }))).toMatchObject({
      code: "config-file",
      message: 'c:1: "force" can only be given on the command line; remove it from the file',
    });
  },
);

test("another command's flag may read the key, also a lazy one's, but not from this command's section", async () => {
  const drop = { name: "drop", ...spec, run: ({ force }) => force };
  const load = async () => registry.defineConfig({ commands: ["sync"], defaults: { force: false } }).get;
  const registry = app([], "drop", file({ force: true }, { commands: [drop, { name: "sync", load }] }));
  expect(await registry.run()).toBe(false);
  const commands = [drop, { name: "sync", defaults: { force: false } }];
  expect(issue([], "drop", file({ $commands: { drop: { force: true } } }, { commands })).message).toContain(
    "command line",
  );
});

test("it is no suggestion for a key, and is left out of what is written for a file", () => {
  expect(issue(spec, "", file({ forse: true })).message).toBe('c:1: unknown key "forse"');
  expect(JSON.parse(failure(spec, "--force --print-config=json", { program }).text)).toEqual({ port: 1 });
  const { describe, help } = app(spec, "", { program });
  expect(Object.keys(toJsonSchema(describe()).properties)).toEqual(["$schema", "port"]);
  expect(describe().flags[0]).toMatchObject({ argvOnly: true, env: [] });
  expect(help()).toMatch(/--force +\(command line only\)/);
});

test("conflicts and requires find it under any spelling", () => {
  const meta = { dropAll: { argvOnly: true }, safe: { conflicts: ["dropAll"] }, yes: { requires: ["drop_all"] } };
  const related = { defaults: { dropAll: false, safe: false, yes: false }, meta };
  expect(issue(related, "--safe --drop-all").code).toBe("conflict");
  expect(values(related, "--yes --drop-all").yes).toBe(true);
});

test("it cannot go with env, and configs that share a flag must agree on it", () => {
  const withEnv = { ...spec, meta: { force: { argvOnly: true, env: "FORCE" } } };
  expect(caught(() => app(withEnv)).code).toBe("invalid-definition");
  expect(values([spec, { ...spec, env: false }], "--force").force).toBe(true);
  expect(caught(() => app([spec, { defaults: { force: false } }])).message).toMatch(/--force .*argvOnly/);
});

test.each(["defineConfig({", 'defineCommand({ name: "x", run() {},'])("an older core is refused it: %s", (call) => {
  const body = `try { guest.${call} ...${JSON.stringify(spec)} }); } catch (error) { console.log(error.message); }`;
  expect(withBoth(["43ebad2", "current"], body).stdout).toMatch(/older copy.*"argvOnly"/);
});
