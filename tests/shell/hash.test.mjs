import { scripts } from '../support/scripts.mjs';

scripts('hash', [
  [`mkdir d; for n in one two three; do echo '#!/bin/sh' >d/$n; done; chmod +x d/*; PATH=d; hash; hash one two; three; one; hash -t one two
    hash; hash -l; hash -d two; declare -p BASH_CMDS; PATH=$PATH; hash`,
    `hash: hash table empty
one\t./d/one
two\t./d/two
hits\tcommand
   1\td/two
   1\td/three
   2\td/one
builtin hash -p d/two two
builtin hash -p d/three three
builtin hash -p d/one one
declare -A BASH_CMDS=([three]="d/three" [one]="d/one" )
hash: hash table empty
`],
  [`exec 2>&1; hash -p /no/x 'a b'; BASH_CMDS[c]=/no/c; (hash -r); hash -l; type c; hash none cd; hash -d none; hash -p / d; hash -t
    set +h; hash`,
    { status: 1, stdout: `builtin hash -p /no/x 'a b'
builtin hash -p /no/c c
c is hashed (/no/c)
bash: line 1: hash: none: not found
bash: line 1: hash: none: not found
bash: line 1: hash: /: Is a directory
bash: line 1: hash: -t: option requires an argument
bash: line 2: hash: hashing disabled
` }],
  ['hash -p /no/sh sh; sh -c : 2>&-; echo $?; shopt -s checkhash; sh -c "echo found"',
    '127\nfound\n'],
  ['exec 2>&1; set -r; hash -p /bin/sh a; hash -p none b; BASH_CMDS[c]=/bin/sh; hash',
    `bash: line 1: hash: /bin/sh: restricted
bash: line 1: hash: none: not found
bash: line 1: /bin/sh: restricted
hash: hash table empty
`],
]);
