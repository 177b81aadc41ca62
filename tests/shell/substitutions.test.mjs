// Substitutions that run in the shell itself.
import { scripts } from '../support/scripts.mjs';

const later = (stdout) => ({ stdout, differs: 'This came with bash 5.3.' });

scripts('$(<file)', [
  ['echo a >p0; echo b >p1; n=0; echo x$(<p$((n++))) "$(<p$((n++)))" $n; cat <(<p0)', 'xa b 2\na\n'],
  ['{ (set -u; t=$(<"$u"); echo on); echo $?; } 2>&-', '1\n'],
]);

scripts('${ list; }', [
  ['n=1; echo a${ n=2; echo b c; }d "${ echo }; }" $n ${ }', later('ab cd } 2\n')],
  ['v=${ local l=1; echo $l; return 3; echo no; }; echo $v $? ${l-unset}', later('1 3 unset\n')],
  ['v=${ seq 40000; printf %99999s x; }; echo ${#v}', later('328893\n')],
  ['for i in 1 2; do v=${ echo $i; break; }; echo no; done; echo $v', later('1\n')],
  ['(set -e; v=${ false; echo on; }; echo $v; v=${ exit 4; }; echo no); echo $?', later('on\n4\n')],
  ['f() { a=${ b;c; }{1,2} d=${|e & }; }; declare -f f', later('f () \n{ \n    a=${ b; c; }{1,2} d=${|e & }\n}\n')],
]);

scripts('${| list; }', [
  ['REPLY=outer; echo "[${| echo shown; REPLY=$\'in\\n\'; }]" $REPLY', later('shown\n[in\n] outer\n')],
]);
