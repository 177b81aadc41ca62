#!/usr/bin/env bash
# Lists the words of five letters or more that some files use most. Usage: common-words.sh COUNT FILE...
set -eu

count=$1
shift

cat -- "$@" | tr A-Z a-z | grep -oE '[a-z]{5,}' | sort | uniq -c | sort -k1,1nr -k2 | head -n "$count" |
  sed -E 's/ *([0-9]+) (.*)/\2: \1/'
