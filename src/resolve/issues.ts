// The words for a value that is wrong or missing.

import { type Issue, MOST_SHOWN } from "../api/errors.js";
import type { Use } from "../argv/scan.js";
import { type Declaration, type Field, labelOf, type Problem } from "../model/field.js";
import { commonChoices, type Flag } from "../model/flag.js";
import { isPlain, type Plain } from "../model/objects.js";
import type { Sources } from "../sources/gather.js";
import { type Given, placeOf } from "../sources/given.js";
import { envNamesOf } from "../sources/variables.js";
import { echo, escapeControls, quote } from "../text/echo.js";
import { flagName } from "../text/flag-name.js";
import { closest, didYouMean } from "../text/suggest.js";
import { expectedOf, oneOf, typeAt } from "../values/expected.js";
import { Mismatch } from "../values/mismatch.js";
import { rawText } from "../values/raw.js";

/** Every piece of text in a value, and in the raw text that it came from. */
function textsIn(value: unknown): string[] {
  if (Array.isArray(value) || value instanceof Set) return [...value].flatMap(textsIn);
  if (value instanceof Mismatch) return [rawText(value.raw)];
  if (isPlain(value)) return Object.values(value).flatMap(textsIn);
  return value === undefined || value === null || typeof value === "symbol" || typeof value === "boolean"
    ? []
    : [String(value)];
}

export class Wording {
  constructor(
    private readonly config: Declaration,
    private readonly given: readonly (Given | undefined)[],
    private readonly inputs: readonly unknown[],
    private readonly sources: Sources,
  ) {}

  /**
   * One issue for each field at fault, in the order of the fields, then those about several fields.
   * `faulty` marks the fields whose input was refused before the schema saw it.
   */
  all(faulty: readonly boolean[], problems: readonly Problem[] = []): Issue[] {
    const firsts = new Map(problems.toReversed().map((problem) => [problem.field, problem]));
    const issues = this.inputs.flatMap((input, i) => {
      const problem = firsts.get(i);
      if (input instanceof Mismatch) return this.mismatch(i, input);
      return faulty[i] ? (this.given[i]?.issue ?? this.missing(i)) : problem ? this.problem(problem) : [];
    });
    // A refinement of several fields has nothing to say while one of them has no value.
    if (faulty.includes(true)) return issues;
    return issues.concat(problems.filter(({ field }) => field === undefined).map((problem) => this.problem(problem)));
  }

  private mismatch(index: number, { raw, type, expected }: Mismatch): Issue {
    const text = rawText(raw);
    const choices = type.kind === "enum" ? (this.choices(index) ?? [...type.choices.keys()]) : undefined;
    const authored = "item" in type || "items" in type ? undefined : type.explain?.(text);
    if (!choices) return this.invalid(index, expected, text, authored);
    return this.invalid(index, oneOf(choices), text, authored, didYouMean(text, choices));
  }

  private problem({ field: index, missing, path = [], message, expected }: Problem): Issue {
    if (index === undefined) {
      const text =
        message === undefined
          ? `the values of ${this.config.name ?? "these flags"} do not go together`
          : this.redact(message);
      return { code: "invalid-value", message: text, config: this.config.name };
    }
    if (missing) return this.missing(index);
    const field = this.config.fields[index] as Field;
    let part = this.inputs[index];
    for (const key of path) part = (part as Plain | undefined)?.[key as string];
    const whole = this.given[index]?.raws
      .slice(field.type.kind === "list" ? 0 : -1)
      .map(rawText)
      .join(" ");
    const text =
      (path.length && typeof part !== "object" && textsIn(part)[0]) ||
      (field.type.kind === "count" ? String(part) : whole);
    const named = field.type.kind === "record" && path.length && !expected && !this.isSecret(index);
    const wanted = expected ?? expectedOf(typeAt(field.type, path));
    return this.invalid(index, named ? `${wanted} for ${quote(String(path[0]))}` : wanted, text, message);
  }

