// It must also run in Windows PowerShell 5.1, which has no `?:` or `??`, and reads a program's output in the console's
// code page. So the script is ASCII, whatever the program is called.
import { HEADER, PACKED_QUERY } from "../../argv/query.js";
import { unicodeEscape } from "../../text/echo.js";

export function powershellScript(name: string): string {
  const escaped = name.replace(/[^\w.-]/g, unicodeEscape);
  const names = `('', '.cmd', '.ps1', '.exe' | ForEach-Object { [regex]::Unescape('${escaped}') + $_ })`;
  return `Register-ArgumentCompleter -Native -CommandName ${names} -ScriptBlock {
  param($replaced, $ast, $cursor)
  Set-StrictMode -Off
  $ErrorActionPreference = 'SilentlyContinue'
  $PSNativeCommandUseErrorActionPreference = $false
${splitLine()}${askProgram()}${offer()}}
`;
}

// The words come from the parser's tree, so nothing is evaluated. A bare comma makes a list, of which PowerShell replaces
// only the last item: `$kept` counts the word's characters before that.
function splitLine(): string {
  return `  function items($e) {
    if ($e.Elements) { $e.Elements | ForEach-Object { items $_ } }
    elseif ($e.NestedAst) { $e.NestedAst | ForEach-Object { items $_ }; '' }
    elseif ($e.Value -is [string]) { $e.Value } else { $e.Extent.Text }
  }
  $words = @(); $word = ''; $kept = 0
  foreach ($e in $ast.CommandElements | Select-Object -Skip 1) {
    $items = @(items $e)
    if ($e.Extent.EndOffset -lt $cursor) { $words += $items -join ',' }
    elseif ($e.Extent.StartOffset -lt $cursor) { $word = $items -join ','; $kept = $word.Length - $items[-1].Length }
  }
`;
}

function askProgram(): string {
  return `  $utf8 = New-Object Text.UTF8Encoding
  $question = '${PACKED_QUERY}' + [Convert]::ToBase64String($utf8.GetBytes(($words + $word) -join [char]0))
  $status = $global:LASTEXITCODE; $encoding = [Console]::OutputEncoding; $lines = @()
  try { [Console]::OutputEncoding = $utf8; $lines = @($null | & $ast.GetCommandName() $question 2>$null) }
  finally { $global:LASTEXITCODE = $status; [Console]::OutputEncoding = $encoding }
`;
}

// With no result PowerShell falls back on files, and for an empty one it throws. So it gets back what was typed, or a
// space. Unquoted, `007` and `1kb` would be numbers, and `-o./x` two words.
function offer(): string {
  return `  $found = @(); $mode = ''
  foreach ($line in $lines) {
    if ($mode -eq 'words') { $found += , $line.Split([char]9) }
    elseif ($mode -eq 'files') {
      $path = $word.Substring($line.Length)
      $folder = $path.Substring(0, $path.LastIndexOfAny([char[]]('/', [IO.Path]::DirectorySeparatorChar)) + 1)
      $start = $path.Substring($folder.Length)
      foreach ($file in Get-ChildItem -LiteralPath ($folder + '.') -Force:($start -ne '') -ErrorAction Ignore) {
        $end = ''; if ($file.PSIsContainer) { $end = [IO.Path]::DirectorySeparatorChar }
        if ($file.Name.StartsWith($start, 'OrdinalIgnoreCase')) { $found += , @($line + $folder + $file.Name + $end) }
      }
      break
    } elseif ($line -like '${HEADER} *') { $mode = $line.Split(' ')[1] }
  }
  if (!$found) { if ($replaced) { return $replaced } else { return ' ' } }
  foreach ($each in $found) {
    $item = $each[0].Substring($kept); $text = $item
    if (!$item -or $item -match '[\\x00-\\x1f\\x7f-\\x9f]') { continue }
    if ($item -notmatch '^(?!-[^-].*[.:]|--$|[+-]?\\.?\\d)[\\w./\\\\=+:-]+$|^[1-9]\\d{0,8}$') {
      $text = "'" + [Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($item) + "'"
    }
    $help = $each[1]; if (!$help) { $help = $item }
    New-Object Management.Automation.CompletionResult $text, $item, 'ParameterValue', $help
  }
`;
}
