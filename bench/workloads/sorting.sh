# Sorting: quicksort in place on numbers, and insertion sort on words.
quicksort() {
  local low=$1 high=$2 left=$1 right=$2 pivot swap
  ((low < high)) || return 0
  pivot=${numbers[(low + high) / 2]}
  while ((left <= right)); do
    while ((numbers[left] < pivot)); do ((left++)); done
    while ((numbers[right] > pivot)); do ((right--)); done
    if ((left <= right)); then
      swap=${numbers[left]}
      numbers[left++]=${numbers[right]}
      numbers[right--]=$swap
    fi
  done
  quicksort "$low" "$right"
  quicksort "$left" "$high"
}
seed=1 checksum=0
for ((round = 0; round < 32 * ${1:-1}; round++)); do
  numbers=() words=()
  for ((i = 0; i < 600; i++)); do numbers+=($((seed = seed * 48271 % 2147483647))); done
  for number in "${numbers[@]:0:120}"; do
    for ((i = ${#words[@]}; i > 0; i--)); do
      [[ ${words[i - 1]} > w$number ]] || break
      words[i]=${words[i - 1]}
    done
    words[i]=w$number
  done
  quicksort 0 599
  ((checksum += numbers[300] % 1000))
done
echo "$checksum ${words[0]} ${words[-1]}"
