import type { Json } from "./description.js";
import type { EarlyExit, Source, UsageError } from "./errors.js";
import type { IsPlain, Overrides, Schema, ValuesWith } from "./infer.js";

/** The outcome of `safeParse` or `safeGet`. */
export type SafeResult<T> =
  | { readonly success: true; readonly data: T; readonly error?: never }
  | { readonly success: false; readonly error: UsageError | EarlyExit; readonly data?: never };

/** The outcome of `reload()`. `changed` has long names, without dashes. For bad input, `error` is a `UsageError`. */
export type ReloadResult =
  | { readonly success: true; readonly changed: readonly string[]; readonly error?: never }
  | { readonly success: false; readonly error: Error; readonly changed?: never };

/** One row of `currentSettings()`. */
export type Setting = {
  /** The long name, without dashes. */
  readonly name: string;
  /** The name of its config, or `null` if that has none. */
  readonly config: string | null;
  readonly source: Source;
} & ({ readonly value: Json; readonly secret?: never } | { readonly secret: true; readonly value?: never });

/** `Disposable`, for a consumer whose `lib` has it. */
type Disposes = typeof Symbol extends { readonly dispose: infer Key extends symbol }
  ? Record<Key, () => void>
  : unknown;

/** A declared config, which gives its module the values. */
export interface Config<T> {
  /**
   * Parses on first use, then returns the same frozen object until a `reset` or `override`.
   * Ignores flags that it does not know: they may belong to a module that is not loaded yet.
   */
  get(): T;
  /** Like `get()`, but returns the error. Never prints or exits. */
  safeGet(): SafeResult<T>;
  /** Where each field's value came from. A nested field's key is `"db.host"`. */
  sources(): Readonly<Record<string, Source>>;
  /** For tests: sets output values, unvalidated. Call the result, or declare it with `using`, to restore them. */
  override(values: Overrides<T>): (() => void) & Disposes;
}

/** What `defineConfig` returns. A test may override a `required` field with `null`, although `get()` never gives that. */
export type Handle<D, S extends Schema, M> =
  IsPlain<M> extends true
    ? Config<ValuesWith<D, S, M>>
    : (ValuesWith<D, S, M, null> extends ValuesWith<D, S, M>
        ? unknown
        : Pick<Config<ValuesWith<D, S, M, null>>, "override">) &
        Config<ValuesWith<D, S, M>>;
