import type { Description } from "../../api/description.js";
import { linesOf } from "../../text/flow.js";
import { plainText } from "../../text/styles.js";
import type { Page, Section } from "../page.js";
import { pagesOf } from "./pages.js";

/**
 * A Markdown reference of the program, from the result of `describe()`.
 *
 * @example
 * console.log(toMarkdown(describe()));
 */
export function toMarkdown(description: Description): string {
  const blocks = pagesOf(description).flatMap((page) => {
    const { command, usage, description: about, sections } = page;
    const level = command ? "##" : "#";
    return [
      `${level} ${prose(`${description.name} ${command}`)}`,
      ...(about ? about.split(/\n\s*\n/).map(prose) : []),
      fenced([usage]),
      ...sections.flatMap((section) => sectionBlocks(section, `${level}#`)),
      ...(command ? endBlocks(page, "###") : []),
    ];
  });
  return `${[...blocks, ...endBlocks(description, "##")].join("\n\n")}\n`;
}

function endBlocks({ examples, footer }: Pick<Page, "examples" | "footer">, level: string): string[] {
  return [
    ...(examples.length ? [`${level} Examples`, fenced(examples)] : []),
    ...(footer ? [`${level} Notes`, fenced(linesOf(footer))] : []),
  ];
}

function sectionBlocks({ title, description, rows }: Section, level: string): string[] {
  const [first] = rows;
  const heading = !first?.flag ? "Command" : first.flag.positional ? "Argument" : "Flag";
  const lines = rows.map(({ term, help, notes }) => `| ${code(term)} | ${prose([help, ...notes].join(" "))} |`);
  const table = [`| ${heading} | Description |`, "| --- | --- |", ...lines].join("\n");
  return [`${level} ${prose(title)}`, ...(description ? [prose(description)] : []), table];
}

/** One line in which nothing is markup. */
function prose(text: string): string {
  // GitHub makes a link of a bare URL, and takes the backslashes in it and after it for part of the address.
  return plainText(text.trim().replace(/\s+/g, " "))
    .split(/(\bhttps?:\/\/(?:[^\s<>|"`()[\]\\]|\([^\s<>|"`()\\]*\)|\[[\da-f:]*\])+(?<![.,;:!?']))/i)
    .map((part, i) =>
      i % 2
        ? `<${part}>`
        : part.replace(/[\\`*<>|~&#$[\]]|(?<![a-z\d])_|_(?![a-z\d])|(?<=\bwww)\.|:(?=\/\/)/gi, "\\$&"),
    )
    .join("")
    .replace(/^[-+=]/, "\\$&")
    .replace(/^(\d+)([.)])/, "$1\\$2");
}

/** More backticks than the text has in a row. */
function ticks(text: string, least: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

function code(text: string): string {
  const mark = ticks(text, 1);
  const space = mark.length > 1 ? " " : "";
  return `${mark}${space}${plainText(text).replaceAll("|", "\\|")}${space}${mark}`;
}

function fenced(lines: readonly string[]): string {
  const text = lines
    .flatMap((line) => line.split("\n"))
    .map(plainText)
    .join("\n");
  return `${ticks(text, 3)}text\n${text}\n${ticks(text, 3)}`;
}
