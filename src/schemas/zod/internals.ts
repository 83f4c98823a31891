// The parts of zod that are read. The package itself is never imported.
import type { PlainObject } from "../../model/objects.js";

export interface Zod {
  _zod: { def: Def; constr: new (def: Def) => Zod; run: Run };
  safeParse(input: unknown, context: object): { success: boolean; data: unknown; error: { issues: ZodIssue[] } };
}

/** A value on its way through a schema. Its issues have no messages yet. */
export interface Payload {
  value: unknown;
  issues: PlainObject[];
  aborted?: boolean;
}

export type Run = (payload: Payload, context: object) => Payload;

/** The members of every kind of definition and check. `type` or `check` says which are there. */
export interface Def extends Record<"innerType" | "in" | "out" | "element" | "keyType" | "valueType", Zod> {
  type: string;
  shape: Record<string, Zod>;
  options: Zod[];
  discriminator?: string;
  items: Zod[];
  rest?: Zod | null;
  entries: Record<string, string | number>;
  values: unknown[];
  /** A getter that calls the author's function. */
  defaultValue: unknown;
  reverseTransform?(value: boolean): string;
  fn?: unknown;
  transform?(input: unknown, payload: Payload): unknown;
  coerce?: boolean;
  getter?(): Zod;
  checks?: Zod[];
  check?: string;
  format?: string;
  value: number | bigint;
  inclusive: boolean;
}

export type ZodIssue = PlainObject & { code: string; message: string; path: PropertyKey[] };

export const zodGlobals = globalThis as {
  __zod_globalRegistry?: { get(schema: Zod): PlainObject | undefined };
  __zod_globalConfig?: { customError?(issue: unknown): unknown };
};

/** Marks the issues that the author gave no message, which we word ourselves. */
export const NO_MESSAGE = "\0";
export const ASYNC = "async refinements and transforms cannot run while parsing; check the value after get()";

/**
 * Compiling a parser costs more than the one parse that it would serve. One from `zod/compile` would also pass by our
 * stand-ins, and run a transform again whenever it rejects the input.
 */
const INTERPRETED = { jitless: true, [Symbol.for("zod.compile.fallback")]: true };

export function runContext(): object {
  return { ...INTERPRETED, async: false };
}

/** Under `zod/compile`, a schema's `run` is a shim that calls whatever `run` is by then, which may be our wrapper. */
export function plainRunOf({ _zod: { run } }: Zod): Run {
  return (run as { __originalRun?: Run }).__originalRun ?? run;
}

export function isAsyncError(error: unknown): boolean {
  return error instanceof Error && error.message.includes("Encountered Promise");
}

/** For putting issues into words. A `.catch` would see the marker, so a value is never made under it. */
export const ISSUE_CONTEXT = {
  ...INTERPRETED,
  error: (issue: unknown) => zodGlobals.__zod_globalConfig?.customError?.(issue) ?? NO_MESSAGE,
};
