// One size of one workload, in a fresh process with --expose-gc.
import assert from "node:assert/strict";
import { createRegistry } from "zargs-ts";
import { toJsonSchema } from "zargs-ts/docs";
import * as z from "zod";

const WORKLOADS = {
  arguments(size) {
    const argv = Array.from({ length: size / 4 }, (_, i) => ["--tag", `t${i}`, "-v", `file${i}`]).flat();
    return () => {
      const registry = createRegistry({ argv });
      const meta = { verbose: { short: "v", count: true }, files: { positional: true } };
      const { tag, verbose, files } = registry.parse(
        registry.defineConfig({ defaults: { tag: [], verbose: 0, files: [] }, meta }),
      );
      assert.deepEqual([tag.length, verbose, files.at(-1)], [size / 4, size / 4, `file${size / 4 - 1}`]);
      return registry;
    };
  },
  modules(size) {
    // Every module shares --verbose, and is given one flag of its own, so argv grows too.
    const argv = Array.from({ length: size }, (_, i) => [`--m${i}-f0`, String(i)]).flat();
    const specs = Array.from({ length: size }, (_, i) => ({
      name: `m${i}`,
      defaults: { verbose: false, ...Object.fromEntries(Array.from({ length: 9 }, (_, f) => [`m${i}-f${f}`, -1])) },
    }));
    return () => {
      const registry = createRegistry({ argv: ["--verbose", ...argv] });
      for (const [i, spec] of specs.entries()) assert.equal(registry.defineConfig(spec).get()[`m${i}-f0`], i);
      registry.parse();
      return registry;
    };
  },
  commands(size) {
    // Every command has a --format, a --force and a positional of its own, and is read as soon as it is declared.
    const meta = { file: { positional: true }, force: { short: "f" } };
    return () => {
      const registry = createRegistry({ argv: ["c0", "--format", "csv"] });
      for (let i = 0; i < size; i++) registry.defineCommand({ name: `c${i}`, run() {} });
      for (let i = 0; i < size; i++) {
        const config = registry.defineConfig({
          commands: [`c${i}`],
          defaults: { format: "", force: false, file: "" },
          meta,
        });
        assert.equal(config.get().format, i ? "" : "csv");
      }
      registry.parse();
      return registry;
    };
  },
  sections(size) {
    // A config file has a section for each lazy command, so every one is loaded to check its keys.
    const names = Array.from({ length: size }, (_, i) => `c${i}`);
    const config = { $commands: Object.fromEntries(names.map((name) => [name, { [`${name}-level`]: 1 }])) };
    return async () => {
      const registry = createRegistry({ argv: ["c0"] });
      registry.defineProgram({ configFile: { loader: () => ({ config, filepath: "app.json" }) } });
      for (const name of names) {
        const load = async () => {
          const own = registry.defineConfig({ commands: [name], defaults: { [`${name}-level`]: 0 } });
          return { default: own.get };
        };
        registry.defineCommand({ name, load });
      }
      assert.deepEqual(await registry.run(), { "c0-level": 1 });
      return registry;
    };
  },
  "flags in a JSON Schema"(size) {
    const registry = createRegistry();
    registry.defineConfig({
      defaults: Object.fromEntries(Array.from({ length: size }, (_, i) => [`m${i >> 3}-f${i}`, 1])),
    });
    const description = registry.describe();
    return () => {
      const schema = toJsonSchema(description);
      assert.equal(Object.keys(schema.properties).length, size + 1);
      return schema;
    };
  },
  "flags reloaded"(size) {
    // Each module has 10 flags, all set in one file, and every other module's change.
    const registry = createRegistry();
    const names = Array.from({ length: size }, (_, i) => `m${Math.floor(i / 10)}-f${i}`);
    let round = 0;
    const settings = () => Object.fromEntries(names.map((name, i) => [name, i % 20 < 10 ? round : 0]));
    registry.defineProgram({
      envPrefix: "APP",
      configFile: { loader: () => ({ config: settings(), filepath: "app.json" }) },
    });
    for (let i = 0; i < size; i += 10)
      registry.defineConfig({ defaults: Object.fromEntries(names.slice(i, i + 10).map((name) => [name, -1])) });
    registry.parse();
    return async () => {
      round++;
      assert.equal((await registry.reload()).changed.length, size / 2);
      return registry;
    };
  },
  secrets(size) {
    // Half of the fields are secret, and the schema rejects every value with a message of the author's.
    const keys = Array.from({ length: size }, (_, i) => `f${i}`);
    const rejecting = z.string().refine(() => false, { error: ({ input }) => `${input} is taken` });
    const schema = z.object(Object.fromEntries(keys.map((key) => [key, rejecting])));
    const meta = Object.fromEntries(keys.map((key, i) => [key, { secret: i % 2 === 0 }]));
    return () => {
      const registry = createRegistry({ argv: keys.map((key) => `--${key}=value-of-${key}!`) });
      const { error } = registry.safeParse(registry.defineConfig({ schema, meta }));
      assert.deepEqual([error.issues.length, error.issues[0].message], [size, "--f0: *** is taken"]);
      return registry;
    };
  },
};

const task = WORKLOADS[process.argv[2]](Number(process.argv[3]));
const heap = () => {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
};
const before = heap();
globalThis.kept = await task();
const mb = (heap() - before) / 1e6;
globalThis.kept = undefined;

// The same warm-up for every size, so that the compiler's share does not flatter the larger one.
const warmUp = WORKLOADS[process.argv[2]](process.argv[2] === "arguments" ? 50_000 : 500);
for (let i = 0; i < 5; i++) await warmUp();
heap();
const began = performance.now();
await task();
console.log(JSON.stringify({ ms: performance.now() - began, mb }));
