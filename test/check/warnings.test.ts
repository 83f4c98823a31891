// Each warning is a guess, so each has its cases of ordinary use that must stay quiet.

import { toStandardJsonSchema } from "@valibot/to-json-schema";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { fromStandard } from "zargs-ts/standard";
import * as z from "zod";
import { app, field } from "../support.js";

function warningsOf(...args) {
  const { parse, warnings } = app(...args);
  parse();
  return warnings;
}
const lazy = { name: "other", load: async () => ({ default() {} }) };
const server = { defaults: { port: 1, timeout: 1, host: "", ipv4Address: "", token: "" } };

describe("a variable that nothing reads", () => {
  const options = (env, commands) => ({ env, commands, program: { envPrefix: "APP" } });

  test.each(["APP_PROT", "APP_TIMOUT"])("%s is close to one that is read", (name) => {
    expect(warningsOf(server, "", options({ [name]: "s3cret" }))).toEqual([
      expect.stringMatching(`^${name} is set, but nothing reads it \\(did you mean APP_\\w+\\?\\)$`),
    ]);
  });

  test.each(["APP_POST", "APP_TIMEOUTS", "APP_TIMEOU", "APP_IPV6_ADDRESS", "PROT", "APP_HOME"])(
    "%s is quiet",
    (name) => {
      expect(warningsOf(server, "", options({ [name]: "1" }))).toEqual([]);
    },
  );

  test("is quiet when the right one is set too, or a lazy command may read it", () => {
    expect(warningsOf(server, "", options({ APP_PROT: "1", APP_PORT: "2" }))).toEqual([]);
    expect(warningsOf(server, "go", options({ APP_PROT: "1" }, ["go", lazy]))).toEqual([]);
  });
});

describe("a target that names no flag", () => {
  const spec = (target) => ({
    defaults: { dir: "", cache: true, ipv4Only: false },
    meta: { dir: { conflicts: [target] } },
  });

  test("warns when it is close to one, and its flag is given", () => {
    expect(warningsOf(spec("cahce"), "--dir d")).toEqual([expect.stringContaining("did you mean cache?")]);
    expect(warningsOf(spec("cahce"), "")).toEqual([]);
    expect(warningsOf(spec("cahce"), "go --dir d", { commands: ["go", lazy] })).toEqual([]);
  });

  test.each(["ipv6-only", "caches", "plugin"])("%s is quiet", (target) =>
    expect(warningsOf(spec(target), "--dir d")).toEqual([]),
  );
});

describe("the default command's first word", () => {
  const words = (meta) => ({ defaults: { words: [] }, meta: { words: { positional: true, ...meta } } });
  const commands = (more) => [{ name: "run", default: true, ...more }, "update", "link"];

  test("warns when it is close to a command, without quoting it", () => {
    expect(warningsOf(words(), "udpate", { commands: commands() })).toEqual([
      'the first argument names no command, so it goes to "run" (did you mean update?)',
    ]);
  });

  test.each([
    ["a short name one edit away", "lint"],
    ["a plural", "updates"],
    ["a later word", "a udpate"],
    ["a word after --", "-- udpate"],
    ["a file", "udpate", { files: { udpate: "" } }],
    ["a choice", "udpate", {}, { choices: ["udpate"] }],
    ["a secret", "udpate", {}, { secret: true }],
    ["another program's name", "udpate", { commands: commands({ passThrough: true }) }],
  ])("%s is quiet", (_, argv, options, meta) => {
    expect(warningsOf(words(meta), argv, { commands: commands(), ...options })).toEqual([]);
  });
});

