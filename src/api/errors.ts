/** Where a value came from. */
export interface Source {
  readonly kind: "argv" | "env" | "file" | "default" | "override";
  /** The flag (`--port`), argument (`<file>`), variable or file path. */
  readonly name?: string;
  /** For a variable: the one of `envFiles` that set it. */
  readonly file?: string;
}

/** One mistake in the input. The wording of `message` may improve, and codes may be added. */
export interface Issue {
  readonly code:
    | "unknown-flag"
    | "missing-value"
    | "invalid-value"
    | "missing-required"
    | "unexpected-argument"
    | "stale-read"
    | "unknown-command"
    | "missing-command"
    | "conflict"
    | "missing-dependency"
    | "config-file"
    | "limit";
  /** For the user. It is one line, unless `fail()` was given several. */
  readonly message: string;
  /** The flag (`--port`) or argument (`<file>`) at fault. */
  readonly flag?: string;
  /** What was given, cut short. Never a secret. */
  readonly value?: string;
  readonly expected?: string;
  readonly source?: Source;
  /** The name of the config that rejected the input. */
  readonly config?: string;
}

/** Lets `instanceof` hold across copies of the package. Subclasses of the three keep the usual test. */
class BrandedError extends Error {
  /** @internal */
  declare static readonly brand: string;

  /** @internal */
  get [Symbol.for("zargs-ts.error")](): string {
    return (this.constructor as typeof BrandedError).brand;
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore-start lint/complexity/noThisInStatic: `this` is the class to the right of instanceof
    if (!Object.hasOwn(this, "brand")) return Function.prototype[Symbol.hasInstance].call(this, value);
    return (value as Record<symbol, unknown> | undefined)?.[Symbol.for("zargs-ts.error")] === this.brand;
    // biome-ignore-end lint/complexity/noThisInStatic: as above
  }
}

/** Also gives the class its name back, which a minifier takes. */
function brand(errorClass: object, name: string): void {
  Object.defineProperties(errorClass, { name: { value: name }, brand: { value: name } });
}

/** The message has only this many issues, so only these are worth a search for what was meant. */
export const MAX_SHOWN = 20;

export const USAGE_EXIT_CODE = 2;

/** The user's input is wrong. The default registry prints it to stderr and exits with its `exitCode`. */
export class UsageError extends BrandedError {
  static {
    brand(UsageError, "UsageError");
  }
  override readonly name = "UsageError";
  /** Every mistake that was found. */
  readonly issues: readonly Issue[];
  /** 2, unless `fail()` was given another. */
  readonly exitCode: number;

  constructor(issues: readonly Issue[], options?: { readonly cause?: unknown; readonly exitCode?: number }) {
    const lines = issues.slice(0, MAX_SHOWN).map((issue) => issue.message);
    if (issues.length > MAX_SHOWN) lines.push(`and ${issues.length - MAX_SHOWN} more`);
    super(lines.join("\n"), options);
    this.issues = issues;
    this.exitCode = options?.exitCode ?? USAGE_EXIT_CODE;
  }
}

/** The user asked for some text instead of a run. The default registry prints it to stdout and exits with 0. */
export class EarlyExit extends BrandedError {
  static {
    brand(EarlyExit, "EarlyExit");
  }
  override readonly name = "EarlyExit";
  readonly reason: "help" | "version" | "print-config" | "completion";
  /** What to print. */
  readonly text: string;

  constructor(reason: EarlyExit["reason"], text: string) {
    super(`the command line asks for ${reason}`);
    this.reason = reason;
    this.text = text;
  }
}

/** The author's declaration is wrong. Always thrown, by every registry. */
export class DefinitionError extends BrandedError {
  static {
    brand(DefinitionError, "DefinitionError");
  }
  override readonly name = "DefinitionError";
  readonly code: "flag-collision" | "invalid-definition" | "unsupported-type";

  constructor(code: DefinitionError["code"], message: string) {
    super(message);
    this.code = code;
  }
}
