import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createRegistry, UsageError } from "zargs-ts";
import * as z from "zod";
import { app, caught, failure, field, folder, issue, SEEDED, values } from "../support.js";

const log = { name: "log", defaults: { verbose: false }, meta: { verbose: { short: "v" } } };
const tracer = { name: "tracer", defaults: { trace: false }, meta: { trace: { short: "x" } } };
const files = { name: "files", defaults: { file: "none" }, meta: { file: { positional: true } } };
const early = { early: true };

describe("an early read", () => {
  test("cuts no known letter out of an unknown cluster", () => {
    expect(app(log, "-Dv=1").config.get()).toEqual({ verbose: false });
    expect(app(log, "-vDx").config.get()).toEqual({ verbose: true });
  });

  test("takes the word after an unknown flag for that flag's value", () => {
    expect(values([files, { defaults: { out: "" } }], "--out a b", early)).toEqual({ file: "b" });
  });

  test("is no error when later declarations do not change it", () => {
    expect(values([log, tracer], "-vx", early)).toEqual({ verbose: true });
    expect(values([log, tracer, files], "--trace word -v", early)).toEqual({ verbose: true });
  });

  test("that lacks a required flag points to a typo, or to the cluster that hid it", () => {
    const spec = { defaults: { input: "" }, meta: { input: { required: true, short: "i" } } };
    const message = (argv) => app(spec, argv).config.safeGet().error.message;
    expect(message("--inptu a")).toBe("--input is required: is --inptu a typo of it?");
    expect(message("-xi a")).toContain("type -i apart");
  });

  test("that leaves a required positional empty names the unknown flag and suggests --", () => {
    const { message } = caught(() => app(field(z.string(), { positional: true }), "--force s3cret").config.get());
    expect(message).toMatch(/unknown flag --force.*put -- before/);
    expect(message).not.toContain("s3cret");
  });
});

describe("stale-read", () => {
  test.each([
    ["a cluster", [log, tracer], "-xv", "type the letters apart: -x -v"],
    ["a swallowed word", [files, tracer], "--trace a", "move --trace to the end"],
    ["a late short", [{ name: "log", defaults: { trace: false } }, tracer], "-x", "type --trace instead of -x"],
  ])("for %s tells the user what to type and the author what to move", (_, specs, argv, advice) => {
    const { code, message } = issue(specs, argv, early);
    expect(code).toBe("stale-read");
    expect(message).toContain(advice);
    expect(message).toContain(`declare config "tracer" before config "${specs[0].name}" is read`);
  });

  test("covers a variable that a later config names", () => {
    const specs = [{ defaults: { port: 1 } }, { defaults: { port: 1 }, meta: { port: { env: "PORT" } } }];
    expect(issue(specs, "", { early: true, env: { PORT: "2" } }).message).toContain("instead of PORT");
  });

  test("is reported once for one cause, and again by each parse", () => {
    const { safeParse } = app([log, { ...log, name: "other" }, tracer], "-xv", early);
    expect([safeParse().error.issues.length, safeParse().error.issues.length]).toEqual([1, 1]);
  });
});

describe("under help, version or completion", () => {
  const plugins = { defaults: { plugins: [], level: 1 } };

  test.each(["--help", "--version", "--completion bash"])("%s: an early read keeps what is valid", (flag) => {
    const { config } = app(plugins, `--plugins x --level high ${flag}`, {
      program: { version: "1", completion: true },
    });
    expect(config.get()).toEqual({ plugins: ["x"], level: 1 });
  });

  test("a value that the schema or a refinement rejects falls back too", () => {
    const schema = z.object({ a: z.int().max(5).default(1), b: z.int().default(1) }).refine(({ b }) => b < 5);
    expect(app({ schema }, "--a 9 --b 9 -h").config.get()).toEqual({ a: 1, b: 9 });
  });

  test("the help is whole", () => {
    expect(failure([plugins, tracer], "--level high --help", early).text).toContain("--trace");
  });

  test("a required field with no value ends it, with the help known so far", () => {
    const exit = caught(() => app([log, field(z.string()), tracer], "--help", early));
    expect([exit.reason, exit.text.includes("--verbose"), exit.text.includes("--trace")]).toEqual([
      "help",
      true,
      false,
    ]);
  });

  test("what was let pass is reported if a config then takes -h", () => {
    const host = { defaults: { hex: false }, meta: { hex: { short: "h" } } };
    expect(issue([plugins, host], "--level high -h", early)).toMatchObject({ code: "invalid-value", flag: "--level" });
  });
});

