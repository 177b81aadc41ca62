# Parsing command lines with getopts.
parse() {
  local OPTIND=1 option verbose=0 output=- jobs=1 includes=()
  while getopts :vo:j:I: option; do
    case $option in
      v) verbose=$((verbose + 1)) ;;
      o) output=$OPTARG ;;
      j) jobs=$OPTARG ;;
      I) includes+=("$OPTARG") ;;
      \?) unknown=$((unknown + 1)) ;;
    esac
  done
  shift $((OPTIND - 1))
  total=$((total + verbose + jobs + ${#output} + ${#includes[@]} + $#))
}
total=0 unknown=0
for ((i = 0; i < 42000 * ${1:-1}; i++)); do
  parse -vv -o "out$i.o" -j$((i % 8)) -I /usr/include -Ilib -x -- main.c "util$i.c"
done
echo "$total $unknown"
