import { HEADER, QUERY } from "../../argv/query.js";

// In `fpath` the whole script is the body of the completion function, and runs at every Tab. Its last line tells.
export function zshScript(id: string, name: string, tag: string): string {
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
if [[ -n $compstate[context] ]]; then ${id} "$@"; else compdef ${id} ${name}; fi
`;
}
