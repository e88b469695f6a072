# shellcheck shell=bash
# Completion for descent. It reads the program's own help, so it is never out of date.

_descent() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
  local program=${COMP_WORDS[0]} command=(check) commands help words=''
  commands=$("$program" --help | sed -n 's/^  \([a-z][a-z]*\)  .*/\1/p')
  if grep -qxF -- "${COMP_WORDS[1]}" <<<"$commands"; then command=("${COMP_WORDS[1]}"); fi
  if [[ ${command[0]} == generate && $COMP_CWORD -gt 2 ]]; then command+=("${COMP_WORDS[2]}"); fi
  help=$("$program" "${command[@]}" --help 2>/dev/null)

  if [[ $current == -* ]]; then
    words=$(grep -o -- '--[a-z][a-z-]*' <<<"$help")
  elif [[ $previous =~ ^--[a-z-]+$ ]]; then
    words=$(sed -n -e "s/^ *$previous NAME .*: //p" -e "s/^ *$previous TEXT:{\([^}]*\)}.*/\1/p" <<<"$help" | tr ',' ' ')
  elif [[ $COMP_CWORD -eq 1 ]]; then
    words=$commands
  elif [[ $previous == generate ]]; then
    words='program problem automaton'
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _descent descent
