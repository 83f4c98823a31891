// Lays a help page out for a terminal.

import type { Description } from "../api/description.js";
import type { HelpOptions } from "../api/specs.js";
import { quote } from "../text/echo.js";
import { type Flow, flow, linesOf, printable } from "../text/flow.js";
import { plainText, withoutStyles } from "../text/styles.js";
import { type Piece, pad, widthOf, wrap } from "../text/wrap.js";
import { commandSections, pageOf, type Section, sectionsBelow } from "./page.js";
import type { Row } from "./rows.js";

const WIDEST_TERM = 34;

export function renderHelp(all: Description, command: string, word: string, options: HelpOptions): string {
  const page = pageOf(all, command, { brief: !word });
  const layout = new Layout(options);
  const usage = layout.flow(page.usage, 7).map((line, i) => `${i ? pad("", 6) : layout.bold("Usage:")} ${line}`);
  if (word) {
    const found = [...page.sections, ...sectionsBelow(all, command, page)]
      .map((section) => mentioning(section, word))
      .filter(({ rows }) => rows.length);
    return joinBlocks([
      usage,
      ...(found.length ? layout.sections(found) : [layout.flow(`No flag mentions ${quote(word)}.`)]),
    ]);
  }
  const blocks = [usage];
  if (page.description) blocks.push(layout.flow(page.description));
  blocks.push(...layout.sections(page.sections));
  if (page.variables) blocks.push(layout.flow(page.variables));
  const mentions = command ? all.examples.filter((line) => ` ${line} `.includes(` ${command} `)) : [];
  const examples = [...new Set([...page.examples, ...mentions])];
  if (examples.length) blocks.push([layout.bold("Examples:"), ...examples.flatMap((each) => layout.verbatim(each))]);
  if (page.hasCommands)
    blocks.push(layout.flow(`Run '${[all.name, command].join(" ").trim()} <command> --help' for a command's flags.`));
  if (page.footer) blocks.push(layout.flow(page.footer));
  return joinBlocks(blocks);
}

/** Only the list of a command's subcommands, or `""` if none is visible. */
export function renderCommands(all: Description, command: string, options: HelpOptions): string {
  const sections = commandSections(all, command);
  return sections.length ? joinBlocks(new Layout(options).sections(sections)) : "";
}

function joinBlocks(blocks: readonly string[][]): string {
  return `${blocks.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}

/** Each method gives the lines of a block. */
class Layout {
  private readonly columns: number;
  private readonly color: boolean;
  readonly bold = this.painter(1, 22);
  private readonly cyan = this.painter(36, 39);
  private readonly dim = this.painter(2, 22);

  constructor({ width = 80, color = false }: HelpOptions) {
    this.columns = Math.max(20, width);
    this.color = color;
  }

  /** `margin` is how many columns the caller will put before each line. */
  flow(text: string, margin = 0, around: Pick<Flow, "first" | "last"> = {}): string[] {
    return flow(text, { width: this.columns - margin, color: this.color, ...around });
  }

  /** Not wrapped, so that it can be pasted. */
  verbatim(text: string): string[] {
    return printable(linesOf(text), this.color).map((line) => line && `  ${line}`);
  }

  /** The texts of all the sections start in one column. */
  sections(sections: readonly Section[]): string[][] {
    const rows = sections.flatMap((section) => section.rows);
    const hasShorts = rows.some(({ flag }) => flag?.shorts.length);
    const termOf = ({ term, flag }: Row): string =>
      `${hasShorts && flag && term.startsWith("--") && !flag.positional ? "    " : ""}${plainText(term)}`;
    const widest = Math.min(WIDEST_TERM, Math.floor(this.columns * 0.42));
    const margin =
      4 +
      rows.map((row) => widthOf(termOf(row))).reduce((most, each) => (each <= widest ? Math.max(most, each) : most), 6);
    return sections.map(({ title, description = "", rows }) => [
      ...this.flow(description, 0, { first: [this.piece(`${title}:`, this.bold)] }),
      ...rows.flatMap((row) => this.row(row, termOf(row), margin)),
    ]);
  }

  private row({ help, notes }: Row, term: string, margin: number): string[] {
    const lead = " ".repeat(2 + term.length - term.trimStart().length);
    const terms = wrap([{ text: term.trimStart(), paint: this.cyan }], this.columns - lead.length).map(
      (line) => lead + line,
    );
    if (!help && !notes.length) return terms;
    const [text, ...more] = this.flow(help, margin, { last: notes.map((note) => this.piece(note, this.dim)) });
    const gap = margin - 2 - widthOf(term);
    const head = gap >= 2 ? [`${terms[0]}${pad("", gap)}${text}`] : [...terms, pad("", margin) + text];
    return [...head, ...more.map((line) => (line && pad("", margin)) + line)];
  }

  private piece(text: string, paint: Piece["paint"]): Piece {
    return { text: printable([text], this.color).join(""), paint };
  }

  private painter(on: number, off: number): (text: string) => string {
    return (text) => (this.color ? `\x1b[${on}m${text}\x1b[${off}m` : text);
  }
}

function mentioning(section: Section, word: string): Section {
  // The labels of the notes are on most rows, and would match them all.
  const text = ({ term, help, notes, flag }: Row): string =>
    [
      section.title,
      term.replace(/<.*/, ""),
      `--${flag?.name ?? ""}`,
      help,
      ...notes.map((note) => note.replace(/^\[.*?:/, "")),
    ].join("\n");
  return {
    ...section,
    rows: section.rows.filter((row) => withoutStyles(text(row)).toLowerCase().includes(word.toLowerCase())),
  };
}
