// The `zargs-ts/testing` entry. Its build imports the main entry, and holds no registry of its own.

import { abortSignal, run } from "../index.js";
import { checkOptions, FUNCTION, invalidDefinition, listOf, type Rules, TEXT, VARIABLES } from "../model/options.js";
import { existingCore, type SharedCore, UPGRADE_ADVICE } from "../public/shared.js";
import type { Borrower, Loan } from "../run/lending.js";
import { Call, currentCall } from "./call.js";
import { catchEndings } from "./endings.js";
import { supplyInput } from "./input.js";
import { namedImportsOfCall } from "./named-imports.js";
import { captureOutput } from "./output.js";
import { Patches } from "./patches.js";
import { setSurroundings } from "./surroundings.js";

export interface RunCliOptions {
  /** The only variables that configs see. During the call, `process.env` has them too. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** The process's working folder during the call. */
  readonly cwd?: string;
  /** What `process.stdin` gives. It is empty unless set, and never a terminal. */
  readonly stdin?: string | Uint8Array;
  /** What the program's entry point does. It is `run` unless set. */
  readonly main?: () => unknown;
}

export interface RunCliResult {
  readonly stdout: string;
  readonly stderr: string;
  readonly exitCode: number;
  /** What was thrown, if the program crashed. */
  readonly error?: unknown;
}

const RULES: Rules<RunCliOptions> = {
  env: VARIABLES,
  cwd: TEXT,
  stdin: { expected: "text or bytes", test: (value) => typeof value === "string" || ArrayBuffer.isView(value) },
  main: FUNCTION,
};

/** Calls take turns, also those of the ES module and of the CommonJS copy, since each changes the whole process. */
const LAST_CALL = Symbol.for("zargs-ts.last-call");
const globals = globalThis as { [LAST_CALL]?: Promise<unknown> };

/**
 * Runs the program in this process, and gives what its user would see.
 *
 * @example
 * const { stdout, exitCode } = await runCli(["repo", "list"], { env: { HUB_TOKEN: "abc" } });
 */
export async function runCli(argv: readonly string[], options: RunCliOptions = {}): Promise<RunCliResult> {
  checkOptions({ argv: argv ?? null }, { argv: listOf(TEXT) }, "runCli");
  checkOptions(options, RULES, "runCli");
  if (currentCall()?.isOpen) throw invalidDefinition("runCli", "it would wait for the call that it is inside");
  const core = ensureDefaultCore();
  const lend = core?.reserve?.() ?? core?.lend;
  if (!lend)
    throw invalidDefinition("runCli", `an older copy of zargs-ts owns the default registry; ${UPGRADE_ADVICE}`);
  const args = [...argv];
  const result = Promise.resolve(globals[LAST_CALL]).then(() => runAlone(lend, args, options));
  globals[LAST_CALL] = result.catch(() => {});
  return result;
}

/** Any top-level function makes the default registry. This one neither reads nor declares anything. */
function ensureDefaultCore(): SharedCore | undefined {
  abortSignal();
  return existingCore();
}

async function runAlone(
  lend: (borrower: Borrower) => Loan,
  argv: readonly string[],
  options: RunCliOptions,
): Promise<RunCliResult> {
  const { env = {}, cwd, stdin = "", main = run } = options;
  const namedImports = await namedImportsOfCall();
  const call = new Call();
  const loan = lend({
    argv,
    env,
    write: (fd, text) => void call.print(fd, text),
    hasEnded: () => !!call.ending,
    isInside: () => currentCall() === call,
  });
  const patches = new Patches();
  try {
    setSurroundings(patches, argv, env, cwd);
    supplyInput(patches, stdin);
    captureOutput(patches);
    return await catchEndings(patches, call, { loan, namedImports }, main);
  } finally {
    call.isOpen = false;
    patches.undo();
    namedImports.restore();
    loan.end();
  }
}
