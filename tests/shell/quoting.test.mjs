import { scripts } from '../support/scripts.mjs';

scripts('quoting', [
  [
    `printf '%q ' plain 'a b' "it's" '$x*' a,b '#a#' '~a~' 'a=~' 'a:~' '%+-./@' é ''`,
    String.raw`plain a\ b it\'s \$x\* a\,b \#a# \~a~ a=\~ a:\~ %+-./@ é '' `,
  ],
  [
    String.raw`printf '%q ' $'a\nb' $'\a\b\t\v\f\r\e' $'\1\x7f' $'\'\\\n' $'é\xff' $'\u0085' $'\u2028'`,
    String.raw`$'a\nb' $'\a\b\t\v\f\r\E' $'\001\177' $'\'\\\n' $'é\377' $'\302\205' $'\342\200\250' `,
  ],
  [String.raw`LC_ALL=C; printf '%q\n' é`, "$'\\303\\251'\n"],
  [`for x in '' plain "it's" "'" $'a\\tb'; do echo "\${x@Q}"; done`, "''\n'plain'\n'it'\\''s'\n\\'\n$'a\\tb'\n"],
  [
    `for x in '' 'a "b" $c \`d\` \\e !' $'a\\nb'; do declare -p x; done`,
    `declare -- x=""\ndeclare -- x="a \\"b\\" \\$c \\\`d\\\` \\\\e !"\ndeclare -- x=$'a\\nb'\n`,
  ],
  [
    String.raw`for key in plain 'a b' @ '*' a@ '$x' $'\n'; do declare -A map=(); map[$key]=1; declare -p map; done`,
    ['plain', '"a b"', '"@"', '"*"', 'a@', '"\\$x"', "$'\\n'"].map((key) => `declare -A map=([${key}]="1" )\n`).join(''),
  ],
  [String.raw`zz1= zz2=a,b zz3='a b' zz4=$'a\nb' zz5='~'; set | grep ^zz`, "zz1=\nzz2=a,b\nzz3='a b'\nzz4=$'a\\nb'\nzz5='~'\n"],
  [String.raw`set -x; : '' plain 'a b' "it's" $'a\tb' $'\1' '#' a# é`, {
    stderr: "+ : '' plain 'a b' 'it'\\''s' 'a\tb' $'\\001' '#' a# é\n",
  }],
]);
