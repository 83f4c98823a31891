import type { Description, FlagDescription } from "../../api/description.js";
import { append } from "../../model/objects.js";
import { plainText } from "../../text/styles.js";
import { assignedText } from "./env-values.js";

/**
 * A `.env.example`, from the result of `describe()`. A required variable is empty, and each other is commented out with its
 * default.
 *
 * @example
 * console.log(toEnvExample(describe()));
 */
export function toEnvExample(description: Description): string {
  const readers = new Map<string, FlagDescription[]>();
  for (const flag of description.flags) for (const variable of flag.env) append(readers, variable, flag);

  const written = new Set<string>();
  const sections = new Map<string, string[]>();
  for (const flag of description.flags) {
    const [variable] = flag.env;
    // A `.env` file can set no other names.
    if (!variable || flag.hidden || written.has(variable) || !/^[\w.-]+$/.test(variable)) continue;
    written.add(variable);
    append(sections, headingOf(flag), entryOf(flag, variable, readers.get(variable) ?? []));
  }
  return Array.from(sections, ([heading, entries]) => `${comment(`--- ${heading} ---`)}\n${entries.join("\n")}`).join(
    "\n",
  );
}

function headingOf({ configs, command }: FlagDescription): string {
  return configs.length ? (configs[0] ?? (command || "Options")) : "General";
}

function comment(text: string): string {
  return `# ${plainText(text.replace(/\s+/g, " ").trim())}\n`;
}

function entryOf(flag: FlagDescription, variable: string, readers: readonly FlagDescription[]): string {
  const { help = "", type, env, secret, defaultText, deprecated } = flag;
  const item = "item" in type ? type.item : type;
  const isRequired = readers.some(({ required }) => required);
  const notes = [
    // Whoever uncomments all the assignments must not get one from the help.
    /^\s*[\w.-]+\s*[=:]/.test(help) ? `(${help})` : help,
    isRequired && "(required)",
    secret && "(secret)",
    deprecated !== undefined && `(deprecated${deprecated && `: ${deprecated}`})`,
    item.kind === "enum" && `[choices: ${item.choices.join(", ")}]`,
    defaultText && `[default: ${defaultText}]`,
    env.length > 1 && `[also: ${env.slice(1).join(", ")}]`,
  ].filter(Boolean);
  const texts = new Set(readers.flatMap(defaultTextsOf));
  const [text = ""] = texts.size === 1 && !isRequired ? texts : [];
  return `${notes.length ? comment(notes.join(" ")) : ""}${isRequired ? "" : "# "}${variable}=${text}\n`;
}

/** One for each config or union's member that has the flag. It is `undefined` if there is nothing that may be written. */
function defaultTextsOf(flag: FlagDescription): (string | undefined)[] {
  const { defaults, defaultText, configs, members = [] } = flag;
  if (defaultText !== undefined || defaults.length < Math.max(1, configs.length, members.length)) return [undefined];
  return defaults.map(({ value, transformed }) => (transformed ? undefined : assignedText(value, flag)));
}
