// Makes one config's value from what its fields were given.

import type { Binding } from "../argv/bind.js";
import { type Built, type Declaration, type Field, INVALID } from "../declare/field.js";
import type { Issue, Source } from "../errors.js";
import { isPlain, NONE, type Plain } from "../objects.js";
import type { Session } from "../session.js";
import { type Given, gather } from "../sources/gather.js";
import { nodePath } from "../sources/text-file.js";
import { convertAll, Mismatch } from "../values/convert.js";
import { issuesOf } from "./issues.js";
import { isOverridden, layOver, overridesOf } from "./overrides.js";

export interface Read {
  readonly config: Declaration;
  readonly binding: Binding;
  /** The version of the table when it was made, or last found to be still right. */
  version: number;
  /** One for each field. */
  readonly given: readonly (Given | undefined)[];
  readonly overrides: Plain | undefined;
  readonly issues: readonly Issue[];
  value: unknown;
  /** The program has seen it, so it must never change. */
  handedOut: boolean;
}

/** The field's input, `undefined` if none was given, or a `Mismatch`. */
export function inputOf(field: Field, given: Given | undefined): unknown {
  if (!given) return undefined;
  if (given.issue) return INVALID;
  const input = convertAll(field, given.raws);
  return field.meta.path && given.file && !(input instanceof Mismatch)
    ? pathsFromFile(field, input, given.file.folder)
    : input;
}

function pathsFromFile(field: Field, input: unknown, folder: string): unknown {
  // In JSON, "C:\temp\new" is valid, and holds a tab and a line break.
  const paths = input instanceof Set ? [...input] : [input].flat();
  const mangled = paths.find((path) => typeof path === "string" && /\p{Cc}/u.test(path));
  return mangled
    ? new Mismatch(mangled, field.type, "a path with each backslash doubled")
    : resolvePaths(input, folder);
}

/** `-` stays, since it means stdin or stdout to most programs. */
export function resolvePaths(input: unknown, folder: string): unknown {
  if (Array.isArray(input)) return input.map((item) => resolvePaths(item, folder));
  if (input instanceof Set) return new Set(resolvePaths([...input], folder) as unknown[]);
  if (typeof input !== "string" || input === "" || input === "-" || nodePath().isAbsolute(input)) return input;
  return nodePath().resolve(folder, input);
}

export function gatherAll(
  config: Declaration,
  session: Session,
  binding: Binding,
  overrides: Plain | undefined,
): Read["given"] {
  return config.fields.map((field) =>
    overrides && isOverridden(overrides, field.path) ? undefined : gather(field, session, binding),
  );
}

/** Whether `meta.required` is unmet. */
function lacks({ meta, path }: Field, given: Given | undefined, overrides: Plain | undefined): boolean {
  return !!meta.required && !given && !isOverridden(overrides, path);
}

export function readValues(config: Declaration, session: Session, binding: Binding): Read {
  const overrides = session.overrides && overridesOf(config, session);
  const given = gatherAll(config, session, binding, overrides);
  const inputs = config.fields.map((field, i) => inputOf(field, given[i]));
  const faulty = config.fields.map(
    (field, i) => inputs[i] instanceof Mismatch || !!given[i]?.issue || lacks(field, given[i], overrides),
  );
  const sound = !faulty.includes(true);
  const { value, problems } = build(
    config,
    sound ? inputs : inputs.map((input, i) => (faulty[i] ? INVALID : input)),
    overrides,
  );
  const issues = sound && !problems ? NONE : issuesOf({ config, given, binding }, inputs, faulty, problems, session);
  const { version } = session.declared.table;
  return { config, binding, version, given, overrides, issues, value, handedOut: false };
}

export function sourcesOf({ config, given, overrides }: Read): Record<string, Source> {
  const sourceOf = ({ path }: Field, i: number): Source =>
    given[i]?.source ?? { kind: isOverridden(overrides, path) ? "override" : "default" };
  return Object.fromEntries(config.fields.map((field, i) => [field.key, { ...sourceOf(field, i) }]));
}

/** The value with each invalid input left to its default. It has `problems` if a required field is left with none. */
export function buildLeniently({ config, given, overrides }: Read): Built {
  const inputs = config.fields.map((field, i) => inputOf(field, given[i]));
  for (const [i, field] of config.fields.entries()) {
    if (inputs[i] instanceof Mismatch || given[i]?.issue) inputs[i] = undefined;
    if (lacks(field, given[i], overrides)) return { problems: [{ field: i }] };
  }
  for (;;) {
    const built = build(config, inputs, overrides, true);
    const faulty = built.problems?.filter(({ field }) => field !== undefined && inputs[field] !== undefined);
    if (!faulty?.length) return built;
    for (const { field } of faulty) inputs[field as number] = undefined;
  }
}

function build(config: Declaration, inputs: readonly unknown[], overrides?: Plain, unchecked?: boolean): Built {
  let built = config.build(inputs, overrides, unchecked);
  if (built.problems) built = recover(built, config, inputs, overrides, unchecked);
  if (built.problems) return built;
  const value = overrides ? layOver(built.value, overrides, config) : built.value;
  return { value: isPlain(value) || Array.isArray(value) ? Object.freeze(value) : value };
}

/** Meets the missing fields that a schema cannot know to be met. */
function recover(
  built: Built,
  config: Declaration,
  inputs: readonly unknown[],
  overrides?: Plain,
  unchecked?: boolean,
): Built {
  const lacking =
    built.problems?.map(({ field }) => (field === undefined || inputs[field] !== undefined ? -1 : field)) ?? [];
  // After a transform of the whole object, nothing tells which field an override stands for.
  if (overrides && config.reshaped && !lacking.includes(-1)) return {};
  // A count that never occurs is zero.
  const zeros = lacking.filter((i) => config.fields[i]?.type.kind === "count");
  return zeros.length
    ? config.build(
        inputs.map((input, i) => (zeros.includes(i) ? 0 : input)),
        overrides,
        unchecked,
      )
    : built;
}
