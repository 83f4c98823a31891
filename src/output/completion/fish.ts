import { HEADER, QUERY } from "../../argv/query.js";
export function fishScript(id: string, name: string): string {
  return `function ${id}
  set -l words (commandline -opc)
  set -l word (commandline -ct | string unescape)
  set -l program (string replace -r '^~/' "$HOME/" -- $words[1])
  type -q -- $program; or return
  set -e words[1]
  set -l lines ($program ${QUERY} $words "$word" </dev/null 2>/dev/null)
  if set -l at (contains -i -- '${HEADER} files' $lines)
    set -e lines[1..$at]
    set -l lead "$lines[1]"
    set -l path (string sub -s (math (string length -- "$lead") + 1) -- "$word")
    set path (string escape -n -- "$path" | string replace -r '^\\\\\\\\~' '~')
    if string match -qr '^[^\\\\\\\\\\x27]*\\$\\w' -- (commandline -ct)
      set path (string replace -ar '\\\\\\\\(\\$\\w)' '$1' -- "$path")
    end
    for line in (complete -C "${id}_files $path")
      printf '%s%s\\n' "$lead" $line
    end
  else if set -l at (contains -i -- '${HEADER} words' $lines)
    set -e lines[1..$at]
    string join \\n -- $lines
  end
end
complete -c ${name} -f -a '(${id})'
`;
}
