import assert from "node:assert/strict";
import { homedir } from "node:os";
import { flag } from "zargs-ts";
import { outcome, write } from "./support.mjs";

const defaults = { out: flag("", { path: true }), name: "", port: 0 };
const outOf = (path) => outcome(defaults, ["--out", path]).data.out;
assert.deepEqual(["~", "~\\x", "~/x/y"].map(outOf), [homedir(), `${homedir()}\\x`, `${homedir()}\\x\\y`]);
for (const path of ["~$a.docx", "D:\\a", "\\\\server\\share", "a/b"]) assert.equal(outOf(path), path);

// As Notepad and PowerShell 5.1 save them.
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
write({
  "C:\\my app\\c.json": utf16('{\r\n  "out": "dist\\\\a" // here\r\n}\r\n'),
  "C:\\my app\\.env": utf16("A_NAME=é\r\n"),
  "C:\\my app\\args": "--port\r\n81\r\n",
  [`${homedir()}\\rc.json`]: '{"out": "D:\\\\x"}',
});
const program = { envPrefix: "A", envFiles: [".env"], responseFiles: true, configFile: { search: ["~\\rc.json"] } };
assert.deepEqual(
  outcome(defaults, ["--config", "C:\\my app\\c.json", "@C:\\my app\\args"], { ...program, cwd: "C:\\my app" }).data,
  {
    out: "C:\\my app\\dist\\a",
    name: "é",
    port: 81,
  },
);
assert.equal(outcome(defaults, [], program).data.out, "D:\\x");
