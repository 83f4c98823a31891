// Decides which config files a run has.

import type { ConfigFileOptions } from "../api/specs.js";
import type { ErrorRecord } from "../diagnostics/records.js";
import { type ConfigFile, loadConfigFile, searchFor } from "./config-file.js";
import type { GivenValue } from "./given.js";
import { LoaderCall } from "./loader.js";

/** Reads each file once, since a pipe can be read only once. */
export class ConfigFiles {
  private readonly loaded = new Map<string, ConfigFile>();
  private readonly calls = new Map<string | undefined, LoaderCall>();

  constructor(
    readonly options: ConfigFileOptions,
    private readonly cwd: string,
  ) {}

  /** The files that were named, or else the one that the search or the loader finds. */
  read(named: GivenValue | undefined): ConfigFile[] {
    if (this.options.loader) return this.callLoader(named).flatMap((call) => call.result() ?? []);
    return (pathsOf(named) ?? searchFor(this.options, this.cwd)).map((path) => {
      const file = this.loaded.get(path) ?? loadConfigFile(path, this.cwd, this.options);
      this.loaded.set(path, file);
      return file;
    });
  }

  /** Waits until `read` can be called. */
  async settle(named: GivenValue | undefined): Promise<void> {
    await Promise.all(this.callLoader(named).map((call) => call.settled));
  }

  private callLoader(named: GivenValue | undefined): LoaderCall[] {
    const { loader } = this.options;
    if (!loader) return [];
    return (pathsOf(named) ?? [undefined]).map((path) => {
      const earlier = this.calls.get(path);
      if (earlier) return earlier;
      // It is noted before it starts, since the file's own code may read a config.
      const call = new LoaderCall(path, this.cwd);
      this.calls.set(path, call);
      call.start(loader);
      return call;
    });
  }
}

/** `--config=` and `--no-config` give an empty path. */
function pathsOf(named: GivenValue | undefined): string[] | undefined {
  return (named?.raws as string[] | undefined)?.filter(Boolean);
}

/** What is wrong with the files. The user may not know that a variable named one, so the record says so. */
export function errorsOfFiles(files: readonly ConfigFile[], named: GivenValue | undefined): ErrorRecord[] {
  const namedBy = named?.source.kind === "env" ? named.source.name : undefined;
  return files.flatMap(({ error }) => (error ? { ...error, namedBy } : []));
}
