import { scripts } from '../support/scripts.mjs';

/** Defines `m REGEX SUBJECT`, which prints the status and BASH_REMATCH. */
const matching = (script) => `m() { [[ $2 =~ $1 ]]; echo "$?:\${BASH_REMATCH[*]}"; }; IFS=,\n${script}`;
const statuses = (...tests) => tests.map((test) => `[[ ${test} ]]; printf $?`).join('\n');

scripts('regular expressions', [
  [matching(`m 'b+' abbc; m x abc; m '' abc; m 'a|ab|abc' abcd`), '0:bb\n1:\n0:\n0:abc\n'],
  [matching(`m '^([0-9]+)\\.([0-9]+)(\\.([0-9]+))?(-.*)?$' 1.22-rc`), '0:1.22-rc,1,22,,,-rc\n'],
  [matching(`m '(a|ab)(c|bcd)(d*)' abcd; m '((a)|(b))*' ab; m '(a*)+' aa; m '()' a`), '0:abcd,a,bcd,\n0:ab,b,a,b\n0:aa,aa\n0:,\n'],
  [matching(`m 'a{2}' aaa; m 'a{2,}' aaa; m 'a{,2}' aaa; m '(ab){1,2}' ababab; m 'a**' aa`), '0:aa\n0:aaa\n0:aa\n0:abab,ab\n0:aa\n'],
  [matching(String.raw`m '\w+\s\S' 'a_1 b'; m '\<b\w*' 'ab bc'; m '\d' 1d; m 'a\b' 'ab'`), '0:a_1 b\n0:bc\n0:d\n1:\n'],
  [matching(String.raw`m '(.)(.)\2\1' xabba; m '^(a+)b\1$' aaba`), '0:abba,a,b\n1:\n'],
  [matching(String.raw`m '[]a]+' 'b]a'; m '[\n]+' 'a\n'; m '[^-a]' -ab; m 'a)' 'a)'`), '0:]a\n0:\\n\n0:b\n0:a)\n'],
  [matching(String.raw`m '^b' $'a\nb'; m 'a$' $'a\nb'; m 'a.b' $'a\nb'`), '1:\n1:\n0:a\nb\n'],
  [matching(`m '^(.)(.)$' é€; m '[[:alpha:]]+' 1né; LC_ALL=C; m '^..$' é; m '[[:alpha:]]+' 1né`), '0:é€,é,€\n0:né\n0:é\n0:n\n'],
  [matching(`m 'é[a-c]' ÉB; shopt -s nocasematch; m 'é[a-c]' ÉB; m '[[:upper:]]' a; m '[^A]' a`), '1:\n0:ÉB\n0:a\n1:\n'],
  [String.raw`for p in '*a' 'a|+' '(a' '[a' 'a{1' 'a{2,1}' '[z-a]' '[[:x:]]' '\1' 'a\'; do [[ a =~ $p ]]; printf $?; done`, '2222222222'],
  [statuses(`ab =~ "a."`, `a. =~ ^"a."$`, `'a|b' =~ ^'a|b'$`, `ab =~ a\\.`, `'(a){1}' =~ "(a){1}"`, `'\\' =~ '\\'`), '100100'],
  [statuses(`'\\' =~ ["."]`, `. =~ ["."]`, `b =~ [a"-"c]`, `b =~ ["^"a]`, `'a]' =~ ^[a"]"]$`, `ab =~ [a]"."`, `'\\' =~ [[:alpha:]"."]`),
    '1000011'],
  [`p='a+'; ${statuses('aa =~ ^$p$', 'aa =~ ^"$p"$', 'a+ =~ ^"$p"$', `'[b' =~ \\["."`)}`, '0101'],
  [statuses(String.raw`$'a\xffb' =~ a.b`, String.raw`$'a\xffb' =~ $'\xff'b`), '10'],
  ['s=a1b22c333; while [[ $s =~ ([0-9]+)(.*) ]]; do echo ${BASH_REMATCH[1]}; s=${BASH_REMATCH[2]}; done', '1\n22\n333\n'],
  ['for ((i = 0; i < 600; i++)); do [[ x$i =~ ^x$i$ && ! x$i =~ ^x${i}0 ]] || echo $i; done; echo done', 'done\n'],
  ['printf -v x %05000d 0; [[ $x =~ ^(0|00)*(0*)*1 ]]; echo $?', '1\n'],
]);
