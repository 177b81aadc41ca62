# Building a report with printf -v: padding, bases, quoting and character codes.
total=0
for ((i = 0; i < 85000 * ${1:-1}; i++)); do
  printf -v colour '#%02x%02x%02x' $((i % 256)) $((i * 3 % 256)) $((i * 7 % 256))
  printf -v bar '%*s' $((i % 20)) ''
  printf -v row '%-12s|%8d|%5.3s|%s' "name $i" $((i * i % 99991)) "$colour" "${bar// /=}"
  printf -v quoted %q "$row"
  printf -v code %d "'${colour:2:1}"
  ((total += ${#quoted} + code))
done
echo "$total $row"
