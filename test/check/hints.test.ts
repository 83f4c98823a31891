import { describe, expect, test } from "vitest";
import * as z from "zod";
import { app, codes, exec, failure, field, issue, values } from "../support.js";

const spec = {
  defaults: { opt: "", all: false, n: 0, color: "auto" },
  meta: { all: { short: "a" }, n: { short: "n" }, color: { bare: "always", choices: ["auto", "always", "never"] } },
};
const files = { defaults: { files: [] }, meta: { files: { positional: true } } };

describe("-h asks for help only in a cluster whose letters are all known", () => {
  test("with them", () => {
    expect(["-ha", "-ah", "-hn5"].map((argv) => failure(spec, argv).reason)).toEqual(["help", "help", "help"]);
  });

  test("without them", () => {
    expect(["--opt -hX9a", "--opt -aX9", "-hX", "-ahX"].map((argv) => codes(spec, argv))).toEqual([
      ["missing-value"],
      ["missing-value"],
      ["unknown-flag"],
      ["unknown-flag"],
    ]);
    expect(issue(spec, "-help").message).toContain("did you mean --help?");
    const { parse, config, rest } = app(spec, "-host x -ahz", { program: { allowUnknown: true } });
    expect([parse(config).all, rest()]).toEqual([true, ["-host", "x", "-hz"]]);
  });
});

describe("a value that starts with a dash", () => {
  test.each(["-a -b", "-n -b", "--x --it's", "--x$y"])(
    "%s is one issue, with a fix that a shell reads back",
    (value) => {
      const { code, message } = issue(spec, ["--opt", value]);
      expect(code).toBe("missing-value");
      expect(exec("sh", ["-c", `printf %s ${message.split("type ")[1]}`]).stdout).toBe(`--opt=${value}`);
    },
  );

  test("is not shown past what may be a value", () => {
    for (const value of ["-n s3cret", "-a -Ds3cret", "--x s3cret", "--x=s3cret"])
      expect(JSON.stringify(issue(spec, ["--opt", value]))).not.toContain("s3cret");
  });

  test("a word for an optional value is quoted too", () => {
    expect(issue(spec, ["--color", "a b"]).message).toContain("type --color='a b'");
  });
});

describe("a -- that a package manager passed on", () => {
  const required = field(z.int());

  test.each([
    [spec, "-- --all"],
    [spec, "-- --n 5 -a"],
    [required, "-- --x 5"],
    [[spec, field(z.string(), { positional: true })], "-- --n 5"],
  ])("is the one issue (%#)", (specs, argv) => {
    expect(issue(specs, argv)).toMatchObject({
      code: "unexpected-argument",
      message: expect.stringContaining("remove the --"),
    });
  });

  test("is named by an early read, and before a command", () => {
    expect(app(required, "-- --x 5").config.safeGet().error.message).toContain("remove the --");
    expect(issue([], "-- go", { commands: ["go"] }).message).toContain("remove the --");
  });
});

describe("a word that a positional takes straight after a flag", () => {
  const warningsOf = (argv) => {
    const { parse, warnings } = app([spec, files], argv);
    parse();
    parse();
    return warnings;
  };

  test.each([
    ["--all false a", "--all=false"],
    ["--all true", "--all=true"],
    ["--color never", "--color=never"],
    ["-a false", "-a=false"],
  ])("%s warns once, and shows %s", (argv, form) => {
    expect(warningsOf(argv)).toEqual([expect.stringContaining(`type ${form}`)]);
  });

  test.each(["--all a", "--all 1", "--all=true false", "--all -- false", "--color a", "--opt true false"])(
    "%s is quiet",
    (argv) => {
      expect(warningsOf(argv)).toEqual([]);
    },
  );
});

describe("a variable that changes after a read", () => {
  const warningsOf = (before, after, argv = "") => {
    const env = { ...before };
    const { parse, warnings } = app({ schema: z.object({ port: z.int().default(80), on: z.boolean() }) }, argv, {
      env,
      early: true,
      program: { envPrefix: "APP" },
    });
    Object.assign(env, after);
    parse();
    return warnings;
  };

  test.each([
    [{}, { APP_PORT: "1" }],
    [{ APP_PORT: "1" }, { APP_PORT: "2" }],
    [{ APP_PORT: "1" }, { APP_PORT: undefined }],
    [{}, { APP_PORT: "bad" }],
  ])("from %j to %j is named", (before, after) => {
    expect(warningsOf(before, after)).toEqual([expect.stringMatching(/^APP_PORT changed after --port was read/)]);
  });

  test("is named if it turned a switch on, and is now gone", () => {
    expect(warningsOf({ APP_ON: "1" }, { APP_ON: undefined })).toEqual([expect.stringMatching(/^APP_ON changed/)]);
  });

  test("is not, if the value would be the same", () => {
    expect([
      warningsOf({}, { APP_PORT: "80", APP_ON: "0", OTHER: "1" }),
      warningsOf({ APP_PORT: "16" }, { APP_PORT: "0x10" }),
      warningsOf({}, { APP_PORT: "1" }, "--port 2"),
    ]).toEqual([[], [], []]);
  });
});

