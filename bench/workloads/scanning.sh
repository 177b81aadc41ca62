# Scanning a string by character: a tokenizer for JSON.
document=
for ((i = 0; i < 20; i++)); do document+="{\"id\": $((i * 37)), \"tags\": [\"a b\", \"c\\\"d\"], \"ok\": true}, "; done
strings=0 numbers=0 depth=0 deepest=0
for ((round = 0; round < 180 * ${1:-1}; round++)); do
  state=outside token=
  for ((at = 0; at < ${#document}; at++)); do
    char=${document:at:1}
    case $state:$char in
      escape:?) token+=$char state=string ;;
      string:\\) state=escape ;;
      string:\") ((strings += ${#token})); token= state=outside ;;
      string:?) token+=$char ;;
      outside:\") state=string ;;
      outside:[0-9]) token+=$char ;;
      outside:[{[]) ((++depth > deepest)) && deepest=$depth ;;
      outside:[]}]) ((depth--)) ;;
      *) [[ $token ]] && ((numbers += token)); token= ;;
    esac
  done
done
echo "$strings $numbers $deepest"
