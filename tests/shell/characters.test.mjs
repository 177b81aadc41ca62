import { scripts } from '../support/scripts.mjs';

scripts('characters', [
  ['x=aé日😀; echo ${#x} ${x:1:2} ${x: -1}; LC_ALL=C; echo ${#x}', '4 é日 😀\n10\n'],
  [
    `x=$'a\\xff\\xe2\\x82é\\xc0\\x80'; printf '%q ' \${#x} "\${x:1:3}" "\${x:4:1}" "\${x^^}"`,
    String.raw`7 $'\377\342\202' é $'A\377\342\202É\300\200' `,
  ],
  [
    'for i in {1..40}; do x+=é$i日; done\n'
      + 'for ((i = 0; i < ${#x}; i++)); do f+=${x:i:1} b=${x: -i-1:1}$b; done\n'
      + '[[ $f == "$x" && $b == "$x" ]] && echo ${#x}',
    '151\n',
  ],
  [
    "printf -v x 'é%.0s' {1..96}; for byte in $'\\xe2' $'\\x82' $'\\xac' z; do x+=$byte; echo ${#x}; done; echo ${x:95}",
    '97\n98\n97\n98\né€z\n',
  ],
  [`x='aÉß ǅ ıİ σς ᾳ'; echo "\${x^^}|\${x,,}|\${x~~}"`, 'AÉß Ǆ Iİ ΣΣ ᾼ|aéß ǆ ıi σς ᾳ|Aéß ǆ Ii ΣΣ ᾼ\n'],
  ['x=éa; LC_ALL=C; echo ${x^^}', 'éA\n'],
  [
    String.raw`for c in a é É 日 ٣ € $'\u3000' $'\ua0' $'\u85'; do
      for k in alpha upper lower digit punct space print cntrl; do [[ $c == [[:$k:]] ]] && echo -n "$k "; done; echo
    done`,
    'alpha lower print \nalpha lower print \nalpha upper print \nalpha print \nalpha print \npunct print \nspace print \n'
      + 'punct print \ncntrl \n',
  ],
]);
