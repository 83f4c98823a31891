/** Why a file cannot be used. `problem` never quotes the file, which may hold a secret. */
export class FileError {
  constructor(
    readonly problem: string,
    readonly line?: number,
    readonly code: "config-file" | "limit" = "config-file",
  ) {}
}

/** How deep a config file may nest. */
export const MAX_DEPTH = 64;
