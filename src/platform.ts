// All that differs between Windows and the other systems, and between Deno and the other runtimes.

function isWindows(): boolean {
  return process.platform === "win32";
}

/** On Windows npm starts a program through a script of its own, so no link tells what the user typed. */
export const startsThroughShim = isWindows;

/** There, a signal that a process sends itself ends it with status 1. */
export const cannotDieOfSignal = isWindows;

/** Its console garbles UTF-8 bytes that are written to the descriptor. */
export const consoleNeedsStream = isWindows;

/** From cmd, a backslash before a closing quote escapes it. */
export const escapesClosingQuote = isWindows;

/** In the names of variables and of files. */
export const ignoresCase = isWindows;

/** Such a name in the form in which two of them are compared. */
export function foldCase(name: string): string {
  return ignoresCase() ? name.toUpperCase() : name;
}

/** A shell expands `~` only in some places, and a file or a variable nowhere. */
export function expandHome(path: string): string {
  if (!(isWindows() ? /^~([\\/]|$)/ : /^~\//).test(path)) return path;
  // `homedir` reads the real variable, and Jest gives each test file a copy of `process.env`.
  const variable = isWindows() ? "USERPROFILE" : "HOME";
  const home = (mayReadVariable(variable) && process.env[variable]) || process.getBuiltinModule("node:os").homedir();
  if (!isWindows()) return home.replace(/\/$/, "") + path.slice(1);
  return (path === "~" ? home : home.replace(/[\\/]$/, "") + path.slice(1)).replaceAll("/", "\\");
}

/** No path on Windows has one. cmd leaves it in a variable, and reads `"C:\my dir\" --force` as `C:\my dir" --force`. */
export function hasStrayQuote(path: string): boolean {
  return isWindows() && path.includes('"');
}

/** Whether text that is not known to be a path looks like one whose closing quote a backslash has escaped. */
export function hasEscapedQuote(text: string): boolean {
  const at = text.indexOf('"');
  if (at < 0 || (text[at + 1] ?? " ") !== " ") return false;
  const head = text.slice(0, at);
  return /^[a-z]:$/i.test(head) || (head.slice(0, -1).includes("\\") && !/\s/.test(head.slice(-1)));
}

/** The punctuation that needs no quotes in the system's shells. */
export function plainPunctuation(): string {
  return isWindows() ? "_@+=:./-" : "_@%+=:,./-";
}

/** The text in quotes, or `undefined` if no quoting suits both cmd and PowerShell. */
export function shellQuoted(text: string): string | undefined {
  if (!isWindows()) return `'${text.replaceAll("'", "'\\''")}'`;
  return /[`"\u201c\u201d\u201e%!$]|\\$/.test(text) ? undefined : `"${text}"`;
}

interface DenoGlobal {
  readonly noColor: boolean;
  readonly permissions: { querySync(request: object): { state: string } };
}

export function deno(): DenoGlobal | undefined {
  return (globalThis as { Deno?: DenoGlobal }).Deno;
}

/** Deno would throw, or stop to ask, for a variable that the program has no permission for. No name stands for all. */
export function mayReadVariable(variable?: string): boolean {
  return (deno()?.permissions.querySync({ name: "env", variable }).state ?? "granted") === "granted";
}
