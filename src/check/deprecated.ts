import { labelOf } from "../declare/field.js";
import { escapeControls } from "../output/echo.js";
import { placeOf } from "../resolve/issues.js";
import type { Read } from "../resolve/read.js";
import type { Session } from "../session.js";
import { mayRequest } from "./builtins.js";

/** A warning for each deprecated field that was given and has had none yet. */
export function newWarnings({ config, given, binding }: Read, session: Session): string[] {
  return config.fields.flatMap((field, i) => {
    const { deprecated } = field.meta;
    if (deprecated === undefined || !given[i] || session.warned?.has(field.name) || mayRequest(session, binding))
      return [];
    session.warned = (session.warned ?? new Set<string>()).add(field.name);
    const from = given[i]?.source.kind === "argv" ? "" : ` (from ${placeOf(field, given[i])})`;
    return `${labelOf(field)}${from} is deprecated${deprecated && `: ${escapeControls(deprecated)}`}`;
  });
}
