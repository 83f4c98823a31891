// A value as a source holds it, before any field has said what type it should be.

/** A number in a file, kept as text so that no digit is lost. */
export class NumberText {
  constructor(
    readonly text: string,
    /** A plugged-in parser made a double of it, so `text` may not be what the file says. */
    readonly parsed = false,
  ) {}
}

export interface Member {
  readonly value: RawValue;
  readonly line?: number;
}

export type Members = Map<string, Member>;

/** Text reads as on the command line. A switch, or a file's boolean, is `true` or `false`. */
export type RawValue = string | boolean | null | NumberText | Date | RawValue[] | Members;

/** The raw value in the words of an error. */
export function rawText(raw: RawValue): string {
  if (raw instanceof NumberText) return raw.text;
  if (raw instanceof Date) return raw.toJSON() ?? "invalid date";
  if (raw instanceof Map) return "{…}";
  return Array.isArray(raw) ? `[${raw.slice(0, 30).map(rawText).join(", ")}]` : String(raw);
}
