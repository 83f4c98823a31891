// The words for a value that is wrong or missing.

import { type Issue, MAX_SHOWN } from "../api/errors.js";
import { flagAfterDashes } from "../argv/bind.js";
import { nameOfUnknown, type Occurrence } from "../argv/scan.js";
import { type Declaration, type Field, isScalar, labelOf, type SchemaProblem, shortsOf } from "../model/field.js";
import { commonChoices, type Flag } from "../model/flag.js";
import type { PlainObject } from "../model/objects.js";
import type { Sources } from "../sources/find-value.js";
import { type GivenValue, placeOf } from "../sources/given.js";
import { envNamesOf } from "../sources/variables.js";
import { echo, escapeControls, quote } from "../text/echo.js";
import { closest, didYouMean } from "../text/suggest.js";
import { expectedOf, oneOf, typeAt } from "../values/expected.js";
import { Mismatch } from "../values/mismatch.js";
import { rawText } from "../values/raw.js";
import { redactor, textsIn } from "./redact.js";

interface Complaint {
  readonly expected: string;
  /** The part of the input that is wrong. */
  readonly text: string | undefined;
  readonly authored?: string;
  /** The record's key that the text was given for. */
  readonly key?: string;
  readonly choices?: readonly string[];
}

export class Wording {
  private redactText?: (message: string) => string;
  private unknownUses?: readonly Occurrence[];
  constructor(
    private readonly config: Declaration,
    private readonly given: readonly (GivenValue | undefined)[],
    private readonly inputs: readonly unknown[],
    private readonly sources: Sources,
  ) {}

  /**
   * One issue for each field at fault, in the order of the fields, then those about several fields.
   * `faulty` marks the fields whose input was refused before the schema saw it.
   */
  all(faulty: readonly boolean[], problems: readonly SchemaProblem[] = []): Issue[] {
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

  private mismatch(index: number, { raw, type, expected, key }: Mismatch): Issue {
    const text = rawText(raw);
    const choices = type.kind === "enum" ? (this.choices(index) ?? [...type.choices.keys()]) : undefined;
    const authored = isScalar(type) ? type.explain?.(text) : undefined;
    return this.invalid(index, { expected: choices ? oneOf(choices) : expected, text, authored, key, choices });
  }

  private problem(problem: SchemaProblem): Issue {
    const { field: index, missing, path = [], inKey, expected, message = this.safeLibraryMessage(problem) } = problem;
    if (index === undefined) {
      const text =
        message === undefined
          ? `the values of ${this.config.name ?? "these flags"} do not go together`
          : this.redact(message);
      return { code: "invalid-value", message: text, config: this.config.name };
    }
    if (missing) return this.missing(index);
    const field = this.config.fields[index] as Field;
    const key = field.type.kind === "record" && path.length ? String(path[0]) : undefined;
    if (inKey)
      return this.invalid(index, {
        expected: `${expected} as the key`,
        text: key,
        authored: message,
        key: message && key,
      });
    let part = this.inputs[index];
    for (const step of path) part = (part as PlainObject | undefined)?.[step as string];
    if (field.type.kind === "json") {
      const text = part === undefined ? undefined : typeof part === "string" ? part : JSON.stringify(part);
      return this.invalid(index, {
        expected: expected ?? "a valid value",
        text,
        authored: message,
        key: path.join(".") || undefined,
      });
    }
    const whole = this.given[index]?.raws
      .slice(field.type.kind === "list" ? 0 : -1)
      .map(rawText)
      .join(" ");
    const text =
      (path.length && typeof part !== "object" && textsIn(part)[0]) ||
      (field.type.kind === "count" ? String(part) : whole);
    const type = typeAt(field.type, path);
    return this.invalid(index, {
      expected: type.wants?.(part) ?? expected ?? expectedOf(type),
      text,
      authored: message,
      key,
    });
  }

  private safeLibraryMessage({ field, libraryMessage }: SchemaProblem): string | undefined {
    if (libraryMessage === undefined || (field !== undefined && this.isSecret(field))) return undefined;
    // One that prints an object may hold any field, also after a transform.
    const mayHoldSecret = libraryMessage.includes("{") && this.config.fields.some((_, i) => this.isSecret(i));
    return mayHoldSecret ? undefined : libraryMessage;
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
    const { table, binding } = this.sources;
    const { positional } = field.meta;
    if (flagAfterDashes(binding, table)?.field.name === field.name)
      return ": it comes after --, which ends the flags; remove the --";
    this.unknownUses ??= binding.occurrences.filter((occurrence) => !table.find(occurrence.spelling, occurrence.scope));
    const unknown = this.unknownUses;
    const nameOf = (occurrence: Occurrence): string => nameOfUnknown(occurrence, table);
    const taker = positional && unknown.find((occurrence) => occurrence.next !== undefined);
    if (taker)
      return `: the unknown flag ${nameOf(taker)} took the word after it as its value; if that word is ${labelOf(field)}, put -- before it`;
    for (const short of shortsOf(field.meta)) {
      const cutter = unknown.find((occurrence) => occurrence.unreadLetters?.includes(short));
      if (cutter) return `: letters after the unknown ${nameOf(cutter)} are not read; type -${short} apart`;
    }
    const typo =
      !positional && unknown.slice(0, MAX_SHOWN).find((occurrence) => closest(occurrence.spelling, [field.long]));
    if (typo) return `: is ${nameOf(typo)} a typo of it?`;
    const authored = field.type.explain?.(undefined);
    return authored ? `: ${this.redact(authored)}` : "";
  }

  private invalid(index: number, { text, authored, key, choices, ...complaint }: Complaint): Issue {
    const field = this.config.fields[index] as Field;
    const given = this.given[index];
    const secrets = this.sources.table.secretFilter();
    const hidden = this.isSecret(index);
    const value = text === undefined || hidden ? undefined : echo(secrets.cut(text));
    const owner = key === undefined || hidden ? "" : ` for ${quote(secrets.cut(key))}`;
    const expected = complaint.expected + owner;
    const got = value === undefined ? "" : `, got "${value}"${choices ? didYouMean(value, choices) : ""}`;
    const problem =
      authored === undefined
        ? `expected ${escapeControls(expected)}${got}`
        : this.redact(authored) + (owner && ` (${owner.trim()})`);
    return {
      code: "invalid-value",
      message: `${placeOf(field, given)}: ${problem}`,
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
    return !!this.given[index]?.occurrences?.some(({ follows }) => {
      const match = follows && table.find(follows.spelling, follows.scope);
      return match?.arity === "value" && table.isSecret(match.field);
    });
  }

  /** An author's message may quote any field of the config. */
  private redact(message: string): string {
    const filter = this.sources.table.secretFilter();
    this.redactText ??= redactor(
      this.config.fields.flatMap((field, i) => {
        const texts = textsIn([this.given[i]?.raws, this.inputs[i]]);
        if (!this.isSecret(i)) return texts.map((text) => filter.tailOf(text));
        return this.given[i] ? texts : textsIn(field.fallback());
      }),
    );
    return this.redactText(message);
  }
}
