// Makes commander's options of one of our flags.

import { collision, type OfferedFlag, type Takes } from "./flags.js";

/** The parts of commander 12 to 15 that this uses. */
export interface Option {
  readonly flags: string;
  readonly short?: string;
  readonly long?: string;
  readonly required: boolean;
  readonly optional: boolean;
  readonly variadic: boolean;
  negate: boolean;
  name(): string;
  attributeName(): string;
  hideHelp(hide: boolean): Option;
  helpGroup?(heading: string): Option;
}

type Listener = (value?: string | null) => void;

export interface Command {
  readonly options: Option[];
  readonly commands: readonly Command[];
  /** It has no getter. */
  readonly _enablePositionalOptions?: boolean;
  name(): string;
  createOption(flags: string, description?: string): Option;
  addOption(option: Option): unknown;
  createHelp(): { visibleOptions(command: Command): Option[] };
  getOptionValue(key: string): unknown;
  setOptionValueWithSource(key: string, value: unknown, source: string): unknown;
  parseOptions(args: string[]): unknown;
  hook(event: "preAction", listener: () => void): unknown;
  error(message: string, options: { code: string }): never;
  on(event: string, listener: Listener): unknown;
  off(event: string, listener: Listener): unknown;
  emit(event: string, value: string | null | undefined): unknown;
  removeAllListeners(event: string): unknown;
}

/** One way to write one of our flags. */
export interface Spelling {
  readonly text: string;
  readonly flag: OfferedFlag;
  readonly takes: Takes;
  readonly isNegation: boolean;
  readonly isOld: boolean;
}

export function spellingsOf(flag: OfferedFlag): Spelling[] {
  const { name, aliases, oldNames = [], shorts, negatedShorts = [], negatable } = flag;
  const spell = (text: string, isNegation: boolean, isOld = false): Spelling => {
    return { text, flag, takes: isNegation ? "nothing" : flag.takes, isNegation, isOld };
  };
  const longs = [name, ...aliases, ...oldNames].flatMap((each) => [
    spell(`--${each}`, false, oldNames.includes(each)),
    ...(negatable && !each.startsWith("no-") ? [spell(`--no-${each}`, true, oldNames.includes(each))] : []),
  ]);
  return [
    ...longs,
    ...shorts.map((letter) => spell(`-${letter}`, false)),
    ...negatedShorts.map((letter) => spell(`-${letter}`, true)),
  ];
}

interface Connection {
  add(option: Option): unknown;
  /** Gets each occurrence, as an argument in our own grammar. */
  take(arg: string): unknown;
}

/** Listens to the host's options of the same long names, and adds the others. Returns what undoes that. */
export function offerFlag(host: Command, spellings: readonly Spelling[], { add, take }: Connection): (() => void)[] {
  const shared = sharedOptions(host, spellings);
  const missing = spellings.filter(({ text }) => ![...shared.keys()].some((option) => has(option, text)));
  for (const spelling of missing) refuseIfStolen(host, spelling);
  const undoers: (() => void)[] = [];

  function listen(option: Option, listener: Listener): void {
    host.on(`option:${option.name()}`, listener);
    undoers.push(() => host.off(`option:${option.name()}`, listener));
  }

  function hear({ text, flag, isNegation }: Spelling, value: string | null | undefined): void {
    const long = text[1] === "-" ? text : `--${isNegation ? "no-" : ""}${flag.name}`;
    take(typeof value === "string" ? `${long}=${value}` : long);
  }

  /** A spelling that only we have still sets the option that the host shares. */
  function hearAndShare(spelling: Spelling, value: string | null | undefined): void {
    const [twin] = [...shared].find(([, { isNegation }]) => isNegation === spelling.isNegation) ?? [];
    if (twin && !spelling.isOld) return void host.emit(`option:${twin.name()}`, value);
    hear(spelling, value);
    if (spelling.isOld || spelling.flag.takes !== "nothing") return;
    for (const option of shared.keys())
      host.setOptionValueWithSource(option.attributeName(), !spelling.isNegation, "cli");
  }

  for (const [option, spelling] of shared) {
    listen(option, (value) => hear(spelling, value));
    keepImpliedDefault(host, option);
  }
  const [main] = spellings;
  const letter =
    missing[0] === main ? missing.find(({ text, isNegation }) => text[1] !== "-" && !isNegation) : undefined;
  for (const spelling of missing.filter((each) => each !== letter)) {
    const option = newOption(host, spelling, spelling === main ? letter : undefined);
    add(option);
    // Commander's own listener would put our values, secrets too, into the program's `opts()`.
    host.removeAllListeners(`option:${option.name()}`);
    listen(option, (value) => hearAndShare(spelling, value));
    undoers.push(() => host.options.splice(host.options.indexOf(option), 1));
  }
  return undoers;
}

