#!/usr/bin/env bash
# Builds ./guest: headers that between them use every kernel, all in each of two files, under strict
# warnings. Usage: guest.sh BOUSTRO COMPILER [FLAG...]
set -euo pipefail
declare -r boustro=$1 here=${0%/*}
declare -r examples=$here/../../examples

header() {
  "$boustro" compile "${@:2}" --emit cpp -o "$1.hpp"
  echo "#include \"$1.hpp\""
}

printf 'alphabet a é\nstart p\nfinal q\np any -> p R\np é -> q R\n' > accents.2nfa
{
  header utf8 "$examples/utf8.2nfa"
  header rule "$examples/password.regex"
  header sweeps "$examples/five-sweeps.2nfa"
  header needle -e needle --search
  header thirtieth "$examples/thirtieth-from-end.2nfa"
  header wide -e '[ab]*a[ab]{99}'
  header turns "$examples/hopcroft-ullman.2nfa" --engine bits
  header accents accents.2nfa --engine machine
  header tokens "$examples/c-tokens.rules" --bytes --shared-verdict
  header small "$examples/c-tokens.rules" --bytes --shared-verdict --optimize size
} > all.hpp
printf '#include "all.hpp"\nbool other_file(std::string_view word) { return utf8::accepts(word); }\n' > other.cpp
"${@:2}" -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror -I. -x c++ "$here/guest.cpp.in" other.cpp -o guest
