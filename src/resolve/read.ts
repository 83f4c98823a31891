// Makes one config's value from what its fields were given.

import type { Issue, Source } from "../api/errors.js";
import type { Binding } from "../argv/bind.js";
import { type Built, type Declaration, type Field, INVALID } from "../model/field.js";
import { NONE, type Plain } from "../model/objects.js";
import { gather, type Sources } from "../sources/gather.js";
import type { Given } from "../sources/given.js";
import { nodePath } from "../sources/text-file.js";
import { convertAll, Mismatch } from "../values/convert.js";
import { buildValue } from "./build.js";
import { Wording } from "./issues.js";
import { isOverridden } from "./overrides.js";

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

export function gatherAll(config: Declaration, sources: Sources, overrides: Plain | undefined): Read["given"] {
  return config.fields.map((field) => (isOverridden(overrides, field.path) ? undefined : gather(field, sources)));
}

/** Whether `meta.required` is unmet. */
function lacks({ meta, path }: Field, given: Given | undefined, overrides: Plain | undefined): boolean {
  return !!meta.required && !given && !isOverridden(overrides, path);
}

export function readValues(config: Declaration, sources: Sources, overrides: Plain | undefined): Read {
  const given = gatherAll(config, sources, overrides);
  const inputs = config.fields.map((field, i) => inputOf(field, given[i]));
  const faulty = config.fields.map(
    (field, i) => inputs[i] instanceof Mismatch || !!given[i]?.issue || lacks(field, given[i], overrides),
  );
  const sound = !faulty.includes(true);
  const { value, problems } = buildValue(
    config,
    inputs.map((input, i) => (faulty[i] ? INVALID : input)),
    { overrides },
  );
  const issues = sound && !problems ? NONE : new Wording(config, given, inputs, sources).all(faulty, problems);
  const { binding, table } = sources;
  return { config, binding, version: table.version, given, overrides, issues, value, handedOut: false };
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
    const built = buildValue(config, inputs, { overrides, unchecked: true });
    const faulty = built.problems?.filter(({ field }) => field !== undefined && inputs[field] !== undefined);
    if (!faulty?.length) return built;
    for (const { field } of faulty) inputs[field as number] = undefined;
  }
}
