# Splitting records with read, from here-strings and here-documents.
fields=0 ports=0
for ((i = 0; i < 12000 * ${1:-1}; i++)); do
  IFS=: read -r host port path <<< "node$((i % 50)).example:$((8000 + i % 100)):/api/v1/items/$i"
  IFS=/ read -r -a parts <<< "$path"
  read -r verb _ <<END
GET $path $host
END
  ((fields += ${#parts[@]} + ${#verb}, ports += port))
done
echo "$fields $ports ${parts[-1]}"
