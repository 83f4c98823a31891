// The same five-flag program in each parser. `declare` takes the loaded packages and returns a function of argv.

export const ARGV = ["-v", "-i", "t.csv", "--format", "csv", "--max-size", "2048", "--tags", "a,b"];
export const EXPECTED = { input: "t.csv", verbose: true, format: "csv", maxSize: 2048, tags: ["a", "b"] };

const FORMATS = ["json", "xml", "csv"];

export function defaultsSpec() {
  return {
    defaults: { input: "input.txt", verbose: false, format: "json", maxSize: 1024, tags: [] },
    meta: { input: { short: "i" }, verbose: { short: "v" }, format: { choices: FORMATS } },
  };
}

function fieldsSpec({ flag }) {
  return {
    defaults: {
      input: flag("input.txt", { short: "i", parse: (text) => text.trim() }),
      verbose: flag(false, { short: "v" }),
      format: flag("json", { choices: FORMATS }),
      maxSize: flag(1024, { min: 1 }),
      tags: [],
    },
  };
}

function schemaSpec(z) {
  const fallback = (schema, value) => (z._default ? z._default(schema, value) : schema.default(value));
  return {
    schema: z.object({
      input: fallback(z.string(), "input.txt"),
      verbose: z.boolean(),
      format: fallback(z.enum(FORMATS), "json"),
      maxSize: fallback(z.number(), 1024),
      tags: fallback(z.array(z.string()), []),
    }),
    meta: { input: { short: "i" }, verbose: { short: "v" } },
  };
}

function valibotSpec({ fromStandard }, v, { toStandardJsonSchema }) {
  const schema = v.object({
    input: v.optional(v.string(), "input.txt"),
    verbose: v.boolean(),
    format: v.optional(v.picklist(FORMATS), "json"),
    maxSize: v.optional(v.number(), 1024),
    tags: v.optional(v.array(v.string()), []),
  });
  return {
    schema: fromStandard(toStandardJsonSchema(schema)),
    meta: { input: { short: "i" }, verbose: { short: "v" } },
  };
}

/** The default registry reads the process's own argv, which in a cold run is ARGV. */
function ours(zargs, spec) {
  const config = zargs.defineConfig(spec);
  return () => zargs.parse(config);
}

/** What a parser with no number or list type leaves to the program. */
function finish({ input, verbose, format, "max-size": maxSize, tags }) {
  if (!FORMATS.includes(format)) throw new Error("bad format");
  return { input, verbose, format, maxSize: Number(maxSize), tags: tags.split(",") };
}

function commander({ Command, Option }) {
  const program = new Command()
    .option("-i, --input <file>", "", "input.txt")
    .option("-v, --verbose", "", false)
    .addOption(new Option("--format <name>").choices(FORMATS).default("json"))
    .option("--max-size <bytes>", "", Number, 1024)
    .option("--tags <list>", "", (text) => text.split(","), []);
  return (argv) => program.parse(argv, { from: "user" }).opts();
}

