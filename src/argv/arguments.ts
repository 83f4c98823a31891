/** The command line, in which `@file` may stand for more arguments. It is expanded as far as it is looked at. */
export interface Arguments {
  /** While false, what has not been looked at yet stays as typed. It may belong to another program. */
  expands: boolean;
  at(index: number): string | undefined;
  all(): readonly string[];
}

export function asTyped(args: readonly string[]): Arguments {
  return { expands: false, at: (index) => args[index], all: () => args };
}
