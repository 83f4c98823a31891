import assert from "node:assert/strict";
import { arg, flag } from "zargs-ts";
import { outcome, typed } from "./support.mjs";

const refused = typed(String.raw`tool.mjs show --dir "C:\my dir\" --dry-run`);
assert.deepEqual([refused.status, refused.stdout], [2, ""]);
assert.match(refused.stderr, /--dir: .*drop the last backslash/);

const warned = typed(String.raw`tool.mjs show --note "C:\my dir\" --dry-run`);
assert.deepEqual(JSON.parse(warned.stdout), { dir: "", note: 'C:\\my dir" --dry-run', dryRun: false });
assert.match(warned.stderr, /^tool: the value of --note has a quote[^"\\]*$/);

const paths = { dirs: flag([], { path: true }), token: flag("", { secret: true }) };
const program = { envPrefix: "A", secretFiles: true, configFile: { env: "RC" } };
for (const name of ["A_DIRS", "RC", "A_TOKEN_FILE"]) {
  const { code, message } = outcome(paths, [], { ...program, env: { [name]: '"C:\\a b"' } });
  assert.deepEqual(
    [code, message.startsWith(name), message.includes("drop the quotes")],
    ["invalid-value", true, true],
  );
}
assert.match(outcome(paths, ["--config", 'C:\\a" -v'], program).message, /^--config: .*last backslash/);

const warningsFor = (text) => outcome({ words: arg([]) }, [text]).warnings.length;
assert.deepEqual(['C:" -v', 'src\\lib"', 'a\\b c" d'].map(warningsFor), [1, 1, 1]);
assert.deepEqual(
  ['say "hi" now', '{"a": "b\\c"}', '5" disk', 'a\\" b', 'a\\b "c" d', "C:\\a"].map(warningsFor),
  [0, 0, 0, 0, 0, 0],
);

// A hint's text arrives as it is when it is pasted into cmd.
const hintFor = (word) => /type (--note=.*)/.exec(outcome({ note: "" }, ["--note=", word]).message)[1];
for (const word of ["a b", "it's", "a,b", "a&b", "C:\\a", "x@y.z/é"])
  assert.equal(JSON.parse(typed(`tool.mjs show ${hintFor(word)}`).stdout).note, word);
assert.deepEqual(["a,b", "x@y.z"].map(hintFor), ['--note="a,b"', "--note=x@y.z"]);
for (const word of ["C:\\a\\", "50%", "$x", "a!", 'a"b', "a`b", "\u201ca"]) assert.equal(hintFor(word), "--note=…");