test("import order never changes a value, across argv, env, files and commands", async () => {
  // Each name has one kind, so that configs share instead of colliding. Its extras vary from config to config.
  const POOL = {
    all: [false, { short: "a" }],
    brief: [true, { short: "b" }],
    five: [false, { short: "5" }],
    name: ["", { short: "n" }],
    size: [0, { short: "s" }],
    tags: [[], { short: "t" }],
    level: [0, { short: "l" }, { count: true }],
    color: ["auto", { short: "c" }, { bare: "always" }],
    many: [[], { short: "m" }, { greedy: true }],
    host: ["", { short: ["H", "o"] }, { greedy: true, bare: "any" }],
    keep: [false, { short: "k", negatedShort: "K" }, { greedy: true }],
    wait: [1, { negatedShort: "W" }, { negated: "0" }],
    data: [null, { short: "j" }, { json: true }],
    words: [[], {}, { positional: true }],
    dryRun: [false, { greedy: false }],
    vars: [{}, { aliases: ["Name"] }, { type: "string" }],
    varsK: ["", {}],
    query: ["", { short: "q" }, { allowDash: true }],
    limit: [3, { oldNames: ["cap"], env: ["B_size", "A_size"] }],
  };
  const names = Object.keys(POOL);
  const extras = fc.record({
    short: fc.boolean(),
    alias: fc.boolean(),
    env: fc.constantFrom(undefined, undefined, "A", "B", false),
  });
  const config = fc
    .record({
      fields: fc.uniqueArray(fc.tuple(fc.constantFrom(...names), extras), {
        minLength: 1,
        maxLength: 4,
        selector: ([name]) => name,
      }),
      commands: fc.constantFrom(undefined, undefined, undefined, ["go"], ["db"], ["db up"]),
      subcommands: fc.constantFrom(true, true, false),
      secret: fc.boolean(),
    })
    .map(({ fields, commands, subcommands, secret }) => ({
      commands,
      subcommands,
      defaults: Object.fromEntries(fields.map(([name]) => [name, POOL[name][0]])),
      meta: Object.fromEntries(
        fields.map(([name, { short, alias, env }]) => [
          name,
          {
            aliases: alias && name !== "words" ? [`${name}2`] : [],
            ...(short && POOL[name][1]),
            ...POOL[name][2],
            secret: secret && name === "name",
            ...(env !== undefined && { env: env && `${env}_${name}` }),
          },
        ]),
      ),
    }));
  const union = fc.record({
    commands: fc.constantFrom(undefined, ["go"]),
    schema: fc.constant(
      z.discriminatedUnion("kind", [
        z.object({ kind: z.literal("0").default("0"), size: z.number().default(7) }),
        z.object({ kind: z.literal("1"), name: z.string().default("n"), size: z.number().default(8) }),
      ]),
    ),
    meta: fc.constantFrom({}, { kind: { short: "u", env: "A_all" } }),
  });
  const piece = fc.constantFrom(
    ...[
      "--all",
      "--no-brief",
      "--all2",
      "--kind 1",
      "--dryRun false",
      "--all true",
      "--vars.k v",
      "--Name k=w",
      "-au1",
      "--name w",
      "--name2=x",
      "--size -5",
      "--tags p,q",
      "--level",
      "--color",
      "--color=x",
      "--config c.json",
    ],
    ...[
      "-a",
      "-ab",
      "-ba",
      "-lal",
      "-an v",
      "-nab",
      "-bs3",
      "-5",
      "-5a",
      "-ca",
      "-t go",
      "-aC c.json",
      "w",
      "1",
      "--",
      "go",
      "db up",
    ],
    ...[
      "--many p q",
      "-m p",
      "--host",
      "-H h",
      "-ao",
      "--keep false",
      "-aK",
      "--no-wait",
      "-W",
      "-j 1",
      "@r",
      "go",
      "--no-config",
      "-q",
      "--query -a",
      "--cap 4",
      "--limit 3",
    ],
  );
  const some = (keys) => fc.dictionary(fc.constantFrom(...keys), fc.constantFrom("0", "1"), { maxKeys: 2 });
  const variables = some([
    ...names.flatMap((name) => [`A_${name}`, `B_${name}`, `APP_${name.toUpperCase()}`]),
    "APP_NAME_FILE",
    "APP_CAP",
    "A_name_FILE",
  ]);
  const settings = some([...names, "name2", "size2", "cap"]);
  const scenario = fc.record({
    specs: fc.array(fc.oneof({ arbitrary: config, weight: 6 }, { arbitrary: union, weight: 1 }), {
      minLength: 2,
      maxLength: 5,
    }),
    pieces: fc.array(piece, { maxLength: 4 }),
    env: variables,
    file: fc.record({
      outer: settings,
      sections: fc.option(fc.dictionary(fc.constantFrom("go", "db", "db up"), settings), { freq: 2, nil: undefined }),
      variables,
      named: fc.constantFrom("", "", "RC=c.json"),
      loader: fc.boolean(),
    }),
    commands: fc.constantFrom([], ["go", "db up"], ["go!", "db up"]),
    go: fc.record({ lazy: fc.boolean(), passThrough: fc.constantFrom(undefined, undefined, undefined, true, "all") }),
    program: fc.record({
      allowUnknown: fc.constantFrom(true, true, false),
      passThrough: fc.constantFrom(false, false, true),
      clusters: fc.constantFrom(true, true, false),
      dialect: fc.constantFrom(undefined, "yargs"),
    }),
    ranks: fc.array(fc.nat(), { minLength: 7, maxLength: 7 }),
    reads: fc.array(fc.boolean(), { minLength: 7, maxLength: 7 }),
  });

  const cwd = folder({ r: "--all\n--name\nr\n", 0: "", 1: "from a file" });
  const tally = { same: 0, stale: 0 };
  const property = fc.asyncProperty(
    scenario,
    async ({ specs, pieces, env, file, commands, go, program, ranks, reads }) => {
      const content = { ...file.outer, $commands: commands.length ? file.sections : undefined };
      const lines = Object.entries(file.variables).map((pair) => pair.join("="));
      writeFileSync(join(cwd, "c.json"), JSON.stringify(content));
      writeFileSync(join(cwd, ".env"), [...lines, file.named].join("\n"));
      const loader = file.loader ? (filepath) => filepath && { config: content, filepath } : undefined;
      const configFile = { short: "C", env: "RC", negatable: true, loader };
      const steps = [...commands, ...specs].map((spec, i) => ({ spec, i }));
      async function play(order, readAt) {
        const registry = createRegistry({ argv: pieces.flatMap((each) => each.split(" ")), env, cwd });
        registry.defineProgram({
          envPrefix: "APP",
          envFiles: [".env"],
          configFile,
          responseFiles: true,
          secretFiles: true,
          ...program,
        });
        const handles = [];
        const seen = [];
        function declareConfig({ spec, i }) {
          const isScoped = commands.length && spec.commands;
          handles[i] = registry.defineConfig(isScoped ? spec : { ...spec, commands: undefined, subcommands: true });
          if (readAt[i]) seen[i] = handles[i].get();
        }
        const isLazy = ({ spec }) => go.lazy && commands.length && spec.commands?.[0] === "go";
        function declareCommand(text) {
          const command = { name: text.replace("!", ""), default: text.endsWith("!") };
          const load = async () => {
            order.filter(isLazy).forEach(declareConfig);
            return { default: () => text };
          };
          if (command.name !== "go") return registry.defineCommand({ ...command, run: () => text });
          registry.defineCommand({
            ...command,
            passThrough: go.passThrough && (command.default || go.passThrough),
            ...(go.lazy ? { load } : { run: () => text }),
          });
        }
        // A command with passThrough must come before any read.
        const isFirst = ({ spec }) => !!go.passThrough && typeof spec === "string";
        try {
          for (const step of order.toSorted((a, b) => isFirst(b) - isFirst(a))) {
            if (typeof step.spec === "string") declareCommand(step.spec);
            else if (!isLazy(step)) declareConfig(step);
          }
          const ran = await registry.run();
          return { ran, rest: registry.rest(), values: handles.map((handle, i) => seen[i] ?? handle.get()) };
        } catch (error) {
          if (error instanceof UsageError) return { error };
          throw error;
        }
      }
      const shuffled = steps.toSorted((a, b) => ranks[a.i] - ranks[b.i]);
      const expected = await play(steps, []);
      const unread = await play(shuffled, []);
      expect(unread.error ? "error" : unread).toEqual(expected.error ? "error" : expected);
      const actual = await play(shuffled, reads);
      if (actual.error) tally.stale += actual.error.issues.some(({ code }) => code === "stale-read");
      else {
        tally.same++;
        expect(actual).toEqual(expected);
      }
    },
  );
  await fc.assert(property, { ...SEEDED, numRuns: 6000 });
  // Both outcomes must be common, or the property proves little.
  expect(tally.same).toBeGreaterThan(1000);
  expect(tally.stale).toBeGreaterThan(50);
});
