import { scripts } from '../support/scripts.mjs';

/** Defines `m PATTERN SUBJECT...`, which prints the subjects that match. */
const matching = (script) => `m() { local p=$1 s r=; shift; for s; do [[ $s == $p ]] && r+="<$s>"; done; echo "$r"; }\n${script}`;
const extended = (script) => `shopt -s extglob\n${script}`;

scripts('patterns', [
  [matching(`m 'a*' a ab ba; m '*a' a ab ba; m '*b*' a abc; m 'a*b?' abc ab axbbc; m '' '' a; m '**' ''`),
    '<a><ab>\n<a><ba>\n<abc>\n<abc><axbbc>\n<>\n<>\n'],
  [matching(String.raw`m 'a\*' 'a*' ab; m '\a\?' 'a?' ab; m 'a\' 'a\' a; m '*\\' 'a\' a`), '<a*>\n<a?>\n<a\\>\n<a\\>\n'],
  [matching(String.raw`m '[]a]' ] a b; m '[!]a]' ] a b; m '[^a-c]' b d; m '[a-]' - a b; m '[a\-c]' - b; m '[c-ax]' b x`),
    '<]><a>\n<b>\n<d>\n<-><a>\n<->\n<x>\n'],
  [matching(`m '[a' '[a' a; m '[]' '[]' ]; m '[*' '[x' x; m '[[:alpha:]' '[a' a; m '[[:alpha]' : [`), '<[a>\n<[]>\n<[x>\n<[a>\n<:>\n'],
  [matching(`m '[[:digit:][:upper:]]' 1 É a; m '[[:word:]]' _ -; m '[[:nope:]a]' a n; m '[[=a=][.hyphen.][.x.]-z]' a - y b`),
    '<1><É>\n<_>\n<a>\n<a><-><y>\n'],
  [matching(`m '[[.tilde.][.grave-accent.][.zero.][.space.]]' '~' '\`' 0 ' ' a`), '<~><`><0>< >\n'],
  [matching(`m '?' é ab; m '[à-ü]' é e; LC_ALL=C; m '??' é e; m '[[:alpha:]]*' é e`), '<é>\n<é>\n<é>\n<e>\n'],
  [String.raw`x=$'é\xff'; [[ $x == ??? ]]; echo $?; [[ $x == ?? ]]; echo $?; [[ é == $'\xc3'? ]]; echo $?`, '0\n1\n0\n'],
  [matching(`shopt -s nocasematch; m 'é*B' Éab; m '[A-C]' b d; m '[[:upper:]]' a A; m '*ab*' xABx`), '<Éab>\n<b>\n<A>\n<xABx>\n'],
  [matching(`m '?(a|b)c' c ac abc; m '*(ab)' '' abab aba; m '+(a|bc)' '' abca; m '@(a|b*)' a bx ax`), '<c><ac>\n<><abab>\n<abca>\n<a><bx>\n'],
  [matching(`m '!(*.c|*.h)' a.c a.o ''; m 'a!(b)c' ac abc abbc; m '!(!(a*))' ab b; m '!(a)*' a; m '+(!(a))' a aa`),
    '<a.o><>\n<ac><abbc>\n<ab>\n<a>\n<aa>\n'],
  [matching(`m '@(a(b|c))' 'a(b|c)' ab; m '@([)|])' ')' '|'; m '@(a*' '@(a*' '@(ab'`), '<a(b|c)>\n<)><|>\n<@(a*>\n'],
  [`p='@(a|b)'; case a in $p) echo on;; *) echo off;; esac; shopt -s extglob; case a in $p) echo on;; esac`, 'off\non\n'],
  [`q='a-c'; [[ b == ["$q"] ]]; echo $?; q='!a'; [[ b == ["$q"] ]]; echo $?; q='a|b'; [[ a == @("$q") ]]; echo $?`, '1\n1\n1\n'],
  ['x=a/b.c/d.e; echo ${x#*/} ${x##*/} ${x%.*} ${x%%.*} ${x#*} "${x##*}" ${x%*.e} "${x%%*.e}" ${x#a*} ${x%*/*}',
    'b.c/d.e d.e a/b.c/d a/b a/b.c/d.e  a/b.c/d  /b.c/d.e a/b.c\n'],
  ['x=é1ü22€; echo ${x#?} ${x%?} ${x#*[0-9]} ${x##*[0-9]} ${x%[0-9]*} ${x%%[0-9]*}', '1ü22€ é1ü22 ü22€ € é1ü2 é\n'],
  ['x=abcabc; echo ${x//[ac]/} ${x/b*a/-} ${x/*b/-} ${x/c*/-} ${x//?b/-} ${x/#a?/-} ${x/%?c/-}', 'bb a-bc -c ab- -c-c -cabc abca-\n'],
  [extended('x=007ab00; echo ${x##+(0)} ${x#+(0)} ${x%%*(0)} ${x//+([a-z])/-} ${x##!(*a*)} ${x%%!(*a*)} ${x/a!(b*0)/-}'),
    '7ab00 07ab00 007ab 007-00 ab00 007a 007-00\n'],
  [extended('touch .a a b.a; echo *.a ?a [.]a .[a]; echo ?(x).a; echo !(a); echo @(.a|a)'), 'b.a ?a [.]a .a\n.a\nb.a\n.a a\n'],
  [`shopt -s nullglob; echo [z z] [a/b] [z] z? '*'z`, '[z z] [a/b] *z\n'],
  [`mkdir d; touch d/a; for GLOBIGNORE in 'd?a' '*a' '*/a' 'd*'; do echo d/*; done`, 'd/a\nd/a\nd/*\nd/*\n'],
  [`printf -v x %060d 0; [[ $x == *(*(0)*(0))1 ]]; echo $?; [[ $x == *(!(*(!(1))))1 ]]; echo $?`,
    { stdout: '1\n1\n', differs: 'bash takes exponential time' }],
  [`printf -v p %20000s; p=\${p// /[[:}'\\]'; [[ a == $p ]]; echo $?`, { stdout: '1\n', differs: 'bash is slow on unclosed brackets' }],
]);
