import { expect, test } from "vitest";
import * as z from "zod";
import { app, failure, field } from "../support.js";

const specs = [
  {
    name: "graphics",
    description: "What you see",
    defaults: { level: "map", resolution: "1920x1080", vsync: true, quality: "high", verbose: 0, debug: false },
    meta: {
      level: { positional: true, help: "Level to load" },
      resolution: { short: "r", help: "Screen resolution", placeholder: "WxH" },
      quality: { choices: ["low", "high"] },
      verbose: { short: "v", count: true },
      debug: { hidden: true },
    },
  },
  {
    name: "audio",
    schema: z.object({
      volume: z.int().min(0).max(100).default(80),
      device: z.string(),
      quality: z.enum(["low", "high"]).default("low"),
    }),
    meta: { volume: { help: "Master volume", env: "VOLUME" } },
  },
];
const program = { name: "game", version: "1", description: "A game.", examples: ["game -r 800x600"] };

test("the help has its parts in order", () => {
  expect(failure(specs, "--help", { program }).text).toBe(`Usage: game [options] [level]

A game.

Arguments:
  [level]                 Level to load [default: map]

graphics: What you see
  -r, --resolution <WxH>  Screen resolution [default: 1920x1080]
      --[no-]vsync        [default: true]
      --quality <choice>  [choices: low, high]
                          [default: high (graphics), low (audio)]
  -v, --verbose           (repeatable)

audio:
      --volume <int>      Master volume [range: 0 to 100] [default: 80]
                          [env: VOLUME]
      --device <text>     (required)

General:
  -h, --help[=<word>]     Show help, or the flags that mention a word
      --version           Show the version

Examples:
  game -r 800x600
`);
});

test("--help=word keeps the flags that mention the word", () => {
  expect(failure(specs, "--help=MASTER").text.match(/--\w+/g)).toEqual(["--volume"]);
  expect(failure(specs, "--help=zebra").text).toContain('No flag mentions "zebra"');
});

test.each([30, 40, 60, 120])("at %i columns nothing sticks out and nothing is lost", (width) => {
  const help = "日本語の長い説明文がここに続きます".repeat(5) + " 👩‍👩‍👧 é́ ❤️".repeat(20);
  const text = app([...specs, field(z.string(), { help, placeholder: "名前" })]).help({ width });
  const columns = (line) => line.replace(/👩‍👩‍👧|❤️|[\u3040-\u9fff]/gu, "xx").replace(/\p{Mark}/gu, "").length;
  expect(Math.max(...text.split("\n").map(columns))).toBeLessThanOrEqual(width);
  expect(Math.max(...text.split("\n").map(columns))).toBeGreaterThan(width - 3);
  expect(text.replace(/\s/g, "")).toContain(help.replace(/\s/g, ""));
});

