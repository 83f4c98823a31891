// Input that was quoted or pasted wrongly can hold a secret flag and its value, as in `--port "80 --token=…"`.
import { echo } from "./echo.js";

/** No message repeats more of a text than this. */
const MOST_SEARCHED = 1000;

function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

export class SecretFilter {
  private readonly patterns: readonly RegExp[];

  /** `names` are the long names and variables of the secret flags, and `letters` their shorts. */
  constructor(names: readonly string[], letters: readonly string[]) {
    const anyName = [...new Set(names)]
      .sort((a, b) => b.length - a.length)
      .map((name) => name.split(/[-_]/).map(literal).join("[-_.]?"))
      .join("|");
    const afterDashes = `(?<![\\w-])[-\u2013\u2014\u2212]{1,2}(?:${anyName})(?=[^-])`;
    const beforeValue = `(?<![a-z\\d])(?:${anyName})(?=["']?[\\s=:])`;
    this.patterns = [
      ...(names.length ? [new RegExp(`(?:${afterDashes}|${beforeValue})=?`, "i")] : []),
      ...(letters.length ? [new RegExp(`(?<!\\S)-[${letters.join("")}]=?`)] : []),
    ];
  }

  /** What follows the first name of a secret flag in the text. */
  tailOf(text: string, most = MOST_SEARCHED): string {
    const ends = this.patterns.map((pattern) => {
      const found = pattern.exec(text.slice(0, most));
      return found ? found.index + found[0].length : text.length;
    });
    return text.slice(Math.min(text.length, ...ends));
  }

  /** The text up to the name of a secret flag. */
  cut(text: string, most?: number): string {
    const tail = this.tailOf(text, most);
    return tail ? `${text.slice(0, -tail.length)}…` : text;
  }

  /** An unknown flag as typed, without anything that could be a value glued to it. */
  flagName(spelling: string): string {
    const name = spelling.replace(/(?<=..)[\s:].*/s, "…");
    // A letter or two after a secret's name is a typo.
    return echo(this.tailOf(name).length > 2 ? this.cut(name) : name);
  }
}
