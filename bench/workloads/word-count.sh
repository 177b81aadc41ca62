# Word splitting and joining: counting the words of lines that mapfile has read.
words=(the quick brown fox jumps over a lazy dog and runs far away)
for ((i = 0; i < 500; i++)); do echo "${words[*]:i % 7:3 + i % 5}, ${words[i % 13]^} $((i % 40))."; done > lines.txt
join() { local IFS=$1; shift; joined="$*"; }
declare -A counts
rounds=$((90 * ${1:-1})) length=0
for ((round = 0; round < rounds; round++)); do
  mapfile -t lines < lines.txt
  for line in "${lines[@]}"; do
    set -- ${line//[.,]/}
    for word in "${@,,}"; do ((counts[$word]++)); done
    join - "$@"
    ((length += ${#joined}))
  done
done
echo "${#counts[@]} ${counts[fox]} $length"
