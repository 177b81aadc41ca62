# Data structures passed by name: stacks and counters behind namerefs.
push() { local -n stack=$1; stack+=("$2"); }
pop() { local -n stack=$1 into=$2; into=${stack[-1]}; unset 'stack[-1]'; }
count() { local -n table=$1; table[$2]=$((${table[$2]:-0} + 1)); }
declare -a odd=() even=()
declare -A seen=()
total=0
for ((i = 0; i < 120000 * ${1:-1}; i++)); do
  if ((i % 2)); then name=odd; else name=even; fi
  push "$name" $((i * 7 % 1000))
  if ((i % 3 == 0)); then
    pop "$name" value
    count seen "bucket$((value / 50))"
    ((total += value))
  fi
done
echo "$total ${#odd[@]} ${#even[@]} ${seen[bucket7]}"