describe("a line of .env", () => {
  const dotenv = (text, argv = "", env = {}, later = "") =>
    warningsOf(server, argv, {
      env,
      files: { ".env": text, later },
      program: { envPrefix: "APP", envFiles: [".env", "later"] },
    });

  test.each([
    ["APP_TOKEN=a#s3cret", "a # ends the value of APP_TOKEN"],
    ["APP_TOKEN=#s3cret", "a # ends the value of APP_TOKEN"],
    ["export APP_TOKEN s3cret", "does not set APP_TOKEN"],
    ['APP_TOKEN="s3cret\r\nOTHER=1', "APP_TOKEN is never closed"],
    ['OTHER="a\nAPP_TOKEN=s3cret"', "only after the line for APP_TOKEN"],
  ])("%j warns, unless something higher gives the value", (text, message) => {
    expect(dotenv(text)).toEqual([expect.stringMatching(`^.env:1: .*${message}`)]);
    expect(dotenv(text)[0]).not.toContain("s3cret");
    expect([
      dotenv(text, "--token t"),
      dotenv(text, "", { APP_TOKEN: "t" }),
      dotenv(text, "", {}, "APP_TOKEN=t"),
    ]).toEqual([[], [], []]);
    expect(dotenv(`${text}\nAPP_TOKEN=t`)).toEqual([]);
  });

  test.each([
    "APP_TOKEN=a # note",
    "APP_TOKEN= # note",
    'APP_TOKEN="a#b"#note',
    "OTHER=a#b\nOTHER2 x",
    "export APP_TOKEN",
    "# APP_TOKEN is set in CI",
    "APP_TOKEN='it's'",
    'APP_TOKEN="MIIB\nQk9P==\nEND"',
  ])("%j is quiet", (text) => expect(dotenv(text)).toEqual([]));
});

describe("letters", () => {
  const spec = (color, positional = []) => ({
    defaults: { words: positional, raw: false, color: "r" },
    meta: { words: { positional: true }, raw: { short: "r" }, color: { short: "c", bare: "r", ...color } },
  });

  test("after one whose value is optional warn if they are all switches", () => {
    expect(warningsOf(spec(), "-cr")).toEqual([expect.stringMatching(/^-c takes the letters after it/)]);
    for (const argv of ["-c=r", "-cred", "-rc"]) expect(warningsOf(spec(), argv)).toEqual([]);
    expect(warningsOf(spec({ choices: ["r"] }), "-cr")).toEqual([]);
  });

  test("before false warn only if a list takes the word, and not for another program", () => {
    expect(warningsOf(spec(), "-r false")).toHaveLength(1);
    expect(warningsOf(spec({}, ""), "-r false")).toEqual([]);
    expect(warningsOf(spec(), "-r false", { program: { passThrough: true } })).toEqual([]);
  });
});

describe("a module that --config names", () => {
  const loads = (config, text) =>
    warningsOf(server, "--config c.js", {
      files: { "c.js": text },
      program: { configFile: { loader: (filepath) => ({ config, filepath }) } },
    });

  test("warns if it exports nothing", () => {
    for (const config of [undefined, {}])
      expect(loads(config, "const port = 2;")).toEqual([expect.stringContaining("c.js exports no settings")]);
  });

  test("is quiet if it exports an empty object", () => expect(loads({}, "module.exports = {};")).toEqual([]));
});

describe("a transform that gives NaN or an Invalid Date", () => {
  const number = z.string().transform(Number);
  const valibot = fromStandard(toStandardJsonSchema(v.object({ x: v.pipe(v.string(), v.transform(Number)) })));

  test.each([
    [field(number), "--x soon", {}, "--x"],
    [field(z.string().transform((text) => new Date(text))), "", { env: { A_X: "soon" } }, "--x (from A_X)"],
    [field(z.array(number)), "--x 1,NaN,soon", {}, "--x"],
    [
      { schema: z.object({ db: z.object({ x: number }) }) },
      "",
      { files: { c: '{"dbX": "soon"}' } },
      "--db-x (from c:1: dbX)",
    ],
    [{ schema: valibot }, "--x soon", {}, "--x"],
  ])("gets a warning that quotes nothing: %#", (spec, argv, inputs, place) => {
    const program = { envPrefix: "A", configFile: { search: ["c"] } };
    expect(warningsOf(spec, argv, { program, ...inputs })).toEqual([
      `${place} is not understood: the program reads it as NaN or an invalid date`,
    ]);
  });

  test.each([
    [number, "--x 1"],
    [number, "--x NaN"],
    [z.array(number), "--x 1,NaN"],
    [z.number().catch(Number.NaN), "--x soon"],
    [z.array(z.number().catch(Number.NaN)), "--x soon"],
    [number.prefault("none"), ""],
  ])("is quiet for %#", (schema, argv) => expect(warningsOf(field(schema), argv)).toEqual([]));
});

