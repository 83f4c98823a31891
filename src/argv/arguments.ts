/**
 * The command line, in which `@file` may stand for more arguments. It is expanded as far as it is looked at.
 * With `expands` false, what has not been looked at yet stays as typed, since it may belong to another program.
 */
export interface Arguments {
  at(index: number, expands: boolean): string | undefined;
  all(expands: boolean): readonly string[];
}

export function asTyped(args: readonly string[]): Arguments {
  return { at: (index) => args[index], all: () => args };
}
