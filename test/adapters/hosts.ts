// The real parsers, each set up to throw and to collect what it prints.
import * as commander14 from "commander";
import * as commander12 from "commander-12";
import * as commander15 from "commander-15";
import yargs18 from "yargs";
import yargs17 from "yargs-17";
import { reset } from "zargs-ts";

export const COMMANDERS = Object.entries({
  "commander 12": commander12,
  "commander 14": commander14,
  "commander 15": commander15,
});
export const YARGSES = Object.entries({ "yargs 17": yargs17, "yargs 18": yargs18 });

export const startAfresh = (env = {}) =>
  reset({ argv: ["--from-the-runner"], env, exit: false, forgetDeclarations: true });

export const newCommand = ({ Command }) =>
  new Command("host").exitOverride().configureOutput({ writeOut() {}, writeErr() {} });

export const newYargs = (yargs) => yargs([]).strict().wrap(null).exitProcess(false).fail(false);