  private missing(index: number): Issue {
    const field = this.config.fields[index] as Field;
    const [variable] = envNamesOf(this.flagsOf(field), this.sources.envPrefix);
    const message = `${labelOf(field)} is required${variable ? ` (or set ${variable})` : ""}${this.whyMissing(field)}`;
    return {
      code: "missing-required",
      message,
      flag: labelOf(field),
      expected: expectedOf(field.type),
      config: this.config.name,
    };
  }

  /** An early read reports no unknown flags, so this names one that is the likely cause. */
  private whyMissing(field: Field): string {
    const { table } = this.sources;
    const { positional, short } = field.meta;
    const unknown = this.sources.binding.order.filter((use) => !table.find(use.spelling, use.scope));
    const nameOf = (use: Use): string => flagName(use.spelling, table.secrets);
    const taker = positional && unknown.find((use) => use.next !== undefined);
    if (taker)
      return `: the unknown flag ${nameOf(taker)} took the word after it as its value; if that word is ${labelOf(field)}, put -- before it`;
    const cutter = short && unknown.find((use) => use.tail?.includes(short));
    if (cutter) return `: letters after the unknown ${nameOf(cutter)} are not read; type -${short} apart`;
    const typo = !positional && unknown.slice(0, MOST_SHOWN).find((use) => closest(use.spelling, [field.long]));
    if (typo) return `: is ${nameOf(typo)} a typo of it?`;
    const authored = field.type.explain?.(undefined);
    return authored ? `: ${this.redact(authored)}` : "";
  }

  private invalid(index: number, expected: string, text: string | undefined, authored?: string, hint = ""): Issue {
    const field = this.config.fields[index] as Field;
    const given = this.given[index];
    const value = text === undefined || this.isSecret(index) ? undefined : echo(text);
    const got = value === undefined ? "" : `, got "${value}"${hint}`;
    return {
      code: "invalid-value",
      message: `${placeOf(field, given)}: ${authored === undefined ? `expected ${escapeControls(expected)}${got}` : this.redact(authored)}`,
      flag: labelOf(field),
      ...(value === undefined ? {} : { value }),
      ...(authored === undefined ? { expected } : {}),
      source: given?.source ?? { kind: "default" },
      config: this.config.name,
    };
  }

  /** The choices that every config with this flag accepts. */
  private choices(index: number): readonly string[] | undefined {
    return commonChoices(this.flagsOf(this.config.fields[index] as Field));
  }

  private flagsOf(field: Field): Flag[] {
    return this.sources.table.flagsOf(field, this.sources.binding.route.command.path);
  }

  /** In `--token -n0pe`, what reads as the flag `-n` is likely the token. */
  private isSecret(index: number): boolean {
    const { table } = this.sources;
    if (table.isSecret(this.config.fields[index] as Field)) return true;
    const places = new Set(this.given[index]?.uses?.map((use) => use.index - 1));
    return this.sources.binding.order.some((use) => {
      const claim = places.has(use.index) && use.attached === undefined && table.find(use.spelling, use.scope);
      return !!claim && claim.flag.takes === "value" && table.isSecret(claim.field);
    });
  }

  /** An author's message may quote any field of the config, also in another case or as JSON. */
  private redact(message: string): string {
    const secrets = this.config.fields.flatMap((field, i) =>
      this.isSecret(i) ? textsIn([this.given[i]?.raws.map(rawText), this.inputs[i] ?? field.fallback()]) : [],
    );
    const forms = secrets.flatMap((text) => [
      text,
      text.trim(),
      text.toLowerCase(),
      text.toUpperCase(),
      JSON.stringify(text).slice(1, -1),
    ]);
    let text = message;
    for (const form of forms.filter(Boolean).sort((a, b) => b.length - a.length)) text = text.replaceAll(form, "***");
    return echo(text, 500);
  }
}
