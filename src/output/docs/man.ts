import type { Description } from "../../api/description.js";
import { linesOf } from "../../text/flow.js";
import { plainText } from "../../text/styles.js";
import type { Section } from "../page.js";
import type { Row } from "../rows.js";
import { pagesOf } from "./pages.js";

/**
 * A man page for section 1, from the result of `describe()`.
 * Its date is today's unless given; give one for a build that must be reproducible.
 *
 * @example
 * console.log(toMan(describe(), { date: new Date("2026-01-01") }));
 */
export function toMan(description: Description, { date = new Date() }: { readonly date?: Date } = {}): string {
  const { name, version = "", examples, footer, configFile } = description;
  const [top, ...commands] = pagesOf(description);
  const summary = description.description?.trim().split("\n", 1)[0] || "command-line program";
  const lines = [
    `.TH ${argument(name.toUpperCase())} 1 ${date.toISOString().slice(0, 10)} ${argument(`${name} ${version}`)}`,
    ".SH NAME",
    ...text(`${name} - ${summary}`),
    ".SH SYNOPSIS",
    ...text(top?.usage ?? name),
    ...titled(".SH DESCRIPTION", paragraphs(top?.description)),
    ...titled(
      ".SH OPTIONS",
      top?.sections.flatMap((section) => [`.SS ${argument(section.title)}`, ...body(section)]) ?? [],
    ),
    ...titled(
      ".SH COMMANDS",
      commands.flatMap(({ command, usage, description: about, sections, ...end }) => [
        `.SS ${argument(`${name} ${command}`)}`,
        ...text(usage),
        ...titled(".PP", paragraphs(about)),
        ...sections.flatMap((section) => [
          ".PP",
          `.I ${argument(section.title)}`,
          ...titled(".br", text(section.description)),
          ...section.rows.flatMap(row),
        ]),
        ...titled(".PP", verbatim(end.examples)),
        ...titled(".PP", verbatim(end.footer ? linesOf(end.footer) : [])),
      ]),
    ),
    ...titled(".SH FILES", verbatim(configFile?.search ?? [])),
    ...titled(".SH EXAMPLES", verbatim(examples)),
    ...titled(".SH NOTES", verbatim(footer ? linesOf(footer) : [])),
  ];
  return `${lines.join("\n")}\n`;
}

function titled(title: string, lines: readonly string[]): string[] {
  return lines.length ? [title, ...lines] : [];
}

function body({ description, rows }: Section): string[] {
  return [...text(description), ...rows.flatMap(row)];
}

function row({ term, help, notes }: Row): string[] {
  return [".TP", `.B ${argument(term)}`, ...text([help, ...notes].join(" "))];
}

/** Spells out every character that roff would act on or restyle. */
function escapeRoff(raw: string): string {
  const named: Record<string, string> = {
    "\\": "\\e",
    "-": "\\-",
    "'": "\\(aq",
    '"': "\\(dq",
    "`": "\\(ga",
    "^": "\\(ha",
    "~": "\\(ti",
  };
  return plainText(raw).replace(
    /[\\\-'"`^~]|[^ -~]/gu,
    (character) =>
      named[character] ?? `\\[u${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0")}]`,
  );
}

function argument(raw: string): string {
  return `"${escapeRoff(raw.trim().replace(/\s+/g, " "))}"`;
}

/** A line that starts with a dot would be a request. */
function guard(line: string): string {
  return line[0] === "." ? `\\&${line}` : line;
}

/** Filled text, in lines short enough for mandoc's style check. */
function text(raw = ""): string[] {
  const lines = escapeRoff(raw.trim().replace(/\s+/g, " ")).match(/\S(?:.{0,74}\S)?(?= |$)|\S+/g) ?? [];
  return lines.map(guard);
}

function paragraphs(raw = ""): string[] {
  return raw
    .split(/\n\s*\n/)
    .filter((each) => each.trim())
    .flatMap((each, i) => (i ? [".PP", ...text(each)] : text(each)));
}

function verbatim(lines: readonly string[]): string[] {
  const escaped = lines.flatMap((line) => line.split("\n")).map((line) => guard(escapeRoff(line.trimEnd())) || "\\&");
  return escaped.length ? [".nf", ...escaped, ".fi"] : [];
}
