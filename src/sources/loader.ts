// Calls the program's `loader`, and takes what it gives as a config file.

import type { ConfigFileOptions } from "../api/specs.js";
import { isPlain, type PlainObject } from "../model/objects.js";
import { invalidDefinition } from "../model/options.js";
import { type ConfigFile, configFileOf } from "./config-file.js";
import { loaderError, pathInError } from "./loader-error.js";
import { toRaw } from "./parsed.js";
import { absolutePath } from "./paths.js";
import { exists, isSpecialFile, readText } from "./text-file.js";

type Loader = NonNullable<ConfigFileOptions["loader"]>;

const WHERE = "defineProgram, configFile";

/** One call, for a path that was given or for none. */
export class LoaderCall {
  /** For an async loader. It never rejects. */
  settled?: Promise<void>;
  private outcome?: { readonly result: unknown } | { readonly error: unknown };
  private file?: ConfigFile;

  constructor(
    private readonly path: string | undefined,
    private readonly cwd: string,
  ) {}

  start(loader: Loader): void {
    const keep = (result: unknown): void => {
      this.outcome = { result };
    };
    const fail = (error: unknown): void => {
      this.outcome = { error };
    };
    try {
      const result = loader(this.path && absolutePath(this.path, this.cwd));
      if (typeof (result as PlainObject | null | undefined)?.then !== "function") keep(result);
      else this.settled = Promise.resolve(result).then(keep, fail);
    } catch (error) {
      fail(error);
    }
  }

  /** `undefined` if no path was given and none was found. */
  result(): ConfigFile | undefined {
    if (!this.outcome) {
      throw invalidDefinition(
        WHERE,
        'a config is read before the "loader" has settled; read it under run(), or use a sync loader',
      );
    }
    this.file ??= "error" in this.outcome ? this.failed(this.outcome.error) : this.loaded(this.outcome.result);
    return this.file;
  }

  private loaded(result: unknown): ConfigFile | undefined {
    const { path, cwd } = this;
    if (result === null || result === undefined) {
      if (!path) return undefined;
      if (!exists(absolutePath(path, cwd))) return this.failed({ code: "ENOENT" });
      return this.loaded({ config: undefined, filepath: path });
    }
    const { config, filepath } = result as PlainObject;
    if (typeof filepath !== "string")
      throw invalidDefinition(WHERE, 'the "loader" must return { config, filepath }, or nothing');
    const settings = defaultExportOf(config);
    const file = configFileOf(filepath, cwd, () => toRaw(settings));
    return { ...file, exportsNothing: exportsNothing(settings, absolutePath(path || filepath, cwd), !!path) };
  }

  private failed(error: unknown): ConfigFile {
    const path = this.path ?? pathInError(error);
    return configFileOf(path ?? "the config file", this.cwd, (absolute) => {
      throw loaderError(error, path && absolute, !!this.path);
    });
  }
}

/** An ES module's namespace, or a module that was compiled to CommonJS, stands for its default export if it has one. */
function defaultExportOf(config: unknown): unknown {
  if (!isPlain(config)) return config;
  if (!config.__esModule && Reflect.get(config, Symbol.toStringTag) !== "Module") return config;
  const { __esModule, ...exported } = config;
  return "default" in exported ? defaultExportOf(exported.default) : exported;
}

/** A CommonJS file that forgot to export gives `{}`, as `module.exports = {}` does. Only its text tells them apart. */
function exportsNothing(settings: unknown, path: string, isNamed: boolean): boolean {
  const isEmpty = settings === undefined || (isPlain(settings) && !Object.keys(settings).length);
  if (!isEmpty || !/\.[cm]?[jt]s$/i.test(path)) return false;
  if (isNamed && settings === undefined) return true;
  try {
    if (isSpecialFile(path)) return false;
    if (isNamed) return !readText(path).includes("export");
    // A search also finds the file that somebody has emptied on purpose, or has yet to fill in.
    const code = withoutComments(readText(path));
    return (
      /\S/.test(code) && !/\bexport\s*(default\b|=)|\bas\s+default\b|\b(module\.exports|exports\.default)\b/.test(code)
    );
  } catch {
    // The loader may have made the config without a file.
    return false;
  }
}

function withoutComments(code: string): string {
  return code.replace(/("[^"\n]*"|'[^'\n]*')|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g, "$1");
}