// biome-ignore-start lint/suspicious/noTemplateCurlyInString: these are a shell's references
describe("in .env", () => {
  const program = { envPrefix: "APP", envFiles: [".env"], secretFiles: true, configFile: { env: "RC" } };
  const plain = { defaults: { x: "", token: "" }, meta: { token: { secret: true } } };
  function warningsFor(line, spec = plain, argv = "") {
    const { safeParse, warnings } = app(spec, argv, { program, files: { ".env": line } });
    safeParse();
    return warnings;
  }

  test.each([
    ["APP_X=${HOME}/x", plain],
    ['APP_X="${BASE_2:-/srv}/x"', plain],
    ["APP_TOKEN_FILE=${HOME}/t", plain],
    ["RC=${HOME}/c.json", plain],
    ["APP_X=${PORT}", field(z.int().catch(1))],
    ["APP_X=a,${B}", field(z.array(z.string().transform((text) => text.trim())))],
    ["APP_X=http://h/${PAGE}", field(z.string().transform((text) => new URL(text)))],
  ])("the reference in %s gets a warning", (line, spec) => {
    const start = `.env:1: \${…} in the value of ${line.split("=")[0]} is not expanded`;
    expect(warningsFor(line, spec)).toEqual([expect.stringContaining(start)]);
  });

  test.each([
    ["APP_X='${HOME}/x'", plain, ""],
    ["APP_X=Hello ${name}, $HOME", plain, ""],
    ["OTHER=${HOME}", plain, ""],
    ["APP_X=${HOME}", plain, "--x a"],
    ["APP_X=${HOME}/x", field(z.string().transform((text) => text.replace("${HOME}", "/h"))), ""],
    ["set -a\nsetx APP_X 1\nhttp://example.com\n[APP_X]\nset OTHER=1\nrem APP_X=1", plain, ""],
  ])("%j is quiet", (line, spec, argv) => expect(warningsFor(line, spec, argv)).toEqual([]));

  test.each([
    ["set APP_X=a", "APP_X"],
    ['SET "APP_X=a"', "APP_X"],
    ['$Env:APP_X = "a"', "APP_X"],
    ["APP_X:a", "APP_X"],
    ["APP_TOKEN_FILE t", "APP_TOKEN_FILE"],
  ])("%s sets nothing, and says so", (line, name) => {
    expect(warningsFor(line)).toEqual([`.env:1: this line does not set ${name}; write ${name}=…`]);
  });
});
// biome-ignore-end lint/suspicious/noTemplateCurlyInString: as above

describe("beside a default command", () => {
  const dev = { name: "dev", default: true, defaults: { root: [] }, meta: { root: { positional: true } } };
  const commands = [dev, "build", "install", "render2"];
  const lenient = { commands, program: { allowUnknown: true } };

  test.each(["instal", "installl"])("%s gets a warning", (word) => {
    expect(warningsOf([], word, { commands })).toEqual([expect.stringContaining("did you mean install?")]);
  });

  test("other endings, short names and existing files get none", () => {
    for (const word of ["installs", "insta", "buil", "buildd", "render"])
      expect(warningsOf([], word, { commands })).toEqual([]);
    expect(warningsOf([], "instal", { commands, files: { instal: "" } })).toEqual([]);
  });

  test("an unknown flag that takes a command's name gets a warning", () => {
    expect(warningsOf([], "--fast build", lenient)).toEqual([
      `--fast took a command's name as its value, so "dev" runs; put the command first, or type --fast=…`,
    ]);
  });

  test.each([
    "--fast=build",
    "build --fast",
    "--fast dev",
    "--fast other",
    "src --fast build",
    "--mode build install",
    "dev --mode build",
  ])("%s gets none", (argv) => expect(warningsOf([], argv, lenient)).toEqual([]));

  test("nor does a program that passes its arguments on", () => {
    expect(warningsOf([], "--fast build", { commands, program: { allowUnknown: true, passThrough: true } })).toEqual(
      [],
    );
  });
});

test("a remap gets a warning only if it came too late for every config of its name", () => {
  const steps = {
    config: (registry) => registry.defineConfig({ name: "serial", defaults: { port: 1 } }),
    remap: (registry) =>
      registry.defineProgram({ remap: { serial: { prefix: "tty", meta: { port: { complete: () => [] } } } } }),
    forget: (registry) => registry.reset({ forgetDeclarations: true }),
  };
  const after = (order) => {
    const registry = app([]);
    for (const step of order.split(" ")) steps[step](registry);
    registry.parse();
    return registry.warnings;
  };
  for (const order of ["config remap", "config remap remap"])
    expect(after(order)).toEqual([expect.stringMatching(/^the remap of "serial" comes after/)]);
  for (const order of ["remap", "remap config", "remap config remap", "config remap config", "config remap forget"])
    expect(after(order)).toEqual([]);
});
