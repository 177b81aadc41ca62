import { commands } from '../support/utilities.ts';

const script = (text: string) => ['bash', '-c', text];

commands('getopt', [
  { run: ['getopt', 'ab:c::', '-a', '-b', 'x', 'y', '-cz', '-c'], stdout: ' -a -b x -c z -c  -- y\n' },
  {
    run: ['getopt', '-o', 'ab:c::', '--', '-ab', 'x y', 'z', '-c', '--', '-a'],
    stdout: ' -a -b \'x y\' -c \'\' -- \'z\' \'-a\'\n',
  },
  {
    run: ['getopt', '-o', 'a', '-l', 'all,block:,color::', '--', '--al', '--block=1', 'x', '--block', '2', '--color', '--color=no'],
    stdout: ' --all --block \'1\' --block \'2\' --color \'\' --color \'no\' -- \'x\'\n',
  },
  { run: ['getopt', '-o', '+a', '--', '-a', 'x', '-a'], stdout: ' -a -- \'x\' \'-a\'\n' },
  { run: ['getopt', '-o', '-a', '--', 'x', '-a'], stdout: ' \'x\' -a --\n' },
  {
    run: ['getopt', '-o', 'a:', '-n', 'prog', '--', '-x', '-a'],
    stdout: ' --\n',
    stderr: 'prog: invalid option -- \'x\'\nprog: option requires an argument -- \'a\'\n',
    status: 1,
  },
  { run: ['getopt', '-q', '-o', 'a', '--', '-x'], stdout: ' --\n', status: 1 },
  { run: ['getopt', '-o', ':a', '--', '-x'], stdout: ' --\n', status: 1 },
  { run: ['getopt', '-Q', '-o', 'a', '--', '-a'] },
  { run: ['getopt', '-u', '-o', 'a:', '--', '-a', 'x'], stdout: ' -a x --\n' },
  {
    run: ['getopt', '-o', '', '-l', 'abc,abd,ab', '--', '--ab', '--a', '--abc=1', '--z'],
    stdout: ' --ab --\n',
    stderr: 'getopt: option \'--a\' is ambiguous; possibilities: \'--abc\' \'--abd\' \'--ab\'\n'
      + 'getopt: option \'--abc\' doesn\'t allow an argument\ngetopt: unrecognized option \'--z\'\n',
    status: 1,
  },
  {
    run: ['getopt', '-o', '', '-l', 'abc:', '-l', 'x', '--', '--x', '--abc'],
    stdout: ' --x --\n',
    stderr: 'getopt: option \'--abc\' requires an argument\n',
    status: 1,
  },
  {
    run: ['getopt', '-a', '-o', 'ab', '-l', 'all,bin:', '--', '-all', '-a', '-bin', '1', '-ab'],
    stdout: ' --all -a --bin \'1\' -a -b --\n',
  },
  { run: ['getopt', '-T'], status: 4 },
  { run: ['getopt', '-o', 'a', '--'], stdout: ' --\n' },
  {
    run: ['getopt'],
    stderr: 'getopt: missing optstring argument\nTry \'getopt --help\' for more information.\n',
    status: 2,
  },
  { run: script('getopt -o a: -- -a "it\'s" \'\''), stdout: ' -a \'it\'\\\'\'s\' -- \'\'\n' },
]);

