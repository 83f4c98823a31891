// How a completion script and the program talk. Users keep the scripts in files, so neither of these may change.

/** The first argument of a question. The last is the word under the cursor. */
export const QUERY = "--completion=__query";

/** Marks where the answer starts, since a module may have printed something while it loaded. */
export const HEADER = "zargs-completion";

/** The arguments before the cursor and the word under it, or for an ordinary run just the arguments. */
export function splitQuery(argv: readonly string[]): { args: readonly string[]; query?: string } {
  return argv[0] === QUERY ? { args: argv.slice(1, -1), query: argv.slice(1).at(-1) ?? "" } : { args: argv };
}
