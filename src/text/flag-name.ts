import { echo } from "./echo.js";
/** A flag's name as typed, without anything that could be a value glued to it. */
export function flagName(spelling: string, secrets: ReadonlySet<string>): string {
  const secret = [...secrets].find(
    (name) => spelling.startsWith(`--${name}`) && /^[^-].{2}/s.test(spelling.slice(name.length + 2)),
  );
  return secret ? `--${secret}…` : echo(spelling.replace(/(?<=..)[\s:].*/s, "…"));
}