commands('nice, stdbuf and time', [
  { run: ['nice', 'echo', 'a'], stdout: 'a\n' },
  { run: ['nice', '-n', '5', 'echo', 'a'], stdout: 'a\n' },
  { run: ['nice', '-5', 'false'], status: 1 },
  { run: ['nice', '-n', '-5', 'echo', 'a'], stdout: 'a\n', stderr: 'nice: cannot set niceness: Permission denied\n' },
  { run: ['nice', '-n', 'x', 'true'], stderr: 'nice: invalid adjustment ‘x’\n', status: 125 },
  {
    run: ['nice', '-n', '1'],
    stderr: 'nice: a command must be given with an adjustment\nTry \'nice --help\' for more information.\n',
    status: 125,
  },
  { run: ['nice', 'nope'], stderr: 'nice: ‘nope’: No such file or directory\n', status: 127 },
  { run: ['stdbuf', '-oL', '-e0', '-i1K', 'echo', 'a'], stdout: 'a\n' },
  {
    run: ['stdbuf', 'true'],
    stderr: 'stdbuf: you must specify a buffering mode option\nTry \'stdbuf --help\' for more information.\n',
    status: 125,
  },
  { run: ['stdbuf', '-oX', 'true'], stderr: 'stdbuf: invalid mode ‘X’\n', status: 125 },
  {
    run: ['stdbuf', '-iL', 'true'],
    stderr: 'stdbuf: line buffering stdin is meaningless\nTry \'stdbuf --help\' for more information.\n',
    status: 125,
  },
  {
    run: ['stdbuf', '-oL', 'nope'],
    stderr: 'stdbuf: failed to run command ‘nope’: No such file or directory\n',
    status: 127,
  },
  { run: ['time', '-p', 'true'], stderr: /^real \d+\.\d\d\nuser \d+\.\d\d\nsys \d+\.\d\d\n$/ },
  { run: ['time', 'true'], stderr: /^\S+user \S+system 0:\d\d\.\d\delapsed \S+%CPU .*\n.*swaps\n$/ },
  {
    run: ['time', '-f', '%C: %x\\t%%', 'sh', '-c', 'exit 3'],
    stderr: 'Command exited with non-zero status 3\nsh -c exit 3: 3\t%\n',
    status: 3,
  },
  { run: ['time', '-q', '-f', '%x', 'false'], stderr: '1\n', status: 1 },
  { run: script('command time -o t -f a true; command time -ao t -f b echo x; cat t'), stdout: 'x\na\nb\n' },
  { run: ['time', '-f', '%e', 'sleep', '0.2'], stderr: /^(0\.[2-9]|[1-9]\d*\.\d)\d\n$/ },
  { run: ['time', '-f', '', 'nope'], stderr: /^time: cannot run nope: No such file/, status: 127 },
]);

commands('ps, pgrep and pkill', [
  { run: script('ps -o pid= -p $$ | wc -l'), stdout: '1\n' },
  {
    run: script('sleep 71 & sleep 0.1; ps -o comm,args,s -p $!; kill $!'),
    stdout: 'COMMAND         COMMAND                     S\nsleep           sleep 71                    S\n',
  },
  { run: script('sleep 72 & sleep 0.1; [[ $(ps -o ppid= $!) -eq $$ ]]; echo $?; kill $!'), stdout: '0\n' },
  {
    run: script('sleep 73 & sleep 0.1; ps aux | grep -c "[s]leep 7[3]$"; ps -ef | grep -c "[s]leep 7[3]$"; kill $!'),
    stdout: '1\n1\n',
  },
  {
    run: script('for a in "" aux -ef ax; do ps $a | head -1 | xargs; done'),
    stdout: 'PID TTY TIME CMD\nUSER PID %CPU %MEM VSZ RSS TTY STAT START TIME COMMAND\n'
      + 'UID PID PPID C STIME TTY TIME CMD\nPID TTY STAT TIME COMMAND\n',
  },
  {
    run: script('sleep 5 & a=$!; tail -f /dev/null & sleep 0.1; ps -o comm= --sort=-comm -p $a,$!; kill $a $!'),
    stdout: 'tail\nsleep\n',
  },
  {
    run: script('sleep 74 & sleep 0.1; [[ $(pgrep -P $$ sleep) == $! && $(pgrep -fa "^sleep 74") == "$! sle'
      + 'ep 74" ]]; echo $?; kill $!'),
    stdout: '0\n',
  },
  {
    run: script('sleep 75 & sleep 76 & sleep 0.1; pgrep -c -P $$ -x sleep; [[ $(pgrep -n -P $$ sleep) == $!'
      + ' ]] && pkill -P $$ sleep; wait $!; echo $?'),
    stdout: '2\n143\n',
  },
  {
    run: script('sleep 77 & sleep 0.1; { pkill -9 -P $$ -f "^sleep 77"; wait $!; } 2>/dev/null; echo $?'),
    stdout: '137\n',
  },
  {
    run: script('jq -n "last(repeat(1))" & sleep 0.2; ps -o args= -p $!; pkill -P $$ jq; wait $!; echo $?'),
    stdout: 'jq -n last(repeat(1))\n143\n',
  },
  { run: script('pgrep -c -P $$ nothing'), stdout: '0\n', status: 1 },
  { run: script('pkill -P $$ nothing'), status: 1 },
  { run: ['pgrep'], stderr: /no matching criteria/, status: 2 },
  { run: ['ps', '-o', 'nope'], stderr: /unknown user-defined format specifier "nope"/, status: 1 },
  { run: ['ps', '-o', 'pid=', '-p', '4000000'], status: 1 },
  {
    run: script('sleep 9 & sleep 0.1; ps; ps -f -C sleep | cut -c1-27,34-; ps u $! | cut -c1-54,61-; kill $!'),
    stdout: '    PID TTY          TIME CMD\n    100 ?        00:00:00 bash\n    102 ?        00:00:00 sleep\n'
      + '    103 ?        00:00:00 ps\nUID          PID    PPID  C TTY          TIME CMD\n'
      + 'user         102     100  0 ?        00:00:00 sleep 9\n'
      + 'USER         PID %CPU %MEM    VSZ   RSS TTY      STAT   TIME COMMAND\n'
      + 'user         102  0.0  0.0      0     0 ?        S      0:00 sleep 9\n',
    incomparable: 'it shows all of the machine',
  },
]);

