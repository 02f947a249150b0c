#!/bin/sh
# test_exports.sh HEADER SHARED STATIC: each library exports the header's functions and no others.
set -eu
declared=$(mktemp)
trap 'rm -f "$declared"' EXIT
grep -v '^typedef' "$1" | grep -o 'boucle_[a-z_]*(' | tr -d '(' | sort -u >"$declared"

exported() {
    nm --defined-only --extern-only "$@" | awk 'NF == 3 { print $3 }' | sort
}
exported --dynamic "$2" | diff "$declared" -
exported "$3" | diff "$declared" -