export const PROGRAMS = {
  "zargs-ts, defaults": { load: ["zargs-ts"], declare: (zargs) => ours(zargs, defaultsSpec()) },
  "zargs-ts, flag() with min and parse": {
    load: ["zargs-ts"],
    declare: (zargs) => () => zargs.parse(fieldsSpec(zargs)),
  },
  "zargs-ts, Valibot": {
    load: ["zargs-ts", "zargs-ts/standard", "valibot", "@valibot/to-json-schema"],
    declare: (zargs, ...packages) => ours(zargs, valibotSpec(...packages)),
  },
  "zargs-ts, zod": { load: ["zargs-ts", "zod"], declare: (zargs, z) => ours(zargs, schemaSpec(z)) },
  "zargs-ts, zod/mini": { load: ["zargs-ts", "zod/mini"], declare: (zargs, z) => ours(zargs, schemaSpec(z)) },
  "zargs-ts, zod, app bundled": { load: ["./bundled-zod.mjs"], declare: (app) => ours(app, schemaSpec(app)) },
  "zargs-ts, zod/mini, app bundled": { load: ["./bundled-zod-mini.mjs"], declare: (app) => ours(app, schemaSpec(app)) },
  "commander 15": { load: ["commander-15"], declare: commander },
  "commander 14": { load: ["commander"], declare: commander },
  yargs: {
    load: ["yargs"],
    declare({ default: yargs }) {
      const program = yargs()
        .strict()
        .options({
          input: { alias: "i", type: "string", default: "input.txt" },
          verbose: { alias: "v", type: "boolean", default: false },
          format: { choices: FORMATS, default: "json" },
          "max-size": { type: "number", default: 1024 },
          tags: { type: "string" },
        });
      return (argv) => finish(program.parseSync(argv));
    },
  },
  citty: {
    load: ["citty"],
    declare({ parseArgs }) {
      const args = {
        input: { type: "string", alias: "i", default: "input.txt" },
        verbose: { type: "boolean", alias: "v" },
        format: { type: "enum", options: FORMATS, default: "json" },
        "max-size": { type: "string", default: "1024" },
        tags: { type: "string" },
      };
      return (argv) => finish(parseArgs(argv, args));
    },
  },
  mri: {
    load: ["mri"],
    declare({ default: mri }) {
      const options = () => ({
        alias: { i: "input", v: "verbose" },
        boolean: ["verbose"],
        string: ["input", "format", "tags"],
        default: { input: "input.txt", format: "json", "max-size": 1024 },
      });
      return (argv) => finish(mri(argv, options()));
    },
  },
  "@optique/core": {
    load: ["@optique/core"],
    declare({ object, option, withDefault, string, choice, integer, map, parse }) {
      const parser = object({
        input: withDefault(option("-i", "--input", string()), "input.txt"),
        verbose: option("-v", "--verbose"),
        format: withDefault(option("--format", choice(FORMATS)), "json"),
        maxSize: withDefault(option("--max-size", integer()), 1024),
        tags: withDefault(
          map(option("--tags", string()), (text) => text.split(",")),
          [],
        ),
      });
      return (argv) => parse(parser, argv).value;
    },
  },
  stricli: {
    load: ["@stricli/core"],
    isAsync: true,
    declare({ buildApplication, buildCommand, numberParser, run }) {
      let values;
      const flags = {
        input: { kind: "parsed", parse: String, default: "input.txt", brief: "" },
        verbose: { kind: "boolean", default: false, brief: "" },
        format: { kind: "enum", values: FORMATS, default: "json", brief: "" },
        maxSize: { kind: "parsed", parse: numberParser, default: "1024", brief: "" },
        tags: { kind: "parsed", parse: (text) => text.split(","), optional: true, brief: "" },
      };
      const command = buildCommand({
        parameters: { flags, aliases: { i: "input", v: "verbose" } },
        docs: { brief: "" },
        func(given) {
          values = given;
        },
      });
      const app = buildApplication(command, { name: "app", scanner: { caseStyle: "allow-kebab-for-camel" } });
      return (argv) => run(app, argv, { process }).then(() => values);
    },
  },
  gunshi: {
    load: ["gunshi"],
    isAsync: true,
    declare({ cli }) {
      let values;
      const args = {
        input: { type: "string", short: "i", default: "input.txt" },
        verbose: { type: "boolean", short: "v" },
        format: { type: "enum", choices: FORMATS, default: "json" },
        "max-size": { type: "number", default: 1024 },
        tags: { type: "string" },
      };
      function run(context) {
        values = finish(context.values);
      }
      // Its own -v is --version.
      return (argv) => cli(argv.with(0, "--verbose"), { args, run }).then(() => values);
    },
  },
  parseArgs: {
    load: ["node:util"],
    declare({ parseArgs }) {
      const options = {
        input: { type: "string", short: "i", default: "input.txt" },
        verbose: { type: "boolean", short: "v", default: false },
        format: { type: "string", default: "json" },
        "max-size": { type: "string", default: "1024" },
        tags: { type: "string" },
      };
      return (args) => finish(parseArgs({ args, options }).values);
    },
  },
};

for (const name of ["zargs-ts, defaults", "commander 15", "commander 14"])
  PROGRAMS[`${name}, by require`] = { ...PROGRAMS[name], require: true };

export function check(name, values) {
  for (const [key, value] of Object.entries(EXPECTED)) {
    if (JSON.stringify(values[key]) !== JSON.stringify(value)) throw new Error(`${name} got ${key} wrong`);
  }
}
