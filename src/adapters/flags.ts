// Our flags as another parser gets them, and what both adapters do once it has parsed.

import type { FlagDescription } from "../api/description.js";
import { DefinitionError, describe, parse, safeParse, setArgv, UsageError } from "../index.js";
import { isRepeatable } from "../model/field.js";
import { flagRow } from "../output/rows.js";
import { plainText } from "../text/styles.js";

/** What an option takes after its name. */
export type Takes = "nothing" | "value" | "optional" | "many";

export interface OfferedFlag extends FlagDescription {
  readonly takes: Takes;
  /** Its help, with its choices, default and variable. */
  readonly text: string;
  /** The heading to show it under. */
  readonly group: string | undefined;
}

/** The global flags that are declared by now. */
export function flagsToOffer(): OfferedFlag[] {
  const { flags, configFile } = describe();
  const isOffered = ({ name, command, configs, positional }: FlagDescription): boolean =>
    configs.length ? !command && !positional : name === configFile?.flag || name === "print-config";
  return flags.filter(isOffered).map((flag) => {
    const { help, notes } = flagRow({ ...flag, allowDash: false });
    const text = plainText([help, ...notes].join(" ").replace(/\s+/g, " ").trim());
    return {
      ...flag,
      takes: takenBy(flag),
      text,
      group: flag.configs[0] ? `${plainText(flag.configs[0])}:` : undefined,
    };
  });
}

function takenBy({ type, bare, greedy }: FlagDescription): Takes {
  if (type.kind === "boolean" || type.kind === "count") return "nothing";
  if (bare !== undefined) return "optional";
  return greedy && isRepeatable(type) ? "many" : "value";
}

export function collision(spelling: string, { name, configs }: FlagDescription, rival: string): DefinitionError {
  const ours = configs.length
    ? `--${name} of ${configs[0] ? `config "${configs[0]}"` : "an unnamed config"}`
    : `the built-in --${name}`;
  const option = spelling[1] === "-" ? '"name" or "prefix"' : '"short", or "short: false",';
  return new DefinitionError(
    "flag-collision",
    `${spelling} is claimed by both ${ours} and ${rival}. Give ours another ${option} with "remap" in defineProgram.`,
  );
}

/** Gives the configs what the host took. Returns whether that asks for the printed config, which needs no command. */
export function handOver(args: readonly string[], commands: readonly string[]): boolean {
  // The host takes the word after `--print-config` for its value, also if that is a command.
  const own = args.map((arg) => (commands.some((name) => arg === `--print-config=${name}`) ? "--print-config" : arg));
  setArgv(own);
  return own.some((arg) => /^--print-config(=|$)/.test(arg));
}

/** Gives what is wrong with the input, for the host to report. Else it gives the warnings, or prints the config and exits. */
export function check(): string | undefined {
  const { error } = safeParse();
  if (!(error instanceof UsageError)) return void parse();
  // The commands are the host's here, also if some module has declared one of ours.
  const issues = error.issues.filter(({ code }) => code !== "missing-command");
  return issues.length ? new UsageError(issues).message : undefined;
}
