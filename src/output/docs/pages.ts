import type { Description } from "../../api/description.js";
import { type Page, pageOf, visibleBelow } from "../page.js";
import type { Row } from "../rows.js";

export interface CommandPage extends Page {
  /** `""` for the program itself. */
  readonly command: string;
}

/** A page for the program and for each visible command. Each flag is on the page of the command that has it. */
export function pagesOf(all: Description): CommandPage[] {
  return ["", ...visibleBelow(all, "")].map((command) => {
    const page = pageOf(all, command);
    const belongs = ({ flag }: Row): boolean => !flag || flag.command === command;
    const sections = page.sections.map((section) => ({ ...section, rows: section.rows.filter(belongs) }));
    return { ...page, command, sections: sections.filter(({ rows }) => rows.length) };
  });
}
