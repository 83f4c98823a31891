// How a completion script and the program talk. Users keep the scripts in files, so none of these may change.

/** The first argument of a question. The last is the word under the cursor. */
export const QUERY = "--completion=__query";

/**
 * The start of a question in one argument, for PowerShell, which may drop empty arguments and quotes. Base64 follows, of
 * the same words in UTF-8 with a NUL between them.
 */
export const PACKED_QUERY = "--completion=__packed=";

/** Marks where the answer starts, since a module may have printed something while it loaded. */
export const HEADER = "zargs-completion";

/** The arguments before the cursor and the word under it, or for an ordinary run just the arguments. */
export function splitQuery(argv: readonly string[]): { args: readonly string[]; query?: string } {
  if (argv[0]?.startsWith(PACKED_QUERY))
    return splitQuery([QUERY, ...Buffer.from(argv[0].slice(PACKED_QUERY.length), "base64").toString().split("\0")]);
  return argv[0] === QUERY ? { args: argv.slice(1, -1), query: argv.slice(1).at(-1) ?? "" } : { args: argv };
}
