// Needs the Go yq, version 4.53.
import { commands } from 'wabash/extras/yq';
import { besideRealProgram } from './support.mjs';

const SETUP = String.raw`cat >c.yaml <<'END'
# At the top

# About the name
name: app   # trailing
version: "1.0"
replicas: 2
hex: 0x10
ratio: 1.50
empty:
day: 2020-01-01

base: &b
  x: 1
  y: 'two'
ref: *b
flow: {k: v, l: [1, 2,   3]}
list:
- a   # first
# before b
- "b"
pods:
  - name: web
    image: nginx:1.25
    port: 80
    tags: [x, y]
  # The database
  - name: db
    image: postgres:16
    port: 5432
text: |
  line one
  line two
fold: >-
  some folded
  text
map: # after the key
    deep: yes
    # below deep
last: !custom é
# At the end
END
printf -- '---\nkind: A\nn: 1\n---\n# Second\nkind: B\nn: 2\n' >m.yaml
printf 'map:\n  more: 1\nlist: [c]\nreplicas: 5\n' >o.yaml
echo '{"a": "x", "b": [1, 2.5, null, true], "c": {}, "d": "1"}' >j.json`;

const each = (...expressions) => expressions.map((expression) => `yq '${expression}' c.yaml`).join('; ');
const edited = (...expressions) => expressions.map((expression) => `cp c.yaml e.yaml; yq -i '${expression}' e.yaml; diff <(yq c.yaml) e.yaml`).join('; ');

besideRealProgram('yq', commands, [
  'yq . c.yaml; yq c.yaml -I4; yq e . - <m.yaml; yq -P .flow c.yaml',
  each('.name', '.version', '.pods[0].name', '.pods[-1]', '.pods[].port', '.list', '.text', '.ref', '.ref.x', '.empty', '.no.pe', '.["name"]', '."map".deep', '.pods[1:]', '.name.x', '.re*'),
  each('.pods[] | select(.name == "db") | .image', '.pods[] | select(.port > 100 and .name != "x") | .name', '.pods[] | select(.image == "ng*") | .name', '.no // "else"', '.pods[] | .name + ":" + .port'),
  each('.pods | length', '.base | keys', '.pods | map(.port * 2)', 'has("name")', '.pods[0] | has("no") | not', '[.pods[].name] | join(", ")', '.base | to_entries', '.pods | sort_by(.name) | .[0].name', '.list | reverse'),
  each('.pods[] | {"n": .name, .name: .port}', String.raw`.pods[] | "\(.name) on \(.port)"`, '.name as $n | .pods[].name | $n + .', '.pods[].port as $p ireduce (0; . + $p)', '.name, .replicas'),
  each('[.. | select(tag == "!!int") | path | join(".")]', '.pods[0][] | key', '.hex + 1 | tag', '.day | type', '.version | style', '.name | line_comment', '.base | anchor', '.pods[0].name | parent | .port', '.flow | kind'),
  each('.pods[].image | split(":") | .[0]', '.pods[0].image | sub("(.*):(.*)", "${2}-$1")', '.name | test("^a.p$")', '.pods[1].image | capture("(?P<i>.+):(?P<v>.+)")', '.name | upcase', '.version | to_number', '.replicas | to_string'),
  each('.flow | @json', '.base | to_json', '.base | to_yaml', '.list | @csv', '.name | @base64 | . + (. | @base64d)', '.fold | @sh', '.fold | @uri', '.flow | to_json | from_json | .k', '.base | pick(["y"])', '.flow | omit(["l"])'),
  each('.flow.l | (min, max, contains([2]), any_c(. > 2), all_c(. > 2), . - [2], filter(. != 1))', '[1, [2, [1]]] | flatten | unique', '.pods | group_by(.port > 0) | length', '.base | with_entries(.key |= "k" + .)'),
  edited('.name = "new"', '.version = "2.0"', '.replicas += 1', '.text = "q"', '.a.b[1].c = true', '.empty.a = 1', '.list += ["c"]', '.flow.l += 4', '.map.deep |= upcase', '.last = "z"'),
  edited('del(.pods[0])', 'del(.name, .list[1])', '(.pods[] | select(.name == "db") | .port) = 1', '.pods[].port |= . + 1', '.pods += [{"name": "n", "tags": []}]', 'with(.map; .a = 1 | .b = "2")', '.new = .base.y'),
  edited('.name style="double"', '.replicas line_comment="why"', '... comments=""', 'sort_keys(.pods[])', 'explode(.)', '.flow style=""', '. *= load("o.yaml")', '.replicas tag="!!str"'),
  String.raw`yq -n '.a="1" | .b="yes" | .c="a: b" | .d="x\ny\n" | .e="" | .f=[] | .g={"a":[[1]]} | .h=1.0 | .i="true" | .j=null | .k=3/2 | .m=" x" | .n="2020-01-01" | .o="#" | .p="- a"'`,
  `yq -n '2 * 3 + 1, 10 - 2 - 3, 7 % 4, 9007199254740993 + 2, "ab" * 2'; V=5 W='[a]' yq -n '.a = env(V) | .b = strenv(V) | .c = env(W) | .d = ("$V" | envsubst)'`,
  `yq .kind m.yaml; yq -N .n m.yaml; yq 'select(.n == 2)' m.yaml; yq 'select(di == 0) | .kind' m.yaml; yq -i '.n += 1' m.yaml; cat m.yaml; yq -N filename o.yaml m.yaml; yq '.list[] | split_doc' c.yaml`,
  `yq ea '. as $i ireduce ({}; . * $i)' o.yaml <(yq -n '.map.z = 1'); yq ea 'select(fi == 0) *+ select(fi == 1)' c.yaml o.yaml; yq eval-all '[.kind]' m.yaml`,
  `yq -o json 'del(.ratio)' c.yaml; yq -o=json -I=0 '.pods[]' c.yaml; yq -oj .name c.yaml; yq -oj -r .name c.yaml; yq -o csv '.pods | map(pick(["name", "port"]))' c.yaml; yq -o tsv .flow.l c.yaml; yq -o props .flow c.yaml`,
  `yq . j.json; yq .a j.json; yq -oy . j.json; yq '.e = "y"' <j.json; yq -P <j.json; cat j.json j.json | yq -p json -o json -I0 .b; yq -i '.c.x = 1' j.json; cat j.json; yq -r=false .version c.yaml`,
  `yq -e .no c.yaml; echo $?; yq -e .name c.yaml; yq . none; echo $?; for e in '.a[' nope '.list.x' '.list - 1'; do yq "$e" c.yaml 2>/dev/null; echo $?; done
    for y in 'a: b: c' 'a: [1' $'a: 1\\n b: 2' '*x' '"a'; do yq <<<"$y" 2>/dev/null; echo $?; done; yq -i 'error("no")' o.yaml; cat o.yaml`,
  `: >e.yaml; yq -i '.a = 1' e.yaml; cat e.yaml; echo '# only' | yq; printf 'a: &a {x: 1}\\nb:\\n  <<: *a\\n  y: 2\\n' >g.yaml; yq .b.x g.yaml 2>/dev/null; yq -oj -I0 .b g.yaml 2>/dev/null`,
  `{ seq -f 'k%g: [1, {a: b}]' 400; echo 'l:'; seq -f '- %g' 900; } >big.yaml; yq . big.yaml | md5sum; yq -oj . big.yaml | yq -P '.l |= sort_by(. % 7)' | md5sum; sed -i '300s/]//' big.yaml; yq big.yaml 2>/dev/null`,
], SETUP);
