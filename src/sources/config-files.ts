// Decides which config files a run has.

import type { Issue } from "../api/errors.js";
import type { ConfigFileOptions } from "../api/specs.js";
import type { Table } from "../declare/table.js";
import { echoPath } from "../text/echo.js";
import { type ConfigFile, loadConfigFile, searchFor } from "./config-file.js";
import type { Given } from "./given.js";

/** Reads each file once, since a pipe can be read only once. */
export class ConfigFiles {
  private readonly loaded = new Map<string, ConfigFile>();

  constructor(
    private readonly options: ConfigFileOptions,
    private readonly cwd: string,
  ) {}

  /** The files that were named, or else the one that the search finds. */
  read(named: Given | undefined): ConfigFile[] {
    const paths = (named?.raws as string[] | undefined) ?? searchFor(this.options, this.cwd);
    return paths.filter(Boolean).map((path) => {
      const file = this.loaded.get(path) ?? loadConfigFile(path, this.cwd, this.options);
      this.loaded.set(path, file);
      return file;
    });
  }
}

/** In `--config "a.json --token=…"`, the path that cannot be read holds a secret. */
export function withoutSecretInPath({ path }: ConfigFile, issue: Issue, table: Table): Issue {
  const name = table.secretFilter().cut(path);
  if (name === path) return issue;
  return {
    ...issue,
    message: echoPath(name) + issue.message.slice(echoPath(path).length),
    source: { kind: "file", name },
  };
}
