// Decides which config files a run has.

import type { ConfigFileOptions } from "../api/specs.js";
import type { ErrorRecord } from "../diagnostics/records.js";
import {
  type ConfigFile,
  configFileOf,
  hasSettings,
  loadConfigFile,
  readConfigText,
  searchFor,
} from "./config-file.js";
import type { GivenValue } from "./given.js";
import { LoaderCall } from "./loader.js";

/** Reads each file once, since a pipe can be read only once. */
export class ConfigFiles {
  /** By the path that was given or found, which for a loader's search is `undefined`. */
  private readonly loaded = new Map<string | undefined, ConfigFile | undefined>();
  private readonly calls = new Map<string | undefined, LoaderCall>();
  /** The same before a reload. */
  private readonly earlier: ReadonlyMap<string | undefined, ConfigFile | undefined>;

  constructor(
    readonly options: ConfigFileOptions,
    private readonly cwd: string,
    before?: ConfigFiles,
  ) {
    this.earlier = before?.loaded ?? new Map();
    for (const [path, file] of this.earlier) if (file?.storage === "pipe") this.loaded.set(path, file);
  }

  /** The files that were named, or else the one that the search or the loader finds. */
  read(named: GivenValue | undefined): ConfigFile[] {
    const { options, cwd, loaded } = this;
    const hadSettings = (path: string): boolean => hasSettings(this.earlier.get(path));
    this.callLoader(named);
    const paths = pathsOf(named) ?? (options.loader ? [undefined] : searchFor(options, cwd, hadSettings));
    return paths.flatMap((path) => {
      if (!loaded.has(path)) {
        const isOurs = path !== undefined && !options.loader;
        loaded.set(path, isOurs ? loadConfigFile(path, cwd, options, hadSettings(path)) : this.fromLoader(path));
      }
      return loaded.get(path) ?? [];
    });
  }

  /** A loader passes over a file that is missing or blank, so the one that it found last time is looked at too. */
  private fromLoader(path: string | undefined): ConfigFile | undefined {
    const file = this.calls.get(path)?.result();
    const earlier = this.earlier.get(path);
    if (!hasSettings(earlier)) return file;
    const now = configFileOf(earlier.path, this.cwd, (absolute) => {
      readConfigText(absolute, true);
      return null;
    });
    return now.error ? now : file;
  }

  /** Waits until `read` can be called. */
  async settle(named: GivenValue | undefined): Promise<void> {
    await Promise.all(this.callLoader(named).map((call) => call.settled));
  }

  private callLoader(named: GivenValue | undefined): LoaderCall[] {
    const { loader } = this.options;
    if (!loader) return [];
    return (pathsOf(named) ?? [undefined])
      .filter((path) => !this.loaded.has(path))
      .map((path) => {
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
