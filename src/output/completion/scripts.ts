// The completion scripts. They hold no flags: each asks the program, and treats the answer as text.

import { bashScript } from "./bash.js";
import { fishScript } from "./fish.js";
import { powershellScript } from "./powershell.js";
import { zshScript } from "./zsh.js";

export function completionScript(shell: string, name: string): string {
  if (shell === "powershell") return powershellScript(name);
  const id = `_zargs_${name.replace(/[^a-z\d]/gi, (character) => `_${character.charCodeAt(0)}_`)}`;
  if (shell === "fish") return fishScript(id, `'${name.replace(/['\\]/g, "\\$&")}'`);
  const quoted = `'${name.replaceAll("'", "'\\''")}'`;
  return shell === "bash"
    ? bashScript(id, quoted)
    : zshScript(id, quoted, /^[\w.+-]+$/.test(name) ? `#compdef ${name}\n` : "");
}