test("colour changes nothing but the colour", () => {
  const { help } = app(specs);
  expect(help({ color: true })).not.toBe(help());
  expect(help({ color: true }).replace(/\p{Cc}\[\d+m/gu, "")).toBe(help());
});

test("an author's control characters are spelled out", () => {
  const text = app({ name: "\x1b[2J", defaults: { a: "\x1b]0;x\x07" }, meta: { a: { help: "\x9b1m\rb" } } }).help();
  expect(text.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
});

test("describe() is JSON-safe, and names the configs of each flag", () => {
  const odd = z.object({
    big: z.bigint().max(5n).default(1n),
    when: z.date().default(new Date(0)),
    set: z.set(z.int()).default(new Set([1])),
  });
  const description = app([...specs, { schema: odd }]).describe();
  const flag = (name) => description.flags.find((each) => each.name === name);
  expect(JSON.parse(JSON.stringify(description))).toStrictEqual(description);
  expect(flag("quality")).toMatchObject({
    configs: ["graphics", "audio"],
    type: { kind: "enum", choices: ["low", "high"] },
  });
  expect(["big", "when", "set"].map((name) => flag(name).defaults[0].value)).toEqual([
    "1",
    "1970-01-01T00:00:00.000Z",
    [1],
  ]);
  expect([flag("debug").hidden, flag("big").type.max, flag("help").configs]).toEqual([true, "5", []]);
});

test("an author's line breaks, indentation and inner spaces stay, and a list of commands has first paragraphs", () => {
  const description = "Modes:\n  fast    skips checks\n  slow    does them all, one after the other\n\nThe end.";
  const commands = [{ name: "go", description: "Goes\nfar.\n\nAt length." }];
  const { help } = app(field(z.string(), { help: "One of:\n  a   first" }), "", { program: { description }, commands });
  expect(help()).toContain(`\n${description}\n`);
  expect(help({ width: 30 })).toContain("  slow    does them all, one\n  after the other\n");
  expect(help()).toMatch(/--x <text> +One of:\n {25}a {3}first/);
  expect(help()).toMatch(/go +Goes\n +far\.\n\n(?!.*At length)/s);
  expect(failure([], "go -h", { commands }).text).toContain("Goes\nfar.\n\nAt length.");
});

test("an author's colour codes stay on a colour terminal, and are stripped elsewhere", () => {
  const paint = (text) => `\x1b[31m${text}\x1b[39m`;
  const make = (style) =>
    app(
      {
        name: style("net"),
        defaults: { a: 1 },
        meta: { a: { help: `${style("red ".repeat(30) + "x".repeat(70))} end` } },
      },
      "",
      {
        program: { description: style("About"), examples: [style("app -a")] },
      },
    );
  expect(make(paint).help()).toBe(make(String).help());
  expect(make(paint).help({ color: true })).toContain(paint("About"));
  expect(
    make(paint)
      .help({ color: true })
      .replace(/\p{Cc}\[\d+m/gu, "")
      .replace(/ +/g, " "),
  ).toBe(make(String).help().replace(/ +/g, " "));
});

test("a letter does not seem to mean --no-x, and a default that would be lost is quoted", () => {
  const text = app({ defaults: { x: true, comma: ",", space: " ", dot: "." }, meta: { x: { short: "n" } } }).help();
  expect(text).toContain("-n, --x / --no-x ");
  expect(text.match(/\[default: .*\]/g)).toEqual([
    "[default: true]",
    '[default: ","]',
    '[default: " "]',
    "[default: .]",
  ]);
});

test.each(["General", "Options"])("a config called %s shares that heading", (name) => {
  const text = app([{ name, defaults: { a: 1 } }, { defaults: { b: 1 } }]).help();
  expect(text.match(/^\w+:$|--\w+/gm).sort()).toEqual(["--a", "--b", "--help", "General:", "Options:"]);
});

test("where most flags have no variable, the note lists those that do", () => {
  const specs = [{ defaults: { a: 1, b: 1 } }, { defaults: { c: 1, d: 1, e: 1 }, env: false }];
  expect(app(specs, "", { program: { envPrefix: "APP" } }).help()).toContain(
    "Variables can set --a, --b, such as APP_A for --a.",
  );
});

test("--help=word searches the commands below, apart from what is hidden, and loads none", () => {
  const watch = (name, more, hidden) => ({
    name,
    defaults: { watch: false, out: "" },
    meta: { watch: { hidden } },
    ...more,
  });
  const commands = [
    watch("dev", { default: true }),
    watch("db dump"),
    watch("lazy", { load: () => expect.unreachable() }),
    watch("quiet", {}, true),
    { name: "secret", hidden: true },
    watch("secret inner"),
  ];
  const found = (argv) =>
    app([], argv, { commands })
      .run()
      .catch(({ text }) => text.match(/^\w.*:$|--\w+/gm));
  return Promise.all([
    expect(found("--help=watch")).resolves.toEqual([
      "Options:",
      "--watch",
      "Options of db dump:",
      "--watch",
      "Options of lazy:",
      "--watch",
    ]),
    expect(found("db --help=watch")).resolves.toEqual(["Options of db dump:", "--watch"]),
  ]);
});
