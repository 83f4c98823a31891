// How a completion script and the program talk. Users keep the scripts in files, so neither of these may change.

/** The first argument of a question. The last is the word under the cursor. */
export const QUERY = "--completion=__query";

/** Marks where the answer starts, since a module may have printed something while it loaded. */
export const HEADER = "zargs-completion";
