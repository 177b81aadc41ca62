// The built-in functions that are written in jq, one to a line and its indented sequels. Each is parsed only when a program uses it.
export const PRELUDE = `
not: if . then false else true end
select(f): if f then . else empty end
error: error(.)
map(f): [.[] | f]
map_values(f): .[] |= f
add(f): [f] | add
recurse: recurse(.[]?)
recurse(f; keep): recurse(f | select(keep))
repeat(f): recurse(.) | f
while(keep; f): select(keep) | recurse(f; keep)
walk(f): if type == "array" then map(walk(f)) elif type == "object" then map_values(walk(f)) end | f
range($end): range(0; $end; 1)
range($start; $end): range($start; $end; 1)
first: .[0]
last: .[-1]
nth($n): .[$n]
first(f): label $done | f | ., break $done
last(f): reduce f as $item (null; $item)
nth($n; f): if $n < 0 then error("nth doesn't support negative indices") else first(skip($n; f)) end
skip($n; f): foreach f as $item (0; . + 1; select(. > $n) | $item)
isempty(f): first((f | false), true)
any(items; f): isempty(items | select(f)) | not
all(items; f): isempty(items | select(f | not))
any(f): any(.[]; f)
all(f): all(.[]; f)
any: any(.)
all: all(.)
IN(items): . as $wanted | any(items; . == $wanted)
IN(source; items): any(source; IN(items))
INDEX(items; key): reduce items as $item ({}; .[$item | key | tostring] = $item)
INDEX(key): INDEX(.[]; key)
in(container): . as $key | container | has($key)
inside(whole): . as $part | whole | contains($part)
values: select(. != null)
nulls: select(. == null)
booleans: select(type == "boolean")
numbers: select(type == "number")
strings: select(type == "string")
arrays: select(type == "array")
objects: select(type == "object")
iterables: arrays, objects
scalars: select(isempty(iterables))
toarray: arrays // [.]
abs: if . < 0 then -. end
isinfinite: fabs == infinite
exp2: pow(2; .)
exp10: pow(10; .)
to_entries: [keys_unsorted[] as $key | {$key, value: .[$key]}]
from_entries: map({(.key // .k // .name // .Name // .Key | tostring): (if has("value") then .value else .v // .Value end)}) | add // {}
with_entries(f): to_entries | map(f) | from_entries
paths: path(..) | select(. != [])
paths(f): path(.. | select(f)) | select(. != [])
leaf_paths: paths(scalars)
del(f): delpaths([path(f)])
pick(f): . as $whole | reduce path(f) as $path (null; getpath($path) = ($whole | getpath($path)))
tostream: def events($at): if isempty(.[]?) then [$at, .] else keys_unsorted as $keys
  | ($keys[] as $key | .[$key] | events($at + [$key])), [$at + $keys[-1:]] end; events([])
fromstream(f): foreach f as $event ([]; if .[1] then [] end
  | if $event[1:] == [] then .[1] = ($event[0][1:] == []) else setpath([0] + $event[0]; $event[1]) | .[1] = ($event[0] == []) end;
  select(.[1])[0])
truncate_stream(f): . as $depth | null | f | select(.[0][$depth:] != []) | .[0] |= .[$depth:]
group_by(f): _group(map([f]))
sort_by(f): [group_by(f)[][]]
unique_by(f): [group_by(f)[][0]]
min_by(f): group_by(f)[0][0]
max_by(f): group_by(f)[-1][-1]
sort: [_group(.)[][]]
unique: [_group(.)[][0]]
min: _group(.)[0][0]
max: _group(.)[-1][-1]
flatten: flatten(infinite)
transpose: [range(map(length) | max // 0) as $column | map(.[$column])]
combinations: if . == [] then [] else .[0][] as $head | [$head] + (.[1:] | combinations) end
combinations($n): [limit($n; repeat(.))] | combinations
indices($part): if type == "string" then explode[$part | explode] elif type == "array" then .[$part | toarray] else .[$part] end
index($part): indices($part)[0]
rindex($part): indices($part)[-1]
trim: ltrim | rtrim
@text: tostring
@json: tojson
test($regex): test($regex; null)
match($regex; $flags): _matches($regex; $flags)[]
match($regex): match($regex; null)
capture($regex; $flags): _pieces($regex; $flags)[] | objects
capture($regex): capture($regex; null)
scan($regex; $flags): match($regex; "g" + $flags) | if .captures == [] then .string else [.captures[].string] end
scan($regex): scan($regex; null)
split($regex; $flags): _pieces($regex; "g" + $flags) | map(strings)
splits($regex; $flags): split($regex; $flags)[]
splits($regex): splits($regex; null)
sub($regex; f; $flags): _pieces($regex; $flags) | map(strings // first(f)) | add
sub($regex; f): sub($regex; f; null)
gsub($regex; f; $flags): sub($regex; f; "g" + $flags)
gsub($regex; f): sub($regex; f; "g")
todate: strftime("%Y-%m-%dT%H:%M:%SZ")
fromdate: strptime("%Y-%m-%dT%H:%M:%SZ") | mktime
todateiso8601: todate
fromdateiso8601: fromdate
input: first(inputs, error("No more inputs"))
debug(f): (f | debug | empty), .
halt_error: halt_error(5)
`;
