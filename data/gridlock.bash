# Bash completion for gridlock. It asks the program itself for its commands and options.

_gridlock() {
  local program=$1 current=$2 previous=$3 commands command= words=
  local run=(env LC_ALL=C.UTF-8 LANGUAGE= "$program")

  commands=$("${run[@]}" --help 2> /dev/null | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')
  ((COMP_CWORD > 1)) && grep -qxF -- "${COMP_WORDS[1]}" <<< "$commands" && command=${COMP_WORDS[1]}
  [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}

  if [[ $previous == --example ]]; then
    words=$("${run[@]}" help examples | awk '{ print $1 }')
  elif [[ $previous == --rule || $previous == -r ]]; then
    words=$("${run[@]}" help rules | sed -n 's/^  \([a-z][-_a-z]*\).*/\1=/p')
    compopt -o nospace 2> /dev/null
  elif [[ $command == help ]]; then
    words="$commands edits rules examples"
  elif [[ $current == -* ]]; then
    words=$("${run[@]}" $command --help | sed -n 's/^  \(-., \)\?\(--[-a-z0-9]*\).*/\2/p')
  elif ((COMP_CWORD == 1)); then
    words=$commands
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "${current#=}")
}

complete -o default -F _gridlock gridlock
