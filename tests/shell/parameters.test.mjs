// Parameter expansion: each operator on scalars, arrays and positional parameters.
import { scriptsWithFields } from '../support/fields.mjs';

scriptsWithFields('tests of being set', [
  ['e= s=x; p "${u-d}" "${e-d}" "${e:-d}" "${s:-d}" "${u+a}" "${e+a}" "${e:+a}" "${s:+a}"', '<d><><d><x><><a><><a> 8\n'],
  ['declare -i n; declare -u c; p "${n=1+1}" "${c:=a}" "${a[2]=x}"; declare -p a', '<2><A><x> 3\ndeclare -a a=([2]="x")\n'],
  ['set -- \'a b\' c; p ${u:-"$@" x} "${u:-x"$@"y}" ${u:-\'a b\' c} ${u:-a "" b} ${1+"$@"}',
    '<a b><c><x><xa b><cy><a b><c><a><><b><a b><c> 12\n'],
  ['a=(); p ${a[@]+"${a[@]}"}; p "${a[@]:-}"; p "${a[@]:+x}"; p "${u-$@}"; a=(\'\'); r=\'a[@]\'; p "${a[@]:-d}" "${!r:-d}"',
    '<> 0\n<> 1\n<> 0\n<> 1\n<d><> 2\n'],
  ['p "${u-\'a\'}" "${u-\\a}" "${u-"\\a"}" "${u-\\}}" "${u-"}"}" "${u-$\'\\x41\'}"\nshopt -u extquote\np "${u-$\'\\x41\'}"',
    "<'a'><\\a><a><}><}><A> 6\n<$'\\x41'> 1\n"],
  ['(: ${u?}); (e=; : ${e:?}); (: ${u?a "b  c"}); (: ${1=x}); echo $?', {
    stdout: '1\n',
    stderr: 'bash: line 1: u: parameter not set\nbash: line 1: e: parameter null or not set\nbash: line 1: u: a b  c\n'
      + 'bash: line 1: $1: cannot assign in this way\n',
  }],
]);

scriptsWithFields('patterns and ranges', [
  ['x=a.b.c; '
    + 'p ${x#*.} ${x##*.} ${x%.*} ${x%%.*} ${x#"*"} ${x/./-} ${x//./-} ${x/#a} ${x/%c/z} ${x//[ab]/[&]} ${x/b/\\&} "${x/b/"&"}"',
    '<b.c><c><a.b><a><a.b.c><a-b.c><a-b-c><.b.c><a.b.z><[a].[b].c><a.&.c><a.&.c> 12\n'],
  ['a=(ab cb); p "${a[@]/#/-I}" "${a[*]%b}" "${a[@]^}" "${a[@]^^[b]}" "${a[@]~~}"; x=\'a]\'; p "${x//[^]]/z}" "${x#[^]]}"',
    '<-Iab><-Icb><a c><Ab><Cb><aB><cB><AB><CB> 9\n<a]><]> 2\n'],
  ['x=μabcé; p ${#x} ${x:1:3} ${x: -1} ${x:1:-1} "${x:9}" "${x: -9}" ${x::1}; LC_ALL=C; p ${#x}; p ${x:2:-9}',
    { stdout: '<5><abc><é><abc><><><μ> 7\n<7> 1\n', stderr: 'bash: line 1: -9: substring expression < 0\n', status: 1 }],
  ['a=([2]=a [5]=b [9]=c); p ${a[@]:3} ${a[@]: -1} ${a[@]: -5:1} ${a[@]:10}; set -- x y z; p "${@:0:2}" "${@: -1}" "${*:2}" ${!#}',
    '<b><c><c><b> 4\n<bash><x><z><y z><z> 5\n'],
  ['i=0; p "${u:i++}" "${u#$((i++))}" "${u/$((i++))/$((i++))}" $i', '<><><><0> 4\n'],
]);

