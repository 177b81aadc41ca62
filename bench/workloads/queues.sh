# Queues in arrays: breadth-first search through a grid with walls.
size=50 total=0
for ((round = 0; round < 22 * ${1:-1}; round++)); do
  declare -A distance=([0,0]=0)
  queue=(0,0) head=0
  while ((${#queue[@]})); do
    cell=${queue[head]}
    unset 'queue[head++]'
    x=${cell%,*} y=${cell#*,}
    for next in $((x + 1)),$y $((x - 1)),$y $x,$((y + 1)) $x,$((y - 1)); do
      column=${next%,*} row=${next#*,}
      ((column < 0 || row < 0 || column >= size || row >= size)) && continue
      ((column % 4 == 2 && (row + column + round) % 9)) && continue
      [[ -v distance[$next] ]] && continue
      distance[$next]=$((${distance[$cell]} + 1))
      queue[head + ${#queue[@]}]=$next
    done
  done
  ((total += ${distance[$cell]} + ${#distance[@]}))
done
echo "$total"
