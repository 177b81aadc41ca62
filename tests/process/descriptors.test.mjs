import { scripts } from '../support/scripts.mjs';

const complaints = (...texts) => texts.map((text) => `bash: line 1: ${text}\n`).join('');
/** Each prints its port on the loopback interface, and answers one message in capitals. */
const TCP_SERVER = 'const s = net.createServer((c) => c.once("data", (d) => { c.end(String(d).toUpperCase()); s.close(); }))'
  + '.listen(0, "127.0.0.1", () => console.log(`${s.address().port}`))';
const UDP_SERVER = 'const s = dgram.createSocket("udp4", (d, to) => s.send(String(d).toUpperCase(), to.port, to.address, () => s.close()))'
  + '.bind(0, "127.0.0.1", () => console.log(`${s.address().port}`))';

scripts('descriptors', [
  ['exec {a}> f {b}< f; echo $a $b; echo hi >&$a; cat <&$b; bash -c "echo inherited >&7" 7>&1; exec {a}>&-; ls /dev/fd/ | grep -x 1[01]',
    '10 11\nhi\ninherited\n11\n'],
  ['cat <(echo a) <(seq 2); tee >(wc -l) <<< x > /dev/null; wait $!; wc -l < <(for i in {1..30000}; do echo $i; done)', 'a\n1\n2\n1\n30000\n'],
  ['mkfifo p q; cat < p > q & echo a > p & cat q; wait; for i in 1 2; do echo $i > p & read x < p; echo $x; wait; done; '
    + 'echo b > p | cat < p', 'a\n1\n2\nb\n'],
  [`read port < <(node -e '${TCP_SERVER}'); exec 3<> /dev/tcp/127.0.0.1/$port; echo hi >&3; cat <&3`, 'HI\n'],
  [`read port < <(node -e '${UDP_SERVER}'); exec 3<> /dev/udp/127.0.0.1/$port; echo hi >&3; head -1 <&3`, 'HI\n'],
]);

scripts('programs', [
  ['echo \'echo "$0" "$@" $x $y; exit 4\' > s; chmod +x s; x=1; export y=2; PATH=. s a; echo $?', './s a 2\n4\n'],
  ['(exec -a name sh -c \'echo $0\'); (exec -c env); export p=$$; exec sh -c \'test $p = $$ && echo same\'', 'name\nsame\n'],
  ['level=\'echo $SHLVL\'; sh -c "$level"; (sh -c "$level"); (exec sh -c "$level"); sh -c "$level" | cat; echo $(sh -c "$level")', '1\n0\n1\n1\n0\n'],
  ['for v in 1 2 1 3 4 5 6 1 6; do V=$v printenv V; done | tr -d "\n"; PATH=/usr/bin printenv _; PATH=/bin printenv _',
    '121345616/usr/bin/printenv\n/bin/printenv\n'],
  ['for n in 0 125 126 254 70000; do printf -v v "%${n}s"; V=${v// /$\'\\xff\'} W=w printenv V W | wc -c; done', '3\n128\n129\n257\n70003\n'],
]);

scripts('failures of the system', [
  ['echo a > /dev/full; printf b >&-; read <&5; echo > no/file', {
    stderr: complaints('echo: write error: No space left on device', 'printf: write error: Bad file descriptor', '5: Bad file descriptor',
      'no/file: No such file or directory'),
    status: 1,
  }],
  ['echo "#!/missing" > a; printf "\\0\\1" > b; : > c; chmod +x a b; for p in ./a ./b ./c / ./d; do $p; echo $?; done', {
    stdout: '127\n126\n126\n126\n127\n',
    stderr: complaints('./a: cannot execute: required file not found', './b: cannot execute binary file: Exec format error', './c: Permission denied',
      '/: Is a directory', './d: No such file or directory'),
  }],
  ['mkdir d; cd d; rmdir ../d; echo > f; { sleep 0; echo job; } & wait $!; cd . 2> /dev/null; cd ..; echo ${PWD/$HOME/home}', {
    stdout: 'job\nhome\n', stderr: complaints('f: No such file or directory'),
  }],
]);
