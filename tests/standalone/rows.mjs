// What the standalone module must do under every runtime: a title, its arguments and the result, given these files and this input.
export const files = {
  'main.sh': '. lib/twice.sh; twice "$1"; echo "$0 $#"; exit 7\n',
  'lib/twice.sh': 'twice() { echo "$1$1"; }\n',
  'lib/tool': '#!/usr/bin/env bash\necho "tool $1 ${SHARED-} ${private-none}"; exit 3\n',
  'lib/other.py': '#!/usr/bin/python3\n',
};
export const input = 'one\ntwo\nthree\n';
export const run = (script) => ['-c', script, 'bash'];

export const rows = [
  ['a script file and its arguments', ['main.sh', 'ab', 'c'], { stdout: 'abab\nmain.sh 2\n', status: 7 }],
  ['the starting folder, cd and globs', run('pwd; echo *; cd lib; pwd -P; echo t* ../*.sh; cd nowhere'), {
    stdout: '/workspace\nlib main.sh\n/workspace/lib\ntool twice.sh ../main.sh\n',
    stderr: 'bash: line 1: cd: nowhere: No such file or directory\n', status: 1,
  }],
  ['functions and subshells', run('f() { (($1 < 2)) && echo 1 || echo $(($1 * $(f $(($1 - 1))))); }; x=1; (x=2; f 20); echo $x'),
    '2432902008176640000\n1\n'],
  ['patterns, regular expressions and formats', run('[[ ab12 =~ ([a-z]+)([0-9]+) ]]; printf "%s %.1f %(%Y)T\\n" ${BASH_REMATCH[1]/?/x} 2.5 0'),
    'xb 2.5 1970\n'],
  ['pipelines stream', run('while :; do echo y; done | { read a; read b; echo $a$b; }; echo ${PIPESTATUS[@]}'), 'yy\n141 0\n'],
  ['jobs and process substitution', run('(exit 4) & wait $!; echo $?; mapfile -t a < <(printf "%s\\n" x y); echo ${a[1]}'), '4\ny\n'],
  ['nested shells', run(`export SHARED=s; private=p; lib/tool a; echo $?; PATH=lib tool b; bash -c 'echo $0 $SHLVL' c; sh <<<'echo d'`),
    'tool a s none\n3\ntool b s none\nc 2\nd\n'],
  ['files are written, appended to and read', run(`echo long line >f; echo a >f; echo b >>f; { read x; read y; } <f; echo $x$y "$(<f)"
    [[ -s f && -d lib && ! -e g ]] && echo tested; echo gone >/dev/null; : <g`),
  { stdout: 'ab a\nb\ntested\n', stderr: 'bash: line 2: g: No such file or directory\n', status: 1 }],
  ['standard input is shared', run('read a; (read b; echo $b); mapfile -t c; echo $a $c'), 'two\none three\n'],
  ['a script on standard input gets no prompt', [], { stdout: '', stderr: /^(.*: line \d: \w+: command not found\n){3}$/, status: 127 }],
  ['memory grows', run('for ((i = 0; i < 100000; i++)); do a[i]="item $i"; done; echo ${#a[@]} ${a[-1]}'), '100000 item 99999\n'],
  ['utilities are in /bin and /usr/bin', run('PATH=/usr/bin; type cat; PATH=/bin command -v cat; /bin/cat -n | /usr/bin/head -n2 | cut -f2; env basename a/b'),
    'cat is /usr/bin/cat\n/bin/cat\none\ntwo\nb\n'],
  ['grep, sed and expr', run(`sed -i.old 's/python3/&-x/' lib/other.py; grep -rhoP 'bin/\\Kp\\S+' lib; sed -n '$=' | grep -x 3; expr 6 '*' 7`),
    'python3-x\npython3\n3\n42\n'],
  ['text utilities make a pipeline', run('seq 30 | rev | cut -c1 | sort -rn | uniq -c | tail -n 2 | tr -s " " | paste -sd,; yes | head -n 9 | wc -l'),
    ' 3 1, 3 0\n9\n'],
  ['text utilities write files', run('seq 4 | tee all | split -l 2; tac xab xaa | sort -o sorted; cmp all sorted && xxd -p xab | xxd -r -p | base64'),
    'Mwo0Cg==\n'],
  ['utilities read and remove files', run('cat lib/other.py none; rm lib/tool; rm -r lib ""; echo *'), {
    stdout: '#!/usr/bin/python3\nmain.sh\n',
    stderr: "cat: none: No such file or directory\nrm: cannot remove '': No such file or directory\n",
  }],
  ['utilities make, copy, move and find files', run(`mkdir -p "$PWD/a/b"; cp -r lib a/b; mv main.sh a/m; touch a/new; chmod +x a/new
    cp /dev/null a/empty; ls a; find a -name 't*' -type f | xargs -n1 dirname; realpath a/b/..; stat -c %s a/empty; cp a/m a/./m`), {
    stdout: 'b\nempty\nm\nnew\na/b/lib\na/b/lib\n/workspace/a\n0\n', stderr: "cp: 'a/m' and 'a/./m' are the same file\n", status: 1,
  }],
  ['listings show the utilities and the descriptors', run('ls /usr/bin | while read n; do [[ $n == @(bash|ls) ]] && echo $n; done; ls /dev/fd 7<&0'),
    'bash\nls\n0\n1\n2\n7\n'],
  ['awk reads, computes and runs commands', run(`awk '{ n += length } END { "echo 2" | getline m; print n / m | "cat -n" }'`),
    '     1\t5.5\n'],
  ['dates', run('date -ud "2024-02-29 13:05 +0100 next year" +%FT%T; TZ=EST5EDT date -d @1720000000 +%R%:z'),
    '2025-03-01T12:05:00\n05:46-04:00\n'],
  ['who and where', run('id; whoami; uname -sm; hostname; nproc; A=b printenv A; PATH=/bin which which; nohup echo on'),
    'uid=1000(user) gid=1000(user) groups=1000(user)\nuser\nLinux wasm32\nlocalhost\n1\nb\n/bin/which\non\n'],
  ['df knows no sizes, and ps the module\'s own processes', run('df --output=size,used .; yes >/dev/null & until pkill -x yes; do :; done; wait $!; echo $?; ps -o comm= -C ps'),
    '1K-blocks  Used\n        -     -\n143\nps\n'],
  ['files are cut and continued', run('echo abcdef >f; truncate -s 5 f; echo 2^6 | bc | dd of=f bs=1 seek=4 status=none; rg -N . f'),
    'abcd64\n'],
  ['builtins are programs too', run('env echo -n a; env printf %03d 7; /bin/[ -d lib ] && env true && ! env false && env test 1 -lt 2 && env pwd'),
    'a007/workspace\n'],
  ['aliases, the directory stack, hash, umask and caller', run(`shopt -s expand_aliases; alias say='echo said'
    say; alias; unalias -a; pushd lib; dirs -v; popd; PATH=/bin; hash cat bash; hash -t cat; bash -c 'echo nested'; umask g+w; umask -S
    f() { caller; }; f`),
  "said\nalias say='echo said'\n/workspace/lib /workspace\n 0  /workspace/lib\n 1  /workspace\n/workspace\n/bin/cat\nnested\nu=rwx,g=rwx,o=rx\n3 NULL\n"],
  ['kill and jobs', run(`spin() { while :; do :; done; }; spin & jobs; kill %1; wait $!; echo $?
    trap 'echo caught' USR1; kill -USR1 $$; echo next; kill -USR1 0; echo last; kill 1; kill -- -1`), {
    stdout: '[1]+  Running                 spin &\n143\ncaught\nnext\ncaught\nlast\n', status: 1,
    stderr: /kill: \(1\) - No such process\n.*kill: \(-1\) - No such process\n$/,
  }],
  ['chmod +x lasts for the run', run(`echo 'echo ran' >s; [[ -x s ]] || chmod +x s; mv s t; PATH=$PWD command -v t; stat -c %a t
    rm t; : >t; : >s; [[ -x t || -x s ]] || chmod 755 t; chmod -x t; [[ -x t ]] || echo no more`), '/workspace/t\n755\nno more\n'],
  ['what needs the host says so', run('ulimit; echo $?; lib/other.py; echo $?; PATH=lib cat'), {
    stdout: '1\n126\n', status: 127,
    stderr: /ulimit: this builtin needs the wabash host.*\n.*other.py: .* runs only shell scripts\n.*cat: command not found\n$/,
  }],
];
