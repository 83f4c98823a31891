// Lays a help page out for a terminal.
import type { Description } from "../api/description.js";
import type { HelpOptions } from "../api/specs.js";
import { quote } from "../text/echo.js";
import { type Flow, flow, linesOf, printable } from "../text/flow.js";
import { plainText, withoutStyles } from "../text/styles.js";
import { type Piece, pad, widthOf, wrap } from "../text/wrap.js";
import { pageOf, type Section } from "./page.js";
import type { Row } from "./rows.js";

const WIDEST_TERM = 34;

export function renderHelp(
  all: Description,
  command: string,
  word: string,
  { width = 80, color = false }: HelpOptions,
): string {
  const page = pageOf(all, command);
  const columns = Math.max(20, width);
  const painter =
    (on: number, off: number) =>
    (text: string): string =>
      color ? `\x1b[${on}m${text}\x1b[${off}m` : text;
  const [bold, cyan, dim] = [painter(1, 22), painter(36, 39), painter(2, 22)];
  const piece = (text: string, paint: Piece["paint"]): Piece => ({ text: printable([text], color).join(""), paint });
  const flowed = (text: string, room: number, around: Pick<Flow, "first" | "last"> = {}): string[] =>
    flow(text, { width: room, color, ...around });

  const sections = word
    ? page.sections.map((section) => mentioning(section, word)).filter(({ rows }) => rows.length)
    : page.sections;
  const hasShorts = sections.some(({ rows }) => rows.some(({ flag }) => flag?.shorts.length));
  const termOf = ({ term, flag }: Row): string =>
    `${hasShorts && flag && term.startsWith("--") && !flag.positional ? "    " : ""}${plainText(term)}`;
  const widest = Math.min(WIDEST_TERM, Math.floor(columns * 0.42));
  const widths = sections.flatMap(({ rows }) => rows.map((row) => widthOf(termOf(row))));
  const margin = 4 + widths.reduce((most, each) => (each <= widest ? Math.max(most, each) : most), 6);

  function rowLines(row: Row): string[] {
    const term = termOf(row);
    const lead = " ".repeat(2 + term.length - term.trimStart().length);
    const terms = wrap([{ text: term.trimStart(), paint: cyan }], columns - lead.length).map((line) => lead + line);
    if (!row.help && !row.notes.length) return terms;
    const [text, ...more] = flowed(row.help, columns - margin, { last: row.notes.map((note) => piece(note, dim)) });
    const gap = margin - 2 - widthOf(term);
    const head = gap >= 2 ? [`${terms[0]}${pad("", gap)}${text}`] : [...terms, pad("", margin) + text];
    return [...head, ...more.map((line) => (line && pad("", margin)) + line)];
  }

  const usage = flowed(page.usage, columns - 7).map((line, i) => `${i ? pad("", 6) : bold("Usage:")} ${line}`);
  const blocks = [usage];
  if (page.description && !word) blocks.push(flowed(page.description, columns));
  for (const { title, description = "", rows } of sections) {
    blocks.push([...flowed(description, columns, { first: [piece(`${title}:`, bold)] }), ...rows.flatMap(rowLines)]);
  }
  if (word && !sections.length) blocks.push(flowed(`No flag mentions ${quote(word)}.`, columns));
  const mentions = command ? all.examples.filter((line) => ` ${line} `.includes(` ${command} `)) : [];
  const examples = word ? [] : [...new Set([...page.examples, ...mentions])];
  // An example is not wrapped, so that it can be pasted.
  if (examples.length)
    blocks.push([
      bold("Examples:"),
      ...examples.flatMap((each) => printable(linesOf(each), color)).map((line) => line && `  ${line}`),
    ]);
  if (page.hasCommands && !word)
    blocks.push(
      flowed(`Run '${[all.name, command].join(" ").trim()} <command> --help' for a command's flags.`, columns),
    );
  if (page.footer && !word) blocks.push(flowed(page.footer, columns));
  return `${blocks.map((lines) => lines.join("\n")).join("\n\n")}\n`;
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