scriptsWithFields('indirection and transformation', [
  ['x=\'a b\' a=(1 2); for r in x \'a[1]\' \'a[@]\' \'a[*]\' \'#\' u; do p "${!r}"; done; v1= v2=; p "${!v@}" "${!v*}" "${!a[@]}"',
    '<a b> 1\n<2> 1\n<1><2> 2\n<1 2> 1\n<0> 1\n<> 1\n<v1><v2><v1 v2><0><1> 5\n'],
  ["(p ${!u}); (r='a b'; p ${!r}); (r='a[1]'; p ${!r=x}); r=y; p ${!r=5} $y", {
    stdout: '<5><5> 2\n',
    stderr: 'bash: line 1: u: invalid indirect expansion\nbash: line 1: a b: invalid variable name\n'
      + 'bash: line 1: a[1]: invalid variable name\n',
  }],
  ['x="it\'s" a=(1 \'x y\'); declare -ri n=1; '
    + 'p "${x@Q}" "${x@U}" "${x@A}" "${n@A}" "${n@a}" "${a[@]@a}" "${a[*]@A}" "${a[@]@K}" "${a[@]@k}"',
    '<\'it\'\\\'\'s\'><IT\'S><x=\'it\'\\\'\'s\'><declare -ir n=\'1\'><ir><a><a><declare -a a=([0]="1" [1]="x y")><0 "1" 1 "x y"><0><1><1><x y> 13\n'],
  ['x=\'\\x41\\t\' y=\'\\\\ $((1+1))\'; p "${x@E}" "${y@P}" "${u@Q}" "${u@Z}"; (p "${x@Z}")',
    { stdout: '<A\t><\\ 2><><> 4\n', stderr: 'bash: line 1: ${x@Z}: bad substitution\n', status: 1 }],
  ['p ${}\np ${x y}\np ${a[]}\np ${#%}\np ${#x:-1}\necho $?', {
    stdout: '1\n',
    stderr: 'bash: line 1: ${}: bad substitution\nbash: line 2: ${x y}: bad substitution\nbash: line 3: ${a[]}: bad substitution\n'
      + 'bash: line 4: ${#%}: bad substitution\nbash: line 5: ${#x:-1}: bad substitution\n',
  }],
  ['set -o posix\necho ${x y}\necho not reached', { stderr: 'bash: line 2: ${x y}: bad substitution\n', status: 127 }],
]);

scriptsWithFields('set -u', [
  ['set -u; a=(); p "$@" "${a[@]}" "${b[*]}" "${u-}" "${!b[@]}"; h=([1]=x); p ${h@a}', '<><> 2\n<a> 1\n'],
  ['set -u; x=1; for e in \'$1\' \'${1}\' \'${x[1]}\' \'${#u}\' \'${#x[@]}\' \'${u#a}\' \'$((u))\' \'$!\'; do (eval ": $e"); done', {
    stderr: 'bash: line 1: $1: unbound variable\nbash: line 1: 1: unbound variable\nbash: line 1: x[1]: unbound variable\n'
      + 'bash: line 1: u: unbound variable\nbash: line 1: x: unbound variable\nbash: line 1: u: unbound variable\n'
      + 'bash: line 1: u: unbound variable\nbash: line 1: $!: unbound variable\n',
    status: 1,
  }],
]);

scriptsWithFields('nesting', [
  ['x=0; printf -v open \'${x:%.0s\' {1..1000}; printf -v close "}%.0s" {1..1000}; eval "echo ${open}0$close"', '0\n'],
  ["x='${x@P}${x@P}'; echo ${x@P}\necho not reached", {
    stderr: 'bash: line 1: expansion nested deeper than the limit of 1024 levels\n', status: 1, differs: 'bash crashes',
  }],
]);

scriptsWithFields('operands at their edges', [
  [`x=abc e=; p \${x^^''} "\${x^^"$e"}" \${x^^$e}`, '<abc><abc><ABC> 3\n'],
  ['x=ab; p "${x[@]:2}" "${x[@]:3}" "${x[@]: -3}" "${x[@]: -1}"', '<><b> 2\n'],
  [`BASH_COMPAT=42\nx=abc; p "\${x/b/'q'}" "\${x/b/\\q}" \${x/b/'q'} \${x/b/"&"}`, "<a'q'c><a\\qc><aqc><abc> 4\n",
    { onlyAlone: 'the option does not reach the rest of a compound command' }],
]);

scriptsWithFields('prompts', [
  [`echo 'x="\\s"; echo \${x@P} $0; BASH_ARGV0=other; echo \${x@P}' >file; bash file`, { stdout: /^(bash|wabash\S*) file\nother\n$/ }],
  ["PS4='+$(: '; set -x; : a",
    { stderr: /^bash: command substitution: line \d: unexpected EOF while looking for matching `\)'\n\+: a\n$/ }],
]);
