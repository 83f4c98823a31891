// The completion scripts. They hold no flags: each asks the program, and treats the answer as text.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: shell syntax
import { HEADER, QUERY } from "../../argv/query.js";

export function completionScript(shell: string, name: string): string {
  const id = `_zargs_${name.replace(/[^a-z\d]/gi, (character) => `_${character.charCodeAt(0)}_`)}`;
  if (shell === "fish") return fish(id, `'${name.replace(/['\\]/g, "\\$&")}'`);
  const quoted = `'${name.replaceAll("'", "'\\''")}'`;
  return shell === "bash" ? bash(id, quoted) : zsh(id, quoted, /^[\w.+-]+$/.test(name) ? `#compdef ${name}\n` : "");
}

// COMP_WORDS is split at = and : and keeps its quotes, so the script splits the line itself. Readline replaces only
// the part that it passes as $2, so `kept` counts the characters of the word that come before that part.
function bash(id: string, name: string): string {
  return `${id}() {
  local line=\${COMP_LINE:0:COMP_POINT} word= quote= started= kept=0 mode= c i
  local -a words=()
  for ((i = 0; i < \${#line}; i++)); do
    c=\${line:i:1}
    if [[ $c == \\\\ && ( -z $quote || ( $quote == \\" && \${line:i+1:1} == [\\"\\\\\\$\\\`] ) ) ]]; then
      i=$((i + 1)); word+=\${line:i:1}; started=1
    elif [[ $c == "$quote" ]]; then quote=
    elif [[ -z $quote && $c == [\\"\\'] ]]; then quote=$c; started=1
    elif [[ -z $quote && $c == [[:space:]] ]]; then
      [[ -n $started ]] && words+=("$word")
      word= started=
    else word+=$c; started=1
    fi
    ((i < \${#line} - \${#2})) && kept=\${#word}
  done
  COMPREPLY=()
  while IFS= read -r line; do
    if [[ $mode != words ]]; then
      [[ $line == '${HEADER} words' ]] && mode=words
      [[ $line == '${HEADER} files' ]] && compopt -o default 2>/dev/null
      continue
    fi
    line=\${line%%$'\\t'*}
    line=\${line:kept}
    if [[ $quote == \\' ]]; then c="'\\\\''"; line=\${line//\\'/"$c"}
    elif [[ -n $quote ]]; then
      for c in \\\\ \\" \\$ \\\`; do line=\${line//"$c"/"\\\\$c"}; done
      c='"\\!"'; line=\${line//!/"$c"}
    elif [[ -n $line ]]; then printf -v line %q "$line"; line=\${line//'\\,'/,}
    fi
    COMPREPLY+=("$line")
  done < <("\${words[0]/#\\~/$HOME}" ${QUERY} "\${words[@]:1}" "$word" </dev/null 2>/dev/null)
  [[ \${#COMPREPLY[@]} == 1 && \${COMPREPLY[0]} == *[/=] ]] && compopt -o nospace 2>/dev/null
  return 0
}
complete -F ${id} -- ${name}
`;
}

function zsh(id: string, name: string, tag: string): string {
  return `${tag}${id}() {
  local -a lines plain partial values labels
  local line word=\${(Q)PREFIX} program=\${(Q)words[1]} width=0
  [[ -n $compstate[quote] ]] && word=$PREFIX
  lines=("\${(@f)$("\${program/#\\~/$HOME}" ${QUERY} "\${(@Q)words[2,CURRENT-1]}" "$word" </dev/null 2>/dev/null)}")
  lines=("\${(@)lines[\${lines[(i)${HEADER} *]},-1]}")
  if [[ $lines[1] == *files ]]; then
    [[ -n $lines[2] ]] && compset -P "\${(b)lines[2]}"
    _files
    return
  fi
  for line in "\${(@)lines[2,-1]}"; do
    word=\${line%%$'\\t'*}
    (( \${#word} > width )) && width=\${#word}
  done
  for line in "\${(@)lines[2,-1]}"; do
    word=\${line%%$'\\t'*}
    if [[ $line != *$'\\t' ]]; then values+=("$word"); labels+=("\${(r:width:)word}  -- \${line#*$'\\t'}")
    elif [[ $word == *[/=] ]]; then partial+=("$word")
    else plain+=("$word")
    fi
  done
  compadd -l -d labels -a values
  compadd -S '' -a partial
  compadd -a plain
  (( compstate[nmatches] ))
}
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then ${id} "$@"; else compdef ${id} ${name}; fi
`;
}

function fish(id: string, name: string): string {
  return `function ${id}
  set -l words (commandline -opc)
  set -l word (commandline -ct | string unescape)
  set -l program (string replace -r '^~/' "$HOME/" -- $words[1])
  type -q -- $program; or return
  set -e words[1]
  set -l lines ($program ${QUERY} $words "$word" </dev/null 2>/dev/null)
  if set -l at (contains -i -- '${HEADER} files' $lines)
    set -l lead "$lines[(math $at + 1)]"
    set -l path (string sub -s (math (string length -- "$lead") + 1) -- "$word")
    for line in (complete -C "${id}_files "(string escape -n -- "$path" | string replace -r '^\\\\\\\\~' '~'))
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
