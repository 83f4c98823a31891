// For any command line, our configs get what the host's own options of the same names would have got.
import fc from "fast-check";
import { expect, test } from "vitest";
import { defineConfig, flag, parse } from "zargs-ts";
import { addToCommander, addToYargs } from "zargs-ts/adapters";
import { SEEDED } from "../support.js";
import { COMMANDERS, newCommand, newYargs, startAfresh, YARGSES } from "./hosts.js";

const FIELDS = {
  dbHost: flag("none", { short: "H" }),
  ssl: flag(true, { short: "s" }),
  tag: flag([], { separator: false }),
  loud: flag(0, { short: "l", count: true }),
  color: flag("auto", { bare: "always" }),
};
const piece = fc.constantFrom(
  ..."--db-host,--db-host a,--db-host=1.10,--dbHost 007,-H x,-Hy,-slH z,--ssl,--no-ssl,--ssl false,-s,--tag t,--tag=a b,-l,-ll".split(
    ",",
  ),
  ..."--color,--color never,--color=1,--name n,--name,--name=--no-ssl,--force,-f,-fl,word,-5,--,@file,--nope".split(
    ",",
  ),
);
const line = fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.flatMap((each) => each.split(" ")));

/** Each function gives our values and the host's other ones for a line, or throws. */
function compare(withOwnOptions, withAdapter) {
  const attempt = (read, argv) => {
    startAfresh();
    try {
      return read(argv);
    } catch {
      return "error";
    }
  };
  let accepted = 0;
  const property = fc.property(line, (argv) => {
    const expected = attempt(withOwnOptions, argv);
    accepted += expected !== "error";
    expect(attempt(withAdapter, argv)).toEqual(expected);
  });
  fc.assert(property, { ...SEEDED, numRuns: 400 });
  expect(accepted).toBeGreaterThan(150);
}

test.each(COMMANDERS)("%s", (_, commander) => {
  const host = () => newCommand(commander).option("--name <name>").option("-f, --force").argument("[words...]");
  compare(
    (argv) => {
      const program = host()
        .option("-H, --db-host <x>", "", "none")
        .option("-s, --ssl", "", true)
        .option("--no-ssl")
        .option("--tag <x>", "", (tag, tags) => [...tags, tag], [])
        .option("-l, --loud", "", (_, count) => count + 1, 0)
        .addOption(new commander.Option("--color [x]").preset("always").default("auto"))
        .parse(argv, { from: "user" });
      return { ...program.opts(), words: program.args };
    },
    (argv) => {
      const config = defineConfig({ defaults: FIELDS });
      const program = addToCommander(host()).parse(argv, { from: "user" });
      return { ...parse(config), ...program.opts(), words: program.args };
    },
  );
});

test.each(YARGSES)("%s", (_, yargs) => {
  const host = () => newYargs(yargs).options({ name: { type: "string" }, force: { type: "boolean", alias: "f" } });
  const last = (value) => [value].flat().at(-1);
  compare(
    (argv) => {
      const got = host()
        .option("db-host", { type: "string", alias: "H", requiresArg: true, default: "none" })
        .option("ssl", { type: "boolean", alias: "s", default: true })
        .option("tag", { type: "string", requiresArg: true })
        .option("loud", { type: "count", alias: "l" })
        .option("color", { type: "string" })
        .parse(argv);
      const { ssl, loud, name, force, _ } = got;
      const color = last(got.color ?? "auto") || "always";
      return { dbHost: last(got.dbHost), tag: [got.tag ?? []].flat(), color, ssl, loud, name, force, _ };
    },
    (argv) => {
      const config = defineConfig({ defaults: FIELDS });
      const { name, force, _ } = addToYargs(host()).parse(argv);
      return { ...config.get(), name, force, _ };
    },
  );
});