commands('uuidgen, getconf and df', [
  { run: ['uuidgen'], stdout: /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}\n$/ },
  { run: ['uuidgen', '-t'], stdout: /^[\da-f]{8}-[\da-f]{4}-1[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}\n$/ },
  { run: script('[[ $(uuidgen) != $(uuidgen) ]]') },
  { run: ['getconf', 'PAGESIZE'], stdout: '4096\n' },
  { run: ['getconf', 'LONG_BIT'], stdout: '64\n' },
  { run: ['getconf', 'PATH'], stdout: '/bin:/usr/bin\n' },
  { run: ['getconf', 'NAME_MAX', '.'], stdout: '255\n' },
  { run: ['getconf', 'nope'], stderr: 'getconf: Unrecognized variable `nope\'\n', status: 2 },
  { run: script('getconf -a | grep ^CHAR_BIT'), stdout: 'CHAR_BIT                           8\n' },
  {
    run: script('for a in "" -h -P -i -hT -m -BM -B512 --output; do df $a . | head -1 | xargs; done'),
    stdout: 'Filesystem 1K-blocks Used Available Use% Mounted on\nFilesystem Size Used Avail Use% Mounted on\n'
      + 'Filesystem 1024-blocks Used Available Capacity Mounted on\n'
      + 'Filesystem Inodes IUsed IFree IUse% Mounted on\nFilesystem Type Size Used Avail Use% Mounted on\n'
      + 'Filesystem 1M-blocks Used Available Use% Mounted on\n'
      + 'Filesystem 1M-blocks Used Available Use% Mounted on\n'
      + 'Filesystem 512B-blocks Used Available Use% Mounted on\n'
      + 'Filesystem Type Inodes IUsed IFree IUse% 1K-blocks Used Avail Use% File Mounted on\n',
  },
  { run: script('df . . | wc -l'), stdout: '3\n' },
  { run: ['df', 'nope'], stderr: 'df: nope: No such file or directory\n', status: 1 },
  { run: ['df', '-t', 'nope', '.'], stderr: 'df: no file systems processed\n', status: 1 },
  {
    run: script('head -c 3000000 /dev/zero > f; df -h; df -i --output=itotal; df --total -m .; df --output='
      + 'used,target /tmp'),
    stdout: 'Filesystem      Size  Used Avail Use% Mounted on\nwabash          512M  2.9M  510M   1% /\n'
      + ' Inodes\n1048576\nFilesystem     1M-blocks  Used Available Use% Mounted on\n'
      + 'wabash               512     3       510   1% /\ntotal                512     3       510   1% -\n'
      + ' Used Mounted on\n 2930 /\n',
    incomparable: 'its sizes are those of the machine',
  },
]);

commands('/etc', [
  {
    run: script('. /etc/os-release; echo $ID; grep "^$(whoami):" /etc/passwd; cut -d: -f1 /etc/group'),
    stdout: 'wabash\nuser:x:1000:1000::/home/user:/bin/bash\nroot\nuser\n',
    incomparable: 'it describes the sandbox',
  },
]);
