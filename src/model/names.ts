/** `maxSize`, `max_size` and `max.size` give `max-size`; `HTTPServer`, `http-server`; `orgIDs`, `org-ids`. */
export function kebab(key: string): string {
  if (!/[A-Z_. ]/.test(key)) return key.toLowerCase();
  // Underscores at either end stay, so that a file's `_port` is never read as `port`.
  return key
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z](?!s(?![a-z]))[a-z])|(?<=[^_. ])[_. ]+(?=[^_. ])/g, "-")
    .toLowerCase();
}

/** Whether the text can follow `--`, or be a command's word. */
export function isName(text: unknown): text is string {
  if (typeof text !== "string" || text === "" || text[0] === "-") return false;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code <= 32 || text[i] === "=" || (code >= 127 && code <= 160)) return false;
  }
  return true;
}

export function isShort(text: unknown): text is string {
  if (typeof text !== "string" || text.length !== 1) return false;
  return (text >= "0" && text <= "9") || text.toLowerCase() !== text.toUpperCase();
}

export function envName(prefix: string, name: string): string {
  return `${prefix.replace(/_$/, "")}_${kebab(name).replaceAll("-", "_").toUpperCase()}`;
}

/** `" db  migrate"` gives `"db migrate"`. */
export function commandPath(name: string): string {
  return name.split(" ").filter(Boolean).join(" ");
}

/** How to give a union's discriminator one of these values: `--kind s3 or gcs`, `--tls=false`. */
export function choiceText(label: string, isSwitch: boolean, choices: readonly string[]): string {
  if (!isSwitch) return `${label} ${choices.join(" or ")}`;
  return choices.map((choice) => (choice === "true" ? label : `${label}=false`)).join(" or ");
}
