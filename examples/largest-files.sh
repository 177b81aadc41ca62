#!/usr/bin/env bash
# Lists the files with the most lines under a folder, with real programs. Usage: largest-files.sh [-n COUNT] [FOLDER]
set -eu

count=5
while getopts n: option; do
  case $option in
    n) count=$OPTARG ;;
    *) exit 2 ;;
  esac
done
shift $((OPTIND - 1))

report=$(mktemp)
trap 'rm -f "$report"' EXIT

while IFS= read -r -d '' file; do
  printf '%7d %s\n' "$(wc -l <"$file")" "$file"
done < <(find "${1:-examples}" -type f -print0) >"$report"

sort -k1,1nr -k2 "$report" | head -n "$count"
