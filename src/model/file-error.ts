interface FileErrorDetails {
  readonly line?: number;
  /** The file is too large or too deep, and not malformed. */
  readonly overLimit?: boolean;
  /** The key that the problem is about. */
  readonly key?: string;
  /** What a plugged-in parser said, and the text that it may be quoting. */
  readonly parser?: { readonly message: string; readonly fileText: string | undefined };
}

/** Why a file cannot be used. `problem` is in our own words: anything from the file goes in `details`. */
export class FileError {
  constructor(
    readonly problem: string,
    readonly details: FileErrorDetails = {},
  ) {}
}

/** How deep a config file may nest. */
export const MAX_DEPTH = 64;
