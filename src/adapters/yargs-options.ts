// Makes yargs's options of one of our flags, and finds where they clash with the program's own.

import { collision, type OfferedFlag } from "./flags.js";

/** The parts of yargs 17 and 18 that this uses. */
export interface Yargs {
  readonly parsed: { readonly defaulted: Readonly<Record<string, boolean>>; readonly aliases: Names };
  option(key: string, options: object): unknown;
  alias(key: string, alias: string): unknown;
  middleware(callback: (argv: Record<string, unknown>) => void, beforeValidation: boolean): unknown;
  check(callback: () => string | boolean): unknown;
  getOptions(): Record<"boolean" | "count" | "string" | "number" | "array", readonly string[]> & {
    readonly key: Readonly<Record<string, boolean>>;
    readonly narg: Readonly<Record<string, number>>;
    readonly alias: Names;
  };
  getGroups(): Names;
  getInternalMethods(): {
    getHasOutput(): boolean;
    getContext(): { readonly fullCommands: readonly string[] };
    getUsageInstance(): { fail(message: string): void };
    getCommandInstance(): { getCommands(): string[]; getCommandHandlers(): Record<string, { original: string }> };
  };
}

type Names = Readonly<Record<string, readonly string[]>>;

/** One of yargs's options, which stands for the flag, for one of its old names, or for a letter that negates it. */
export interface Offer {
  readonly flag: OfferedFlag;
  /** Yargs's name for it. */
  readonly key: string;
  /** What we are handed for it. */
  readonly long: string;
  readonly isSwitch: boolean;
  /** The name under which yargs lists its aliases: `key`, or the program's own first name for a shared one. */
  readonly owner: string;
  /** The aliases that yargs had not known for it. */
  readonly added: readonly string[];
  /** The program had the option already. */
  readonly isShared: boolean;
}

export function camelCase(name: string): string {
  return name.replace(/-+(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** All the names that the program itself has for the option with this one. `added` are the aliases that we gave `owner`. */
function hostNamesOf(host: Yargs, name: string, { owner, added }: Pick<Offer, "owner" | "added">): string[] {
  const options = host.getOptions();
  const groups = Object.entries(options.alias).map(([key, aliases]) => [
    key,
    ...aliases.filter((alias, at) => !(key === owner && added.includes(alias) && aliases.indexOf(alias) === at)),
  ]);
  return [...groups, ...Object.keys(options.key).map((each) => [each])]
    .filter((group) => group.some((each) => camelCase(each) === camelCase(name)))
    .flat();
}

export function offerFlag(host: Yargs, flag: OfferedFlag): Offer[] {
  const { name, aliases, shorts, oldNames = [], negatedShorts = [] } = flag;
  const isSwitch = flag.takes === "nothing";
  return [
    offerOption(host, flag, { key: name, long: `--${name}`, isSwitch }, [...shorts, ...aliases]),
    ...oldNames.map((old) => offerOption(host, flag, { key: old, long: `--${old}`, isSwitch }, [])),
    ...negatedShorts.map((key) => offerOption(host, flag, { key, long: `--no-${name}`, isSwitch: true }, [])),
  ];
}

function offerOption(
  host: Yargs,
  flag: OfferedFlag,
  about: Pick<Offer, "key" | "long" | "isSwitch">,
  aliases: readonly string[],
): Offer {
  const { key, isSwitch } = about;
  const isMain = key === flag.name;
  const theirs = hostNamesOf(host, key, { owner: key, added: [] });
  const isShared = theirs.length > 0;
  if (isShared && (!isMain || flag.takes === "many"))
    throw collision(dashed(key), flag, `yargs's option "${theirs[0]}"`);
  const owner = theirs[0] ?? key;
  const added = [key, ...aliases].filter((each) => each !== owner && !theirs.includes(each));
  const offer = { ...about, flag, owner, added, isShared };
  refuseClashes(host, { ...offer, added: [] }, aliases);
  if (!isShared) {
    host.option(key, {
      type: isSwitch ? (flag.type.kind === "count" ? "count" : "boolean") : "string",
      array: !isSwitch && flag.takes === "many",
      requiresArg: !isSwitch && flag.takes !== "optional",
      description: flag.text,
      group: flag.group,
      hidden: flag.hidden || !isMain,
    });
  }
  // Yargs reads `--no-watch` as `watch: false`, and its strict mode must know that name.
  const negated = negatedKey(key);
  if (negated && isSwitch && !hostNamesOf(host, negated, offer).length)
    host.option(negated, { type: "boolean", hidden: true });
  for (const alias of added) host.alias(owner, alias);
  return offer;
}

export function negatedKey(key: string): string | undefined {
  return key.startsWith("no-") ? key.slice(3) : undefined;
}

function dashed(name: string): string {
  return name.length > 1 ? `--${name}` : `-${name}`;
}

/** Yargs merges what a command declares into the global options, so this is asked again once the command is known. */
export function refuseClashes(host: Yargs, offer: Offer, aliases = offer.added): void {
  const { flag, key, isSwitch, isShared } = offer;
  const options = host.getOptions();
  const theirs = hostNamesOf(host, key, offer);
  const isIn = (list: readonly string[], names = theirs): boolean => list.some((each) => names.includes(each));
  const takesMany =
    (isIn(options.array) && (isShared || flag.takes !== "many")) ||
    theirs.some((each) => (options.narg[each] ?? 1) > 1);
  const otherKind = isSwitch ? [...options.string, ...options.number] : [...options.boolean, ...options.count];
  const negatesSwitch = !isSwitch && isIn(options.boolean, [negatedKey(key) ?? ""]);
  const isLetterInUse = key.length === 1 && key !== flag.name && theirs.some((each) => each !== key);
  if (takesMany || isIn(otherKind) || negatesSwitch || isLetterInUse)
    throw collision(dashed(key), flag, "an option of yargs that is of another kind");
  for (const alias of aliases) {
    const owners = hostNamesOf(host, alias, offer);
    if (owners.length && !owners.some((each) => camelCase(each) === camelCase(key)))
      throw collision(dashed(alias), flag, `yargs's option "${owners[0]}"`);
  }
}

/** `commands` are as the program wrote them: `deploy <name> [files..]`. */
export function refusePositionals(host: Yargs, offers: readonly Offer[], commands: readonly string[]): void {
  const named = commands.flatMap((command) => [...command.matchAll(/[<[|]([\w-]+)/g)].map(([, name = ""]) => name));
  const positionals = [...named, ...(host.getGroups()["Positionals:"] ?? [])].map(camelCase);
  for (const { flag, key, added } of offers) {
    const name = [key, ...added].find((each) => positionals.includes(camelCase(each)));
    if (name) throw collision(dashed(name), flag, `the positional "${name}" of a yargs command`);
  }
}