function has({ short, long }: Option, text: string): boolean {
  return short === text || long === text;
}

function takenBy({ required, optional, variadic }: Option): Takes {
  if (variadic) return "many";
  if (optional) return "optional";
  return required ? "value" : "nothing";
}

/** The host's options that have one of the flag's long names, each with that name. Throws for any other clash. */
function sharedOptions(host: Command, spellings: readonly Spelling[]): Map<Option, Spelling> {
  const shared = new Map<Option, Spelling>();
  // The long names come first, so a letter finds its option shared already.
  for (const spelling of spellings) {
    const { text, flag, takes, isOld, isNegation } = spelling;
    const option = host.options.find((each) => has(each, text));
    if (!option || shared.get(option)?.isNegation === isNegation) continue;
    if (text[1] !== "-" || isOld || takes === "many" || takes !== takenBy(option))
      throw collision(text, flag, `commander's option "${option.flags}"`);
    shared.set(option, spelling);
  }
  return shared;
}

/** The top level takes its options from anywhere, so it would take this one from the help or from a subcommand. */
function refuseIfStolen(command: Command, spelling: Spelling, isTop = true): void {
  // With no other options, the help option is the only one that commander lists, and it keeps all its names.
  const help = command.createHelp().visibleOptions(Object.create(command, { options: { value: [] } }));
  const rival = [...help, ...(isTop ? [] : command.options)].find((option) => has(option, spelling.text));
  if (rival)
    throw collision(spelling.text, spelling.flag, `the option "${rival.flags}" of the command "${command.name()}"`);
  if (isTop && command._enablePositionalOptions) return;
  for (const child of command.commands) refuseIfStolen(child, spelling, false);
}

/** A lone `--no-color` makes `color` true by default. Commander 15 decides that as it parses, when it is no longer alone. */
function keepImpliedDefault(host: Command, option: Option): void {
  const key = option.attributeName();
  const isAlone = !host.options.some((each) => each !== option && each.attributeName() === key);
  if (option.negate && isAlone && host.getOptionValue(key) === undefined)
    host.setOptionValueWithSource(key, true, "default");
}

function newOption(host: Command, { text, flag, takes, isNegation }: Spelling, letter: Spelling | undefined): Option {
  const name = flag.placeholder?.replace(/[^\w=-]+/g, "-").replace(/-$/, "") || "value";
  const value = { nothing: "", value: ` <${name}>`, optional: ` [${name}]`, many: ` <${name}...>` }[takes];
  const option = host.createOption(`${letter ? `${letter.text}, ` : ""}${text}${value}`, isNegation ? "" : flag.text);
  // Commander would give the program a default for it.
  option.negate = false;
  const isOffShown = flag.negated !== undefined || flag.defaults.some((each) => each.value === true);
  const isShown = text === `--${flag.name}` || (text === `--no-${flag.name}` && isOffShown);
  if (flag.group) option.helpGroup?.(flag.group);
  return option.hideHelp(flag.hidden || !isShown);
}
