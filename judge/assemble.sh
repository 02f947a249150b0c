#!/bin/sh
# assemble.sh OUTPUT: joins judge/main.c and what it reaches of the library's sources into one file.
set -eu
root=$(dirname "$0")/..
awk -v root="$root" -f "$root/judge/gather.awk" | awk -f "$root/judge/prune.awk" >"$1"
