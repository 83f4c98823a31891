// Decides which config files a run has.

import type { Issue } from "../api/errors.js";
import type { ConfigFileOptions } from "../api/specs.js";
import type { FlagTable } from "../declare/table.js";
import { echoPath } from "../text/echo.js";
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

/** What is wrong with the files. One that a variable names is not on the command line, so the issue says where it is. */
export function issuesOf(files: readonly ConfigFile[], named: GivenValue | undefined, table: FlagTable): Issue[] {
  const origin = named?.source.kind === "env" ? ` (the file is named by ${named.source.name})` : "";
  return files.flatMap((file) => {
    const issue = file.issue && withoutSecretInPath(file, file.issue, table);
    return issue ? { ...issue, message: issue.message + origin } : [];
  });
}

/** In `--config "a.json --token=…"`, the path that cannot be read holds a secret. */
function withoutSecretInPath({ path }: ConfigFile, issue: Issue, table: FlagTable): Issue {
  const name = table.secretFilter().cut(path);
  if (name === path) return issue;
  return {
    ...issue,
    message: echoPath(name) + issue.message.slice(echoPath(path).length),
    source: { kind: "file", name },
  };
}
