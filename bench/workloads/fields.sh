# A program for each small piece of text.
for ((i = 0; i < 1000 * ${1:-1}; i++)); do x=$(echo a:b | cut -d: -f2); done
echo "$x"
