import { expect, test } from "vitest";
import { app, codes, failure, issue, values } from "../support.js";

const tied = (dir, more = {}) => ({ defaults: { dir: "", cache: true, dryRun: false }, meta: { dir, ...more } });

test.each(["dryRun", "dry_run", "dry-run"])("the target %s names --dry-run, also in help", (target) => {
  expect(issue(tied({ conflicts: [target] }), "--dir d --dry-run").message).toBe("--dir cannot be used with --dry-run");
  expect(app(tied({ conflicts: [target] })).help()).toContain("[not with: --dry-run]");
});

test.each(["no-cache", "noCache"])("the target %s is that switch given as false", (target) => {
  const spec = tied({ conflicts: [target] });
  expect(issue(spec, "--dir d --no-cache").message).toBe("--dir cannot be used with --no-cache");
  expect(codes(spec, "--dir d", { env: { A_CACHE: "0" }, program: { envPrefix: "A" } })).toEqual(["conflict"]);
  expect(values(spec, "--dir d --cache").dir).toBe("d");
  expect(issue(tied({ requires: [target] }), "--dir d").message).toBe("--dir also needs --no-cache");
  expect(values(tied({ requires: [target] }), "--dir d --no-cache").dir).toBe("d");
});

test.each(["pretend", "dryRun", "no-cache"])("under a prefix, the target %s follows its field", (target) => {
  const spec = { ...tied({ conflicts: [target] }, { dryRun: { aliases: ["pretend"] } }), prefix: "p" };
  expect(codes(spec, "--p-dir d --p-dry-run --no-p-cache")).toEqual(["conflict"]);
});

test("a switch meets a requires when it is on", () => {
  const spec = tied({ requires: ["cache"] });
  expect(values(spec, "--dir d").dir).toBe("d");
  expect(codes(spec, "--dir d --no-cache")).toEqual(["missing-dependency"]);
  expect(codes(tied({ requires: ["dryRun"] }), "--dir d")).toEqual(["missing-dependency"]);
});

test("the config's own default decides that, or else every sharer's", () => {
  const [on, off] = [true, false].map((cache) => ({ defaults: { cache } }));
  const asker = { defaults: { dir: "" }, meta: { dir: { requires: ["cache"] } } };
  expect(values([tied({ requires: ["cache"] }), off], "--dir d").dir).toBe("d");
  expect(values([asker, on, on], "--dir d").dir).toBe("d");
  expect(codes([asker, on, off], "--dir d")).toEqual(["missing-dependency"]);
});

test("a printed config leaves out the default of a target, however it is spelt", () => {
  const { text } = failure(tied({ conflicts: ["dryRun", "noCache"] }), "--dir d --print-config=json", {
    program: { printConfig: true },
  });
  expect(JSON.parse(text)).toEqual({ dir: "d" });
});

test("a message has the spelling that was typed, and the issue the long name", () => {
  const spec = {
    defaults: { port: 1, tags: [0] },
    meta: { port: { short: "p", aliases: ["listen", "port"] }, tags: { short: "t" } },
  };
  expect(issue(spec, "-p x")).toMatchObject({
    message: expect.stringMatching(/^-p: /),
    flag: "--port",
    source: { name: "--port" },
  });
  expect(issue(spec, "--listen x").message).toMatch(/^--listen: /);
  expect(issue(spec, "--tags x -t 1").message).toMatch(/^--tags: /);
});

test("a conflict with the --no- form of a flag with a value fires only if that form comes last", () => {
  const spec = {
    defaults: { retry: false, timeout: 5 },
    meta: { retry: { conflicts: ["no-timeout"] }, timeout: { negated: "0" } },
  };
  expect(codes(spec, "--retry --no-timeout")).toEqual(["conflict"]);
  expect(values(spec, "--retry --no-timeout --timeout 9")).toEqual({ retry: true, timeout: 9 });
});
