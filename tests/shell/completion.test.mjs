import { scripts } from '../support/scripts.mjs';

scripts('complete and compopt', [
  [`complete -F f a b ssh git 'd e' ''; complete -D -o nospace -o default -A signal -vd -X x -W 'a b' -C c; (complete -r); complete
    complete -r a b; compopt -o nosort +o default -D; compopt -D; complete -p -D git`,
    `complete -F f ssh
complete -F f git
complete -o default -o nospace -d -v -A signal -W 'a b' -X 'x' -C 'c' -D
complete -F f 'd e'
complete -F f b
complete -F f a
complete -F f ''
compopt +o bashdefault +o default +o dirnames +o filenames +o noquote -o nosort -o nospace +o plusdirs -D
complete -o nosort -o nospace -d -v -A signal -W 'a b' -X 'x' -C 'c' -D
`],
  ['exec 2>&1; complete -p x; complete -r x; complete -o x a; complete -A x a; complete -F "a b" a; compopt; compopt -o nospace x; echo $?',
    `bash: line 1: complete: x: no completion specification
bash: line 1: complete: x: invalid option name
bash: line 1: complete: x: invalid action name
bash: line 1: complete: \`a b': not a valid identifier
bash: line 1: compopt: not currently executing completion function
bash: line 1: compopt: x: no completion specification
1
`],
]);

scripts('compgen', [
  [`compgen -W 'b "c d" $(echo e *) {1,2} * a\\ b x;y #c' | paste -sd,; IFS=: compgen -W 'ab:a c:b' a; `
    + `compgen -W 'a\\ b ac' 'a\\ '; compgen -W a b`,
    { status: 1, stdout: 'b,c d,e,*,1,2,*,a b,x;y,#c\nab\na c\na b\n' }],
  [`compgen -W 'ab ac b' -X '&b' -P '<' -S '>' a; compgen -W 'ab ac b' -X '!*b'; compgen -W '$((1/0))' 2>&1; echo not reached
    echo $?`,
    '<ac>\nab\nb\nbash: line 1: 1/0: division by 0 (error token is "0")\n1\n'],
  [`mkdir zd; : >zf; za() { :; }; zv=(1); declare zu; export ze=1; alias zl=1; compgen -W zw -dvae -A arrayvar -A function -G zf z | paste -s
    compgen -f z | sort; compgen -d '~/z'; compgen -o default zf; compgen -o plusdirs -W zz z; compgen -o bashdefault '$zv'`,
    'zl\tzv\tze\tza\tze\tzv\tzd\tzf\tzw\nzd\nzf\n~/zd\nzf\nzz\nzd\n$zv\n'],
  [`enable -n echo; mkdir bin; : >bin/elk >bin/elm; chmod +x bin/elk; PATH=bin; compgen -c el; compgen -A disabled; compgen -A enabled ex
    compgen -A setopt pi; compgen -A shopt lastp; compgen -A signal SIGUS; compgen -A helptopic fo; compgen -A binding yank-p`,
    'else\nelif\nelk\necho\nexec\nexit\nexport\npipefail\nlastpipe\nSIGUSR1\nSIGUSR2\nfor\nfor ((\nyank-pop\n'],
  [`printf '10.0.0.1 one two # three\\n$include more\\n' >hosts; echo four >more; HOSTFILE=hosts; compgen -A hostname; compgen -u root
    sleep 9 & compgen -j; compgen -A stopped; kill $!`,
    'one\ntwo\nfour\nroot\nsleep\n'],
  [`f() { echo "$1 $2 $COMP_CWORD"; COMPREPLY=(x y); }; compgen -F f w 2>&1; echo \${COMPREPLY-unset} \${COMP_LINE-unset}
    compgen -C 'printf "%s\\n"' w 2>&-; compgen -F none 2>&1`,
    { status: 1, stdout: `bash: line 1: compgen: warning: -F option may not work as you expect
compgen w -1
x
y
unset unset
compgen
w
bash: line 2: compgen: warning: -F option may not work as you expect
bash: line 2: completion: function \`none' not found
` }],
]);
