// Makes one config's value from what its fields were given.
import type { Binding } from "../argv/bind.js";
import { type Built, type Declaration, type Field, INVALID } from "../declare/field.js";
import type { Issue } from "../errors.js";
import { isPlain, type Plain } from "../objects.js";
import type { Session } from "../session.js";
import { type Given, gather } from "../sources/gather.js";
import { nodePath } from "../sources/text-file.js";
import { convertAll, Mismatch } from "../values/convert.js";
import { Wording } from "./issues.js";
import { isOverridden, layOver } from "./overrides.js";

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
  if (!field.meta.path || !given.file || input instanceof Mismatch) return input;
  // In JSON, "C:\temp\new" is valid, and holds a tab and a line break.
  const mangled = (input instanceof Set ? [...input] : [input].flat()).find(
    (path) => typeof path === "string" && /\p{Cc}/u.test(path),
  );
  if (mangled) return new Mismatch(mangled, field.type, "a path with each backslash doubled");
  return resolvePaths(input, given.file.folder);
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

export function readValues(config: Declaration, session: Session, binding: Binding): Read {
  const overrides = session.overrides?.get(config)?.reduce((under, over) => layOver(under, over, config), {});
  const given = gatherAll(config, session, binding, overrides);
  const inputs = config.fields.map((field, i) => inputOf(field, given[i]));
  // One issue for each field at fault.
  const faults = new Map<number | symbol, Issue>();
  const wording = (): Wording => new Wording(config, given, inputs, session, binding);

  config.fields.forEach((field, i) => {
    const input = inputs[i];
    const lacking = field.meta.required && !given[i] && !isOverridden(overrides, field.path);
    const issue =
      given[i]?.issue ?? (input instanceof Mismatch ? wording().mismatch(i, input) : lacking && wording().missing(i));
    if (!issue) return;
    faults.set(i, issue);
    inputs[i] = INVALID;
  });
  const { value, problems = [] } = build(config, inputs, overrides);
  for (const problem of problems) {
    const key = problem.field ?? Symbol();
    if (!faults.has(key)) faults.set(key, wording().problem(problem));
  }
  const issues = faults.size ? [...faults].sort(([a], [b]) => rank(a) - rank(b)).map(([, issue]) => issue) : [];
  return {
    config,
    binding,
    version: session.declared.table.version,
    given,
    overrides,
    issues,
    value,
    handedOut: false,
  };
}

function rank(key: number | symbol): number {
  return typeof key === "number" ? key : Number.MAX_SAFE_INTEGER;
}

/** The value with each invalid input left to its default. It has `problems` if a required field is left with none. */
export function buildLeniently({ config, given, overrides }: Read): Built {
  const inputs = config.fields.map((field, i) => inputOf(field, given[i]));
  for (const [i, field] of config.fields.entries()) {
    if (inputs[i] instanceof Mismatch || given[i]?.issue) inputs[i] = undefined;
    if (field.meta.required && !given[i] && !isOverridden(overrides, field.path))
      return { problems: [{ field: i, missing: true }] };
  }
  for (;;) {
    const built = build(config, inputs, overrides, true);
    const faulty = built.problems?.filter(({ field }) => field !== undefined && inputs[field] !== undefined);
    if (!faulty?.length) return built;
    for (const { field } of faulty) inputs[field as number] = undefined;
  }
}

function build(
  config: Declaration,
  inputs: readonly unknown[],
  overrides: Plain | undefined,
  unchecked?: boolean,
): Built {
  let built = config.build(inputs, overrides, unchecked);
  // A count that never occurs is zero, which a schema cannot know.
  const zeros = built.problems?.filter(
    ({ field, missing }) => missing && config.fields[field as number]?.type.kind === "count",
  );
  if (zeros?.length) {
    built = config.build(
      inputs.map((input, i) => (zeros.some(({ field }) => field === i) ? 0 : input)),
      overrides,
      unchecked,
    );
  }
  if (built.problems) {
    // After a transform of the whole object, nothing tells which field an override stands for.
    const onlyMissing = built.problems.every(({ field }) => field !== undefined && inputs[field] === undefined);
    if (!overrides || !config.reshaped || !onlyMissing) return built;
  }
  const value = overrides ? layOver(built.value, overrides, config) : built.value;
  return { value: isPlain(value) || Array.isArray(value) ? Object.freeze(value) : value };
}
