import { getOwn, isPlain } from "../model/objects.js";
import { invalidDefinition } from "../model/options.js";
import { check, flagsToOffer, handOver } from "./flags.js";
import {
  camelCase,
  negatedKey,
  type Offer,
  offerFlag,
  refuseClashes,
  refusePositionals,
  type Yargs,
} from "./yargs-options.js";

type Argv = Record<string, unknown>;

/** Yargs has split the command line in a way that loses what the user typed. */
class Misread extends Error {}

/**
 * Gives a yargs parser every global flag that is declared by now. The configs get what yargs takes for them, and are checked
 * before its handler runs.
 *
 * @example
 * await addToYargs(yargs(process.argv.slice(2))).parseAsync();
 */
export function addToYargs<Parser extends { middleware: unknown; check: unknown }>(parser: Parser): Parser {
  const host = parser as unknown as Yargs;
  if (typeof host?.getInternalMethods !== "function")
    throw invalidDefinition("addToYargs", "expected a parser of yargs 17 or 18");
  const internals = host.getInternalMethods();
  const offers = flagsToOffer().flatMap((flag) => offerFlag(host, flag));
  const declared = Object.values(internals.getCommandInstance().getCommandHandlers()).map(({ original }) => original);
  const commands = internals.getCommandInstance().getCommands();
  refusePositionals(host, offers, declared);

  let problem: string | undefined;
  function read(argv: Argv): void {
    // Yargs has shown its help or its version, or has run a subcommand already.
    if (internals.getHasOutput()) return;
    refusePositionals(host, offers, internals.getContext().fullCommands);
    for (const offer of offers) refuseClashes(host, offer);
    try {
      const printsConfig = handOver(
        inOrderOf(argv, offers).flatMap((offer) => argumentsFor(host, offer, argv)),
        commands,
      );
      problem = check();
      if (problem && printsConfig) internals.getUsageInstance().fail(problem);
    } catch (error) {
      if (!(error instanceof Misread)) throw error;
      problem = error.message;
    }
    for (const offer of offers) restoreNumber(host, offer, argv);
  }
  host.middleware(read, true);
  // Reported here, a problem comes after those that yargs finds itself.
  host.check(() => {
    const result = problem ?? true;
    problem = undefined;
    return result;
  });
  return parser;
}

function namesOf(host: Yargs, key: string): string[] {
  return [key, camelCase(key), ...(getOwn(host.parsed.aliases, key) ?? [])];
}

/** Yargs keeps no order but that of each option's first occurrence. */
function inOrderOf(argv: Argv, offers: readonly Offer[]): Offer[] {
  const places = new Map(Object.keys(argv).map((key, at) => [camelCase(key), at]));
  const placeOf = ({ key }: Offer): number => places.get(camelCase(key)) ?? -1;
  return offers.toSorted((a, b) => placeOf(a) - placeOf(b));
}

/** What was typed for an option, unless yargs has only its default. */
function typedFor(host: Yargs, key: string, argv: Argv): unknown {
  const names = namesOf(host, key);
  if (names.some((name) => getOwn(host.parsed.defaulted, name))) return undefined;
  return names.map((name) => getOwn(argv, name)).find((value) => value !== undefined);
}

/** The option's value as arguments in our own grammar. */
function argumentsFor(host: Yargs, { flag, key, long, isSwitch }: Offer, argv: Argv): string[] {
  const negated = negatedKey(key);
  if (negated && typedFor(host, negated, argv) === false) {
    if (isSwitch) return [long];
    throw new Misread(`${long} needs its value attached here; type ${long}=…`);
  }
  const isCounted = isSwitch && host.getOptions().count.some((name) => namesOf(host, key).includes(name));
  return [typedFor(host, key, argv) ?? []].flat().flatMap((value): string[] => {
    if (isCounted) return Array<string>(Number(value)).fill(long);
    if (value === true || (value === "" && flag.takes === "optional")) return [long];
    if (value === false && isSwitch)
      return long.startsWith(`--${key}`) && flag.type.kind !== "count" ? [`${long}=false`] : [];
    if (value === false) return [`--no-${key}`];
    if (isPlain(value)) return pairsOf(value, flag).map((text) => `${long}=${text}`);
    return [`${long}=${value instanceof Date ? value.toJSON() : value}`];
  });
}

/** Yargs makes an object of `--env.key=value`, and a number of a value such as `1.10`. */
function pairsOf(value: Argv, { name, type }: Offer["flag"]): string[] {
  if (type.kind === "json") return [JSON.stringify(value)];
  if (type.kind !== "record") throw new Misread(`--${name} takes no key after a dot`);
  const mayBeText = !["number", "boolean"].includes(type.item.kind);
  return Object.entries(value).flatMap(([key, items]) =>
    [items].flat().map((item) => {
      if (isPlain(item) || (mayBeText && typeof item !== "string"))
        throw new Misread(`type --${name} key=value, without the dot`);
      return `${key}=${item}`;
    }),
  );
}

/** A command may declare the same name as a number. Yargs then keeps the text for us, and the command must still get its number. */
function restoreNumber(host: Yargs, { key, isShared }: Offer, argv: Argv): void {
  const names = namesOf(host, key);
  if (isShared || !host.getOptions().number.some((name) => names.includes(name))) return;
  for (const name of names) {
    const value = getOwn(argv, name);
    if (typeof value === "string") argv[name] = Number(value);
    else if (Array.isArray(value)) argv[name] = value.map(Number);
  }
}
