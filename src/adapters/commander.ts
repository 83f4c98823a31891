import { invalidDefinition } from "../model/options.js";
import { type Command, type Option, offerFlag, spellingsOf } from "./commander-options.js";
import { check, flagsToOffer, handOver } from "./flags.js";

/**
 * Gives a commander program every global flag that is declared by now. The configs get what commander takes for them, and
 * are checked before its action runs.
 *
 * @example
 * addToCommander(new Command("admin")).parse();
 */
export function addToCommander<Program extends { createOption: unknown; parseOptions: unknown }>(
  program: Program,
): Program {
  const host = program as unknown as Command;
  if (typeof host?.createOption !== "function")
    throw invalidDefinition("addToCommander", "expected a commander Command");
  const spellings = flagsToOffer().map(spellingsOf);
  const { addOption, parseOptions } = host;
  let taken: string[] = [];
  let undoers: (() => void)[] = [];

  function withdraw(): void {
    for (const undo of undoers) undo();
    undoers = [];
  }

  function offer(): void {
    const add = (option: Option): unknown => addOption.call(host, option);
    for (const ofFlag of spellings) undoers.push(...offerFlag(host, ofFlag, { add, take: (arg) => taken.push(arg) }));
  }

  function checkOrFail(): void {
    const problem = check();
    if (problem) host.error(problem.replace(/^/gm, "error: "), { code: "commander.invalidArgument" });
  }

  offer();
  // An option that the program adds later must meet ours by the same rules, and not be refused by commander.
  host.addOption = (option) => {
    withdraw();
    addOption.call(host, option);
    offer();
    return host;
  };
  host.parseOptions = (args) => {
    // Subcommands and the help option may have changed.
    withdraw();
    offer();
    taken = [];
    const parsed = parseOptions.call(host, args);
    if (
      handOver(
        taken,
        host.commands.map((command) => command.name()),
      )
    )
      checkOrFail();
    return parsed;
  };
  host.hook("preAction", checkOrFail);
  return program;
}
