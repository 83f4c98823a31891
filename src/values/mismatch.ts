import type { ValueType } from "../model/field.js";
import { expectedOf } from "./expected.js";
import type { RawValue } from "./raw.js";
/** The part of the input that does not fit its type. */
export class Mismatch {
  /** The key that it was given for, in a record. */
  key?: string;

  constructor(
    readonly raw: RawValue,
    readonly type: ValueType,
    readonly expected: string = expectedOf(type),
  ) {}
}
