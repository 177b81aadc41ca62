// The built-in functions that are written in jq, one to a line and its indented sequels. Each is
// parsed only when a program uses it.
export const PRELUDE = `
error: error(.)
map_values(f): .[] |= f
add(f): [f] | add
recurse: recurse(.[]?)
recurse(f; keep): recurse(f | select(keep))
repeat(f): recurse(.) | f
while(keep; f): select(keep) | recurse(f; keep)
walk(f): if type == "array" then map(walk(f)) elif type == "object" then map_values(walk(f)) end | f
range(upto): range(0; upto; 1)
range(from; upto): range(from; upto; 1)
first: .[0]
last: .[-1]
nth($n): .[$n]
first(f): limit(1; f)
last(f): reduce f as $item ([]; [$item]) | .[]
nth($n; f): if $n < 0 then error("nth doesn't support negative indices") else first(skip($n; f)) end
skip($n; f): if $n < 0 then error("skip doesn't support negative count")
  else foreach f as $item ($n; . - 1; select(. < 0) | $item) end
isempty(f): first((f | false), true)
any(items; f): isempty(items | select(f)) | not
all(items; f): isempty(items | select(f | not))
any(f): any(.[]; f)
all(f): all(.[]; f)
any: any(.)
all: all(.)
IN(items): any(items == .; .)
IN(source; items): any(source == items; .)
INDEX(items; key): reduce items as $item ({}; .[$item | key | tostring] = $item)
INDEX(key): INDEX(.[]; key)
JOIN($table; key): [JOIN($table; .[]; key)]
JOIN($table; items; key): items | [., $table[key]]
JOIN($table; items; key; f): JOIN($table; items; key) | f
in(container): . as $key | container | has($key)
inside(whole): . as $part | whole | contains($part)
values: select(. != null)
nulls: select(. == null)
booleans: select(type == "boolean")
numbers: select(type == "number")
finites: select(isfinite)
normals: select(isnormal)
strings: select(type == "string")
arrays: select(type == "array")
objects: select(type == "object")
iterables: select(. >= [])
scalars: select(. < [])
toarray: arrays // [.]
abs: if . < 0 then -. end
j0: jn(0; .)
j1: jn(1; .)
y0: yn(0; .)
y1: yn(1; .)
have_literal_numbers: true
have_decnum: true
with_entries(f): to_entries | map(f) | from_entries
paths: path(.[]? | ..)
paths(f): path(.. | select(f)) | select(length > 0)
leaf_paths: paths(scalars)
del(f): delpaths([path(f)])
pick(f): . as $whole | reduce path(f) as $path (null; getpath($path) = ($whole | getpath($path)))
tostream: def events($at): if isempty(.[]?) then [$at, .] else keys_unsorted as $keys
  | ($keys[] as $key | .[$key] | events($at + [$key])), [$at + $keys[-1:]] end; events([])
fromstream(f): foreach f as $event ([]; if .[1] then [] end
  | if $event[1:] == [] then .[1] = ($event[0][1:] == [])
  else setpath([0] + $event[0]; $event[1]) | .[1] = ($event[0] == []) end; select(.[1])[0])
truncate_stream(f): . as $depth | null | f | select(.[0][$depth:] != []) | .[0] |= .[$depth:]
sort_by(f): _sort(map([f]))
group_by(f): _group(map([f]))
unique_by(f): _unique(map([f]))
min_by(f): _min(map([f]))
max_by(f): _max(map([f]))
min: _min(.)
max: _max(.)
flatten: flatten(infinite)
transpose: [range(map(length) | max // 0) as $column | map(.[$column])]
combinations: if length == 0 then [] else .[0][] as $head | [$head] + (.[1:] | combinations) end
combinations($n): [limit($n; repeat(.))] | combinations
indices($part): if type == "array" then .[$part | toarray]
  elif type == "string" and ($part | type) == "string" then _positions($part) else .[$part] end
index($part): indices($part)[0]
rindex($part): indices($part)[-1]
trimstr($part): ltrimstr($part) | rtrimstr($part)
scan($regex; $flags): _scan($regex; "g" + $flags)
scan($regex): _scan($regex; "g")
split($regex; $flags): [splits($regex; $flags)]
splits($regex; $flags): _splits($regex; "g" + $flags)
splits($regex): _splits($regex; "g")
sub($regex; f; $flags): _sub($regex; $flags; f)
sub($regex; f): _sub($regex; null; f)
gsub($regex; f; $flags): _sub($regex; $flags + "g"; f)
gsub($regex; f): _sub($regex; "g"; f)
todate: strftime("%Y-%m-%dT%H:%M:%SZ")
fromdate: strptime("%Y-%m-%dT%H:%M:%SZ") | mktime
todateiso8601: todate
fromdateiso8601: fromdate
env: $ENV
input: first(inputs, error("break"))
debug(f): (f | debug | empty), .
halt_error: halt_error(5)
`;
