// It must also run in bash 3.2, which macOS ships: that has no `compopt`, and no associative arrays.
import { HEADER, QUERY } from "../../argv/query.js";

export function bashScript(id: string, name: string): string {
  return [splitLine(id), askProgram(id, name), complete(id), register(id, name)].join("");
}

// COMP_WORDS is split at = and : and keeps its quotes, so the script splits the line itself, and leaves redirections
// out. Readline replaces only the part that it passes as $2, so `kept` counts the word's characters before that part.
function splitLine(id: string): string {
  return `${id}_split() {
  local line=\${COMP_LINE:0:COMP_POINT} started= c i
  for ((i = 0; i < \${#line}; i++)); do
    c=\${line:i:1}
    if [[ $c == \\\\ && ( -z $quote || ( $quote == \\" && \${line:i+1:1} == [\\"\\\\\\$\\\`] ) ) ]]; then
      i=$((i + 1)); word+=\${line:i:1}; started=1
    elif [[ $c == "$quote" ]]; then quote=
    elif [[ -z $quote && $c == [\\"\\'] ]]; then quote=$c; started=1
    elif [[ -z $quote && $c == [[:space:]\\<\\>] ]]; then
      [[ $c == [\\<\\>] && $word == [0-9\\&] ]] && started=
      [[ -n $started && -z $redirect ]] && words+=("$word")
      [[ -n $started ]] && redirect=
      [[ $c == [\\<\\>] ]] && redirect=1
      word= started=
    else word+=$c; started=1
    fi
    ((i < \${#line} - \${#1})) && kept=\${#word}
  done
}
`;
}

// The question must be the program's first argument, so an alias's own arguments go after it.
function askProgram(id: string, name: string): string {
  return `${id}_ask() {
  local -a head=("\${words[0]/#\\~/$HOME}")
  local text i=0
  if text=$(alias -- "\${words[0]}"); then
    eval "text=\${text#*=}"
    eval "head=($text)"
    [[ \${head[0]} == *=* ]] && head=(env "\${head[@]}")
    while ((i < \${#head[@]} - 1)) && [[ \${head[i]##*/} != ${name} ]]; do i=$((i + 1)); done
  fi
  "\${head[@]:0:i+1}" ${QUERY} "\${head[@]:i+1}" "\${words[@]:1}" "$word"
}
`;
}

function complete(id: string): string {
  return `${id}() {
  local word= quote= redirect= kept=0 mode= lead= line path c
  local -a words=() found=()
  COMPREPLY=()
  ${id}_split "$2"
  if [[ -n $redirect ]]; then mode=files; else
    while IFS= read -r line; do
      if [[ $mode == words ]]; then found+=("\${line%%$'\\t'*}")
      elif [[ $mode == files ]]; then lead=$line; break
      elif [[ $line == '${HEADER} '* ]]; then mode=\${line#* }
      fi
    done < <(${id}_ask </dev/null 2>/dev/null)
  fi
  if [[ $mode == files ]]; then
    ((kept == \${#lead})) && compopt -o default 2>/dev/null && return 0
    path=\${word:\${#lead}}
    c=; [[ $path == \\~/* ]] && c=$HOME path=$HOME\${path:1}
    while IFS= read -r line; do
      [[ -d $line ]] && line+=/
      found+=("$lead\${c:+~}\${line:\${#c}}")
    done < <(compgen -f -- "$path" 2>/dev/null)
  fi
  for line in "\${found[@]}"; do
    line=\${line:kept}
    if [[ $quote == \\' ]]; then c="'\\\\''"; line=\${line//\\'/"$c"}
    elif [[ -n $quote ]]; then
      for c in \\\\ \\" \\$ \\\`; do line=\${line//"$c"/"\\\\$c"}; done
      c='"\\!"'; line=\${line//!/"$c"}
    elif [[ -n $line ]]; then
      printf -v line %q "$line"; line=\${line//'\\,'/,}
      [[ $mode == files && ( $line == '\\~/'* || ( $line == '\\$'*/* && $2 == '$'* ) ) ]] && line=\${line:1}
    fi
    COMPREPLY+=("$line")
  done
  if [[ \${#COMPREPLY[@]} != 1 ]]; then return 0
  elif [[ \${COMPREPLY[0]} == *[/=] ]]; then compopt -o nospace 2>/dev/null
  elif [[ -z $quote ]] && ! type compopt >/dev/null 2>&1; then COMPREPLY[0]+=' '
  fi
  return 0
}
`;
}

// Without `compopt`, readline adds no space, and the function adds one where it belongs.
function register(id: string, name: string): string {
  return `${id}_register() {
  local -a options=(-F ${id})
  local each
  type compopt >/dev/null 2>&1 || options+=(-o nospace)
  complete "\${options[@]}" -- ${name}
  while IFS= read -r each; do
    [[ \${each#*=} == \\'${name}[\\'\\ ]* ]] || continue
    each=\${each%%=*}
    complete "\${options[@]}" -- "\${each##* }"
  done < <(alias)
}
${id}_register
`;
}
