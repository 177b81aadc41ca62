# System calls with little between them: file tests, redirections and pathname expansion.
for ((i = 0; i < 100; i++)); do echo "setting $i" > "file$i.conf"; done
found=0 length=0
for ((round = 0; round < 400 * ${1:-1}; round++)); do
  for file in *.conf; do
    [[ -f $file && ! -e $file.old ]] && ((++found))
    read -r line < "$file"
    ((length += ${#line}))
  done
  echo "$round" >> log.txt
done
echo "$found $length"
