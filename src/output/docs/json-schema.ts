import type { Description, FlagDescription, Json } from "../../api/description.js";
import { kebab } from "../../model/names.js";
import { append } from "../../model/objects.js";
import { parentPath } from "../../model/scope.js";
import { withoutStyles } from "../../text/styles.js";
import { anyCase, formsOf, type JsonSchema, literal } from "./json-forms.js";

/**
 * A JSON Schema (draft 7) for the config file, from the result of `describe()`. It offers each key in kebab case, and
 * accepts the other spellings and nesting too. It cannot check the range of a number that is written as text.
 *
 * @example
 * console.log(JSON.stringify(toJsonSchema(describe())));
 */
export function toJsonSchema(description: Description): Record<string, Json> {
  const flags = description.flags.filter(({ configs, argvOnly }) => configs.length && !argvOnly);
  const definitions = new Map<string, JsonSchema>();
  const isOpen = description.configFile?.unknownKeys === "ignore";
  const top = settingsOf(flags, definitions, isOpen);
  const byCommand = new Map<string, FlagDescription[]>();
  for (const flag of flags) append(byCommand, flag.command, flag);
  const inheritedBy = (command: string): FlagDescription[] => {
    if (!command) return [];
    const parent = parentPath(command);
    return [...inheritedBy(parent), ...(byCommand.get(parent) ?? []).filter((flag) => flag.subcommands !== false)];
  };
  const commands = description.commands.map(({ name }): [string, Json] => {
    const active = [...inheritedBy(name), ...(byCommand.get(name) ?? [])];
    return [name, { anyOf: [settingsOf(active, definitions, isOpen), { type: "null" }] }];
  });
  const $commands: JsonSchema = {
    anyOf: [
      { type: "object", properties: Object.fromEntries(commands), additionalProperties: isOpen },
      { type: "null" },
    ],
  };
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: `Config file of ${description.name}`,
    ...top,
    properties: { $schema: {}, ...(top.properties as JsonSchema), ...(commands.length ? { $commands } : {}) },
    definitions: Object.fromEntries(definitions),
  };
}

/** The object that sets these flags. Each flag and each group of keys is defined once, however many ways lead to it. */
function settingsOf(
  active: readonly FlagDescription[],
  definitions: Map<string, JsonSchema>,
  isOpen: boolean,
): JsonSchema {
  const flags = new Map<string, FlagDescription[]>();
  for (const flag of active)
    for (const name of [flag.name, ...flag.aliases, ...(flag.oldNames ?? [])]) append(flags, kebab(name), flag);
  // `db-host` is listed under `""` and under `db-`.
  const keysByPrefix = new Map<string, string[]>([["", [...flags.keys()]]]);
  for (const key of flags.keys())
    for (const { index } of key.matchAll(/-/g)) append(keysByPrefix, key.slice(0, index + 1), key);

  function define(key: string): JsonSchema {
    const owners = flags.get(key) ?? [];
    const below = (keysByPrefix.get(`${key}-`) ?? []).flatMap((each) => flags.get(each) ?? []);
    // One key may be another flag in each command.
    const scoped = [...owners, ...below].filter(({ command }) => command);
    const name = [
      key,
      ...scoped.map((flag) => `${flag.name} in ${flag.command}${flag.subcommands === false ? " alone" : ""}`),
    ].join(", ");
    if (!definitions.has(name)) {
      const isGroup = below.length > 0 && !owners.some(({ type }) => type.kind === "record" || type.kind === "json");
      const forms = owners.flatMap(({ type, separator }) => formsOf(type, separator));
      const anyOf = [...forms, ...(isGroup ? [group(`${key}-`)] : []), { type: "null" }];
      definitions.set(name, { ...annotations(owners[0]), anyOf });
    }
    return { $ref: `#/definitions/${encodeURIComponent(name.replaceAll("~", "~0").replaceAll("/", "~1"))}` };
  }

  function group(prefix: string): JsonSchema {
    const properties = new Map<string, Json>();
    const heads = new Set<string>();
    for (const key of keysByPrefix.get(prefix) ?? []) {
      const words = key.slice(prefix.length).split("-");
      if (flags.get(key)?.some((flag) => isOffered(key, flag))) properties.set(words.join("-"), define(key));
      for (let count = 1; count <= words.length; count++) heads.add(words.slice(0, count).join("-"));
    }
    // Strict validators refuse a pattern that matches a listed property, so each pattern leaves that spelling out.
    const others = [...heads].map((head): [string, Json] => [
      `^${properties.has(head) ? `(?!${literal(head)}$)` : ""}${spellings(head.split("-"))}$`,
      define(prefix + head),
    ]);
    return {
      type: "object",
      properties: Object.fromEntries(properties),
      patternProperties: Object.fromEntries(others),
      additionalProperties: isOpen,
    };
  }

  return group("");
}

function isOffered(key: string, { hidden, name, aliases }: FlagDescription): boolean {
  return !hidden && [name, ...aliases].some((each) => kebab(each) === key);
}

/** A pattern for the words in kebab, snake and camel case. */
function spellings(words: readonly string[]): string {
  return words.map((word, i) => (i ? `(?:-|[_. ]+|(?=[A-Z]))${anyCase(word)}` : anyCase(word))).join("");
}

function annotations(flag: FlagDescription | undefined): JsonSchema {
  // A default that has a text may differ from one machine to the next.
  const defaults = flag?.defaultText === undefined ? flag?.defaults : [];
  const [first, ...others] = defaults?.map(({ value }) => value) ?? [];
  const about = [
    flag?.help,
    flag?.defaultText && `Default: ${flag.defaultText}`,
    flag?.deprecated !== undefined && `Deprecated${flag.deprecated && `: ${flag.deprecated}`}`,
  ].filter(Boolean);
  return {
    ...(about.length ? { description: withoutStyles(about.join("\n")) } : {}),
    ...(first !== undefined && others.every((other) => JSON.stringify(other) === JSON.stringify(first))
      ? { default: first }
      : {}),
  };
}
