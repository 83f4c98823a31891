// What one thread has read of its inputs, in the form that crosses to a worker.

import { UserText } from "../diagnostics/user-text.js";
import { isPlain } from "../model/objects.js";
import { NumberText, type RawValue } from "../values/raw.js";
import type { ConfigFile } from "./config-file.js";
import type { EnvFile } from "./env-file.js";
import type { SecretTexts } from "./secret-files.js";

/** The worker may have another version of the package, so members are only added. */
export interface InputsSnapshot {
  readonly variables: Map<string, string | undefined>;
  readonly responseTexts: Map<string, string>;
  readonly secretTexts: SecretTexts;
  readonly envFiles: Map<string, EnvFile>;
  /** Absent while an async loader has not settled. */
  readonly configFiles: readonly ConfigFile[] | undefined;
}

/** Cloning makes plain objects of the files' numbers and of the texts in their errors. This gives the classes back. */
export function restoreClasses({ envFiles, configFiles = [] }: InputsSnapshot): void {
  for (const { error } of [...envFiles.values(), ...configFiles]) {
    for (const text of [error?.path, error?.key, error?.parserMessage]) {
      if (text) Object.setPrototypeOf(text, UserText.prototype);
    }
  }
  for (const { entries } of configFiles.flatMap((file) => [file, ...file.sections.values()])) {
    for (const entry of [...entries.values()].flat()) if (!entry.parent) restoreNumbers(entry.value);
  }
}

function restoreNumbers(raw: RawValue): void {
  if (Array.isArray(raw)) raw.forEach(restoreNumbers);
  else if (isPlain(raw)) Object.setPrototypeOf(raw, NumberText.prototype);
  else if (raw instanceof Map) for (const { value } of raw.values()) restoreNumbers(value);
}
