# Long UTF-8 strings: lengths, slices, searches and case changes by character.
text=
for ((i = 0; i < 100; i++)); do text+="żółć $i naïve Ελλάδα 日本語 "; done
total=0
for ((i = 0; i < 19000 * ${1:-1}; i++)); do
  slice=${text:i * 13 % (${#text} - 40):40}
  upper=${slice^^}
  before=${slice%%日*}
  plain=${slice//[żółćï]/_}
  [[ $upper == *ΕΛΛ* ]] && ((total++))
  ((total += ${#before} + ${#plain}))
done
echo "$total $upper"
