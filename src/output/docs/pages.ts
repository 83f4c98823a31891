import type { Description } from "../../api/description.js";
import { isWithin } from "../../model/scope.js";
import { type Page, pageOf } from "../page.js";
import type { Row } from "../rows.js";

export interface CommandPage extends Page {
  /** `""` for the program itself. */
  readonly command: string;
}

/** A page for the program and for each visible command. Each flag is on the page of the command that has it. */
export function pagesOf(all: Description): CommandPage[] {
  const hidden = all.commands.filter((command) => command.hidden);
  const visible = all.commands
    .map(({ name }) => name)
    .filter((name) => !hidden.some((each) => isWithin(name, each.name)));
  return ["", ...visible].map((command) => {
    const page = pageOf(all, command);
    const belongs = ({ flag }: Row): boolean => !flag || flag.command === command;
    const sections = page.sections.map((section) => ({ ...section, rows: section.rows.filter(belongs) }));
    return { ...page, command, sections: sections.filter(({ rows }) => rows.length) };
  });
}
