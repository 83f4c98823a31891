// Asks a real PowerShell what Tab offers, then runs the completed line, and looks at the argv that the program gets.
import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import cmdShim from "cmd-shim";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { exec, failure, ROOT, writeFiles } from "../support.js";
import { available } from "../terminal.js";
import { PWSH } from "../tools.mjs";

const NASTY = "n$(New-Item pwned)`'\u2019;*@x";
const CHOICES = ["a:b", "c d", NASTY, "été", "007", "1kb", "80", "~t", "#h"];

const FILES = {
  "package.json": '{"type":"module"}',
  "bin/app": `#!/usr/bin/env node
import { arg, defineCommand, defineConfig, defineProgram, flag, run } from "zargs-ts";
if (!process.argv[2]?.startsWith("--completion")) {
  console.log(JSON.stringify(process.argv.slice(2)));
  process.exit();
}
if (process.argv.length === 3) console.log("noise"), console.error("noise");
defineProgram({ name: "app", completion: true });
const note = defineConfig({ defaults: {
  mode: flag("a:b", { choices: ${JSON.stringify(CHOICES)}, help: "Pick a mode, déjà" }),
  report: flag([], { choices: ["energy", "momentum", "virial ratio"] }),
  input: flag("", { path: true, short: "i" }),
  files: flag([], { path: true }),
  note: "unset",
  echo: flag("", { complete: async () => [encodeURIComponent(note.get().note) + "x"] }),
} });
defineCommand({ name: "serve", description: "Serve files", run() {} });
await run();`,
  "my file.txt": "",
  "alpha.txt": "",
  "docs[1]/deep.txt": "",
  "node_modules/.keep": "",
};

/** A line, what is offered for it, and the last argument that arrives if the first offer is taken. */
const CASES = [
  ["app ", ["serve"], "serve"],
  ["app --mo", ["--mode"], "--mode"],
  ["app --mode a", ["a:b"], "a:b"],
  ["app --mode c", ["'c d'"], "c d"],
  ["app --mode 'c ", ["'c d'"], "c d"],
  ["app --mode=c", ["'--mode=c d'"], "--mode=c d"],
  ["app --mode n", [expect.any(String)], NASTY],
  ["app --mode é", ["été"], "été"],
  ["app --mode 0", ["'007'"], "007"],
  ["app --mode 1", ["'1kb'"], "1kb"],
  ["app --mode 8", ["80"], "80"],
  ["app --mode '~", ["'~t'"], "~t"],
  ["app --mode '#", ["'#h'"], "#h"],
  ["app --report energy,m", ["momentum"]],
  ["app --report energy,", ["momentum", "'virial ratio'"]],
  ["app --report=energy,momentum,v", ["'virial ratio'"]],
  ["app --report 'energy,m", ["'energy,momentum'"], "energy,momentum"],
  ["app --report energy,momentum se", ["serve"], "serve"],
  ["app -i my", ["'my file.txt'"], "my file.txt"],
  ["app --input=al", ["--input=alpha.txt"], "--input=alpha.txt"],
  ["app --input doc", ["'docs[1]/'"], "docs[1]/"],
  ["app --input 'docs[1]/", ["'docs[1]/deep.txt'"], "docs[1]/deep.txt"],
  ["app --files alpha.txt,my", ["'my file.txt'"]],
  ["app --note '' --echo ", ["x"], "x"],
  [`app --note 'a "b"' --echo `, ["'a%20%22b%22x'"], "a%20%22b%22x"],
  ["app --note $(New-Item pwned) --mode a", ["a:b"]],
  ['app --note "$(New-Item pwned)" --mode a', ["a:b"]],
  ["app --note al", ["al"], "al"],
  ["app --note ", [" "]],
  ["app --mode 'z z'", ["'z z'"], "z z"],
  ["app --input zz/", ["zz/"]],
];

const DRIVER = `Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$PSNativeCommandArgumentPassing = $env:PASSING
app --completion powershell | Out-String | iex
[Console]::OutputEncoding = [Text.Encoding]::Latin1
$results = foreach ($case in Get-Content cases.json -Raw | ConvertFrom-Json) {
  $global:LASTEXITCODE = 7
  $tab = TabExpansion2 $case.line $case.line.Length
  @{ case = $case; tab = $tab; after = "$LASTEXITCODE $([Console]::OutputEncoding.CodePage)" }
}
[Console]::OutputEncoding = New-Object Text.UTF8Encoding
$results | ForEach-Object {
  $offers = @($_.tab.CompletionMatches)
  $arrives = if ($_.case.runs -and $offers) { (iex ($_.case.line.Substring(0, $_.tab.ReplacementIndex) + $offers[0].CompletionText) | ConvertFrom-Json -NoEnumerate)[-1] }
  @{ offers = @($offers | % CompletionText); tips = @($offers | % ToolTip); arrives = $arrives; after = $_.after }
} | ConvertTo-Json -Depth 4 | Set-Content results.json`;

describe.skipIf(!available(PWSH)).each([
  ["bin", "Standard"],
  ["bin", "Legacy"],
  ["shim", "Legacy"],
])("PowerShell, with the program in %s and %s argument passing", (place, PASSING) => {
  let cwd = "";
  let printed = {};
  let results = [];
  beforeAll(async () => {
    cwd = mkdtempSync(join(tmpdir(), "zargs-pwsh-"));
    const cases = CASES.map(([line, , arrives]) => ({ line, runs: !!arrives }));
    writeFiles(cwd, { ...FILES, "cases.json": JSON.stringify(cases), "drive.ps1": DRIVER });
    symlinkSync(ROOT, join(cwd, "node_modules/zargs-ts"));
    chmodSync(join(cwd, "bin/app"), 0o755);
    // Of npm's three shims, PowerShell on Windows takes the .ps1.
    await cmdShim(join(cwd, "bin/app"), join(cwd, "shim/app"));
    rmSync(join(cwd, "shim/app"));
    const PATH = [join(cwd, place), dirname(process.execPath), process.env.PATH].join(":");
    const env = {
      PATH,
      PASSING,
      HOME: cwd,
      LANG: "C.UTF-8",
      POWERSHELL_TELEMETRY_OPTOUT: "1",
      POWERSHELL_UPDATECHECK: "Off",
    };
    printed = exec(PWSH, ["-NoProfile", "-NonInteractive", "-File", "drive.ps1"], { cwd, env });
    expect(printed).toEqual({ status: 0, stdout: "", stderr: "" });
    results = JSON.parse(readFileSync(join(cwd, "results.json"), "utf8"));
  }, 120_000);
  afterAll(() => rmSync(cwd, { recursive: true }));

  test.each(CASES.map((each, at) => [each[0], at]))("%s", (_, at) => {
    const [, offers, arrives = null] = CASES[at];
    expect(results[at]).toMatchObject({ offers, arrives, after: "7 28591" });
  });

  test("help is the tooltip, and nothing was evaluated", () => {
    expect(results.slice(0, 2).map(({ tips }) => tips)).toEqual([["Serve files"], ["Pick a mode, déjà"]]);
    expect(existsSync(join(cwd, "pwned"))).toBe(false);
  });
});

test("the script is ASCII without the operators that 5.1 lacks, and a name in it stays text", () => {
  const { text } = failure([], "--completion powershell", { program: { completion: true, name: "é'$(x)" } });
  expect(text).toMatch(/^[\n -~]+$/);
  expect(text).toContain(String.raw`'\u00e9\u0027\u0024\u0028x\u0029'`);
  expect(text).not.toMatch(/\?\?|\?\.|&&|\|\|| \? /);
});
