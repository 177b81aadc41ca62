# A helper script in bash, run once for each item.
for ((i = 0; i < 400 * ${1:-1}; i++)); do "$BASH" -c 'echo "$1"' helper "$i"; done | tail -n 1
