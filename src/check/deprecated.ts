import { labelOf } from "../model/field.js";
import type { Read } from "../resolve/read.js";
import { placeOf } from "../sources/given.js";
import { escapeControls } from "../text/echo.js";
/** Something to tell the user, which does not stop the run. Each `topic` is told once. */
export interface Warning {
  readonly topic: string;
  readonly message: string;
}

export function deprecationsOf({ config, given }: Read): Warning[] {
  const warnings: Warning[] = [];
  for (const [i, field] of config.fields.entries()) {
    const { deprecated } = field.meta;
    if (deprecated === undefined || !given[i]) continue;
    const from = given[i].source.kind === "argv" ? "" : ` (from ${placeOf(field, given[i])})`;
    const message = `${labelOf(field)}${from} is deprecated${deprecated && `: ${escapeControls(deprecated)}`}`;
    warnings.push({ topic: field.long, message });
  }
  return warnings;
}