describe("a switch that is given as false", () => {
  const related = (check) => ({
    schema: z.object({ frozen: z.boolean(), prune: z.boolean(), check }),
    meta: { frozen: { conflicts: ["check"] }, prune: { requires: ["check"] }, check: { env: "CHECK" } },
  });

  test.each([z.boolean(), z.stringbool()])("counts as not given (%#)", (check) => {
    expect(values(related(check), "--frozen --no-check", { env: { CHECK: "1" } }).check).toBe(false);
    expect(values(related(check), "--no-frozen --check --prune=false").check).toBe(true);
    expect(values(related(check), "--no-prune").prune).toBe(false);
    expect(codes(related(check), "--prune --no-check")).toEqual(["missing-dependency"]);
  });

  test("in a stringbool's own words too", () => {
    expect(values(related(z.stringbool()), "--frozen --check=N").check).toBe(false);
  });

  test("counts against a default of true", () => {
    expect(codes(related(z.boolean().default(true)), "--frozen --no-check")).toEqual(["conflict"]);
  });
});

test.each([
  [z.union([z.email(), z.url()]), "zz", 'expected a valid email or a valid url, got "zz"'],
  [
    z.union([z.literal("auto"), z.int().max(5), z.email()]),
    "9",
    'expected auto or a whole number of at most 5 or a valid email, got "9"',
  ],
  [z.array(z.union([z.email(), z.url()])), "a@b.co,zz", 'expected a valid email or a valid url, got "zz"'],
  [z.record(z.string(), z.int()), "k=v", 'expected a whole number for "k", got "v"'],
  [z.record(z.string(), z.email()), "k=v", 'expected a valid email for "k", got "v"'],
  [z.record(z.string(), z.int().max(1, "too many")), "k=2", 'too many (for "k")'],
  [z.record(z.string().min(3), z.int()), "k=1", 'expected at least 3 characters as the key, got "k"'],
  [z.partialRecord(z.enum(["a", "b"]), z.int()), "k=1", 'expected one of a, b as the key, got "k"'],
  [z.record(z.enum(["a"]), z.int().optional()), "k=1", 'expected a as the key, got "k"'],
])("a union's members and a record's key are named (%#)", (schema, text, message) => {
  expect(issue(field(schema), ["--x", text]).message).toBe(`--x: ${message}`);
});

test("a space after a flag in a response file is called that", () => {
  const { message } = issue(spec, "@r", { program: { responseFiles: true }, files: { r: "--opt \nvalue\n" } });
  expect(message).toBe("--opt has a space after it; remove that");
});

describe("a command's switch before the command", () => {
  const build = { name: "build", defaults: { watch: false, dryRun: false }, meta: { watch: { short: "w" } } };
  const dev = { name: "dev", default: true, defaults: { root: "" }, meta: { root: { positional: true } } };
  const lazily = (spec) => ({ ...spec, load: async () => () => spec.name });
  const outcome = (argv, commands, program) =>
    app([], argv, { commands, program })
      .run()
      .catch(({ message }) => message);

  test.each([
    ["--watch", "build", [dev, build]],
    ["--watch", "build", [build]],
    ["--watch", "build", [lazily(dev), lazily(build)]],
    ["-w", "build", [dev, build]],
    ["--dryRun", "build", [dev, build]],
    ["--watch", "db build", [dev, { ...build, name: "db build" }]],
  ])("%s %s says to put it after that", async (flag, command, commands) => {
    const advice = `${flag} belongs to the command "${command}"; put it after that`;
    for (const typed of [flag, `${flag}=true`])
      expect(await outcome(`${typed} ${command}`, commands, { dialect: "yargs" })).toBe(advice);
  });

  test("is still the default command's, if its module declares the flag", async () => {
    const load = async () => registry.defineConfig({ commands: ["dev"], defaults: { watch: "" } }).get;
    const registry = app([], "--watch build", { commands: [build, { name: "dev", default: true, load }] });
    expect(await registry.run()).toEqual({ watch: "build" });
  });
});
