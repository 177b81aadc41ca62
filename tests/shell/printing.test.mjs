import { scripts } from '../support/scripts.mjs';

scripts('printing commands', [
  ['f() { a && b || ! c |& d; e & g & time -p h; } >x; declare -f f',
    'f () \n{ \n    a && b || ! c 2>&1 | d;\n    e & g & time -p h\n} > x\n'],
  ['f() (a; b); declare -f f', 'f () \n{ \n    ( a;\n    b )\n}\n'],
  ['f() { if a; then b; elif c; then d & else e; fi; }; declare -f f',
    'f () \n{ \n    if a; then\n        b;\n    else\n        if c; then\n            d &\n        else\n            e;\n'
      + '        fi;\n    fi\n}\n'],
  ['f() { until a; do b; done; for i; { c; }; for ((;i;)) do d; done; }; declare -f f',
    'f () \n{ \n    until a; do\n        b;\n    done;\n    for i in "$@";\n    do\n        c;\n    done;\n    for ((1; i; '
      + '1))\n    do\n        d;\n    done\n}\n'],
  ['f() { case a in b|c) d;; (e) ;& *) g;;& esac; }; declare -f f',
    'f () \n{ \n    case a in \n        b | c)\n            d\n        ;;\n        e)\n\n        ;&\n        *)\n            g\n'
      + '        ;;&\n    esac\n}\n'],
  ['f() { [[ ! a && (-f b||c =~ (d e)) ]]; ((  1 )); a=( 1\n2 ) b; }; declare -f f',
    'f () \n{ \n    [[ ! -n a && ( -f b || c =~ (d e) ) ]];\n    ((  1 ));\n    a=(1 2) b\n}\n'],
  ['f() { >&2 a <&0 2>&- <&- >&$x 3<&4- {v}>x <>x 1>x &>>x >|x <<<x; }; declare -f f',
    'f () \n{ \n    a 1>&2 0<&0 2>&- 0>&- >&$x 3<&4- {v}> x 0<> x > x &>> x >| x <<< x\n}\n'],
  ['f() { a <<E | b; c <<-\\F; d\n1\nE\n\t2\nF\n}; declare -f f', "f () \n{ \n    a <<E |\n1\nE\n  b\n    c <<-'F'\n2\nF\n\n    d\n}\n"],
  ['f() { g() { a; }; { b; } 2>x; coproc C { d; }; }; declare -f f',
    'f () \n{ \n    function g () \n    { \n        a\n    };\n    { \n        b\n    } 2> x;\n    coproc C { \n        d\n    }\n}\n'],
  ['f() { : $( a;b\n\nc ) $( (d) ) <( e ) ` g ` $\'\\\'h\' $"i"; }; declare -f f',
    'f () \n{ \n    : $(a; b\nc) $( ( d )) <(e) ` g ` \'\'\\\'\'h\' "i"\n}\n'],
  ["f() { a; if b; then c; fi; }; export -f f; printenv 'BASH_FUNC_f%%'", '() {  a;\n if b; then\n c;\n fi\n}\n'],
  ['trap \'echo "$BASH_COMMAND"\' DEBUG; :   a   2>&1; [[ a   ]]; x=$(:;  :)', ': a 2>&1\n[[ -n a ]]\nx=$(:; :)\n'],
  ['f() { if read -r a <<E; then case esac in (esac) echo $a; esac; fi\nb\nE\n}; eval "$(declare -f f)"; f',
    { stdout: 'b\n', differs: 'bash prints text that it cannot read back' }],
]);
