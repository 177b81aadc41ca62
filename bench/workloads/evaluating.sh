# Records kept in generated variable names, as scripts did before associative arrays: eval and indirection.
put() { eval "record_$1_$2=\$3"; }
get() { eval "result=\${record_$1_$2:-0}"; }
total=0
for ((i = 0; i < 55000 * ${1:-1}; i++)); do
  id=$((i * 31 % 500))
  get "$id" hits
  put "$id" hits $((result + 1))
  put "$id" label "item $i"
  name=record_${id}_label
  label=${!name}
  eval "total=\$((total + $result + ${#label}))"
done
echo "$total $label"
