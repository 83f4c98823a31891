// The forms that exist for commander's users, against commander itself.
import { Command, Option } from "commander";
import fc from "fast-check";
import { expect, test } from "vitest";
import { app, SEEDED } from "../support.js";

const spec = {
  defaults: { all: false, color: true, name: "", tags: [], host: "", words: [] },
  meta: {
    all: { short: "a" },
    name: { short: "n" },
    tags: { short: "t", greedy: true },
    host: { short: "H", greedy: true, bare: "any" },
    words: { positional: true },
  },
};

function byCommander(argv, passThrough) {
  const command = new Command()
    .exitOverride()
    .passThroughOptions(passThrough)
    .option("-a, --all", "", false)
    .option("--no-color")
    .option("-n, --name <name>", "", "")
    .option("-t, --tags <tags...>", "", [])
    .addOption(new Option("-H, --host [host]").preset("any").default(""))
    .argument("[words...]")
    .parse(argv, { from: "user" });
  return { ...command.opts(), words: command.args };
}

const word = fc.constantFrom("a", "b,c", "x=1", "true", "two words", "-", "-5", "@f");
const piece = fc.oneof(
  fc.constantFrom(["-a"], ["--all"], ["--no-color"], ["--host"], ["-H"], ["-aH"], ["--"]),
  word.map((each) => [each]),
  fc.tuple(fc.constantFrom("--name", "-n", "-an", "--host", "-H", "-aH"), word),
  fc
    .tuple(fc.constantFrom("--name=", "-n", "--tags=", "-t", "-at", "--host=", "-H"), word)
    .map((parts) => [parts.join("")]),
  fc
    .tuple(fc.constantFrom("--tags", "-t", "-at"), fc.array(word, { minLength: 1, maxLength: 3 }))
    .map((parts) => parts.flat()),
);

test.each([false, true])("well-formed command lines read as in commander, with passThrough %s", (passThrough) => {
  const property = fc.property(fc.array(piece, { maxLength: 6 }), (pieces) => {
    const argv = pieces.flat();
    const { parse, config } = app(spec, argv, { program: { passThrough } });
    expect(parse(config)).toEqual(byCommander(argv, passThrough));
  });
  fc.assert(property, { ...SEEDED, numRuns: 3000 });
});
