import { commands } from '../support/utilities.ts';

const script = (text: string) => ['bash', '-c', text];
const files = { f: 'abcdefghij' };

commands('dd', [
  { run: ['dd', 'status=noxfer', 'if=f'], files, stdout: 'abcdefghij', stderr: '0+1 records in\n0+1 records out\n' },
  {
    run: ['dd', 'status=noxfer', 'if=f', 'bs=3'],
    files,
    stdout: 'abcdefghij',
    stderr: '3+1 records in\n3+1 records out\n',
  },
  {
    run: ['dd', 'status=noxfer', 'if=f', 'bs=1', 'skip=1', 'count=3'],
    files,
    stdout: 'bcd',
    stderr: '3+0 records in\n3+0 records out\n',
  },
  {
    run: ['dd', 'status=noxfer', 'if=f', 'ibs=4', 'obs=3'],
    files,
    stdout: 'abcdefghij',
    stderr: '2+1 records in\n3+1 records out\n',
  },
  {
    run: ['dd', 'status=noxfer', 'if=f', 'bs=4', 'conv=sync,ucase'],
    files,
    stdout: 'ABCDEFGHIJ\0\0',
    stderr: '2+1 records in\n3+0 records out\n',
  },
  {
    run: ['dd', 'status=noxfer', 'if=f', 'bs=3', 'count=1', 'conv=swab'],
    files,
    stdout: 'bac',
    stderr: '1+0 records in\n1+0 records out\n',
  },
  {
    run: ['dd', 'status=noxfer', 'if=f', 'bs=4', 'skip=3', 'count=5', 'iflag=skip_bytes,count_bytes'],
    files,
    stdout: 'defgh',
    stderr: '1+1 records in\n1+1 records out\n',
  },
  {
    run: ['dd', 'status=noxfer', 'if=f', 'skip=2B', 'count=3B'],
    files,
    stdout: 'cde',
    stderr: '0+1 records in\n0+1 records out\n',
  },
  {
    run: ['dd', 'status=noxfer', 'if=f', 'bs=2x2', 'count=1'],
    files,
    stdout: 'abcd',
    stderr: '1+0 records in\n1+0 records out\n',
  },
  { run: ['dd', 'status=noxfer', 'if=f', 'bs=1w', 'count=0'], files, stderr: '0+0 records in\n0+0 records out\n' },
  {
    run: ['dd', 'status=noxfer', 'if=f', 'bs=4', 'skip=9'],
    files,
    stderr: 'dd: f: cannot skip to specified offset\n0+0 records in\n0+0 records out\n',
  },
  {
    run: ['dd', 'status=noxfer', 'if=/dev/zero', 'of=/dev/null', 'bs=1M', 'count=3'],
    files,
    stderr: '3+0 records in\n3+0 records out\n',
  },
  {
    run: ['dd', 'status=noxfer', 'if=nope'],
    files,
    stderr: 'dd: failed to open \'nope\': No such file or directory\n',
    status: 1,
  },
  {
    run: ['dd', 'status=noxfer', 'if=.'],
    files,
    stderr: 'dd: error reading \'.\': Is a directory\n0+0 records in\n0+0 records out\n',
    status: 1,
  },
  {
    run: ['dd', 'status=noxfer', 'if=f', 'of=no/x'],
    files,
    stderr: 'dd: failed to open \'no/x\': No such file or directory\n',
    status: 1,
  },
  {
    run: ['dd', 'status=noxfer', 'if=f', 'of=f', 'conv=excl'],
    files,
    stderr: 'dd: failed to open \'f\': File exists\n',
    status: 1,
  },
  {
    run: ['dd', 'status=noxfer', 'if=f', 'of=g', 'conv=nocreat'],
    files,
    stderr: 'dd: failed to open \'g\': No such file or directory\n',
    status: 1,
  },
  { run: ['dd', 'status=noxfer', 'bs=0'], files, stderr: 'dd: invalid number: ‘0’\n', status: 1 },
  { run: ['dd', 'status=noxfer', 'count=x'], files, stderr: 'dd: invalid number: ‘x’\n', status: 1 },
  {
    run: ['dd', 'status=noxfer', 'x=1'],
    files,
    stderr: 'dd: unrecognized operand ‘x=1’\nTry \'dd --help\' for more information.\n',
    status: 1,
  },
  {
    run: ['dd', 'status=noxfer', 'conv=x'],
    files,
    stderr: 'dd: invalid conversion: ‘x’\nTry \'dd --help\' for more information.\n',
    status: 1,
  },
  {
    run: ['dd', 'status=noxfer', 'iflag=x'],
    files,
    stderr: 'dd: invalid input flag: ‘x’\nTry \'dd --help\' for more information.\n',
    status: 1,
  },
  {
    run: ['dd', 'status=noxfer', 'bs=2', 'skip=1', 'conv=lcase'],
    stdin: 'ABCDE',
    stdout: 'cde',
    stderr: '1+1 records in\n1+1 records out\n',
  },
  { run: script('printf XY | dd of=f bs=1 seek=2 conv=notrunc status=none; cat f'), files, stdout: 'abXYefghij' },
  { run: script('printf XY | dd of=f bs=2 seek=2 status=none; cat f'), files, stdout: 'abcdXY' },
  { run: script('printf XY | dd of=f oflag=append conv=notrunc status=none; cat f'), files, stdout: 'abcdefghijXY' },
  { run: script('dd of=g bs=1K seek=3 count=0 status=none; wc -c g'), files, stdout: '3072 g\n' },
  { run: script('{ dd bs=2 count=1 status=none; echo; cat; } < f'), files, stdout: 'ab\ncdefghij' },
  { run: script('yes | dd bs=100K count=2 iflag=fullblock status=none | wc -c'), files, stdout: '204800\n' },
  {
    run: script('for n in 1 999 1000 1024 1048576 12345678; do dd if=/dev/zero of=/dev/null bs=$n count=1 2'
      + '>&1 | sed -n "s/ copied, .* s, .*B.s$//p"; done'),
    files,
    stdout: '1 byte\n999 bytes\n1000 bytes (1.0 kB)\n1024 bytes (1.0 kB, 1.0 KiB)\n'
      + '1048576 bytes (1.0 MB, 1.0 MiB)\n12345678 bytes (12 MB, 12 MiB)\n',
  },
  { run: ['dd', 'if=f', 'seek=1'], files, stderr: /cannot seek: Illegal seek/, status: 1 },
  { run: ['dd', 'if=f', 'of=/dev/full'], files, stderr: /No space left/, status: 1 },
]);

commands('truncate', [
  { run: script('truncate -s 2 f; wc -c < f'), files, stdout: '2\n' },
  { run: script('truncate -s 12 f; wc -c < f'), files, stdout: '12\n' },
  { run: script('truncate -s +2 f; wc -c < f'), files, stdout: '12\n' },
  { run: script('truncate -s -3 f; wc -c < f'), files, stdout: '7\n' },
  { run: script('truncate -s -99 f; wc -c < f'), files, stdout: '0\n' },
  { run: script('truncate -s \'<4\' f; wc -c < f'), files, stdout: '4\n' },
  { run: script('truncate -s \'>14\' f; wc -c < f'), files, stdout: '14\n' },
  { run: script('truncate -s /4 f; wc -c < f'), files, stdout: '8\n' },
  { run: script('truncate -s %4 f; wc -c < f'), files, stdout: '12\n' },
  { run: script('truncate -s 1K f; wc -c < f'), files, stdout: '1024\n' },
  { run: script('truncate -s 1KB f; wc -c < f'), files, stdout: '1000\n' },
  { run: script('truncate -s 12 f; cat f'), files, stdout: 'abcdefghij\0\0' },
  { run: script('truncate -r f -s +1 g; wc -c g'), files, stdout: '11 g\n' },
  { run: script('truncate -c -s 1 g; ls'), files, stdout: 'f\n' },
  { run: script('truncate -o -s 1 f; wc -c f'), files, stdout: '4096 f\n' },
  {
    run: ['truncate', 'f'],
    stderr: 'truncate: you must specify either ‘--size’ or ‘--reference’\n'
      + 'Try \'truncate --help\' for more information.\n',
    status: 1,
  },
  {
    run: ['truncate', '-s', '1'],
    stderr: 'truncate: missing file operand\nTry \'truncate --help\' for more information.\n',
    status: 1,
  },
  { run: ['truncate', '-s', 'x', 'f'], stderr: 'truncate: Invalid number: ‘x’\n', status: 1 },
  { run: ['truncate', '-s', '/0', 'f'], stderr: 'truncate: division by zero\n', status: 1 },
  { run: ['truncate', '-s', '1', '.'], stderr: 'truncate: cannot open \'.\' for writing: Is a directory\n', status: 1 },
  {
    run: ['truncate', '-s', '1', 'no/f'],
    stderr: 'truncate: cannot open \'no/f\' for writing: No such file or directory\n',
    status: 1,
  },
  {
    run: ['truncate', '-r', 'nope', 'f'],
    stderr: 'truncate: cannot stat \'nope\': No such file or directory\n',
    status: 1,
  },
]);

commands('install', [
  { run: script('install f g; stat -c %a g; cat g'), files, stdout: '755\nabcdefghij' },
  { run: script('install -m 640 f g; stat -c %a g'), files, stdout: '640\n' },
  { run: script('install -m u=rw,go=r f g; stat -c %a g'), files, stdout: '644\n' },
  {
    run: script('umask 077; install -Dv f a/b/c; stat -c %a a a/b a/b/c'),
    files,
    stdout: 'install: creating directory \'a\'\ninstall: creating directory \'a/b\'\n\'f\' -> \'a/b/c\'\n755\n'
      + '755\n755\n',
  },
  {
    run: script('install -dv -m 700 a/b c; stat -c %a a a/b c'),
    files,
    stdout: 'install: creating directory \'a\'\ninstall: creating directory \'a/b\'\n'
      + 'install: creating directory \'c\'\n755\n700\n700\n',
  },
  { run: script('install -D -t a/b f; ls a/b'), files, stdout: 'f\n' },
  {
    run: script('mkdir d; install -v f d; install -v f d/'),
    files,
    stdout: '\'f\' -> \'d/f\'\nremoved \'d/f\'\n\'f\' -> \'d/f\'\n',
  },
  { run: script('ln f h; echo x > g; install g f; cat h f'), files, stdout: 'abcdefghijx\n' },
  { run: script('echo x > g; install -bv f g; cat g~'), files, stdout: '\'f\' -> \'g\' (backup: \'g~\')\nx\n' },
  { run: script('touch -d @5 f; install -p f g; stat -c %Y g'), files, stdout: '5\n' },
  {
    run: script('install f g; touch -d @5 g; install -C f g; stat -c %Y g; echo x > f; install -C f g; cat g'),
    files,
    stdout: '5\nx\n',
  },
  { run: script('install -o "$(id -u)" -g "$(id -g)" -c f g'), files },
  {
    run: script('install -o root f g'),
    files,
    stderr: 'install: cannot change ownership of \'g\': Operation not permitted\n',
    status: 1,
  },
  { run: script('install /dev/null g; wc -c g'), files, stdout: '0 g\n' },
  { run: script('echo x | install /dev/stdin g; cat g'), files, stdout: 'x\n' },
  { run: script('mkdir -p usr/bin; ln -s usr/bin bin; install -D f bin/f; readlink bin'), files, stdout: 'usr/bin\n' },
  { run: script('install f f'), files, stderr: 'install: \'f\' and \'f\' are the same file\n', status: 1 },
  { run: script('install . g'), files, stderr: 'install: omitting directory \'.\'\n', status: 1 },
  {
    run: script('install nope g'),
    files,
    stderr: 'install: cannot stat \'nope\': No such file or directory\n',
    status: 1,
  },
  {
    run: script('install f no/g'),
    files,
    stderr: 'install: cannot create regular file \'no/g\': No such file or directory\n',
    status: 1,
  },
  {
    run: script('install f'),
    files,
    stderr: 'install: missing destination file operand after \'f\'\nTry \'install --help\' for more information.\n',
    status: 1,
  },
  { run: script('install -m x f g'), files, stderr: 'install: invalid mode ‘x’\n', status: 1 },
  { run: script('install -d f'), files, stderr: 'install: cannot create directory ‘f’: File exists\n', status: 1 },
  { run: script('install -o nope f g'), files, stderr: 'install: invalid user ‘nope’\n', status: 1 },
  { run: script('echo x > g; chmod 0 f; install f g 2>/dev/null; echo $?'), files, stdout: '1\n' },
]);

commands('unlink, sync and chown', [
  { run: script('unlink f; ls'), files },
  { run: script('unlink .'), files, stderr: 'unlink: cannot unlink \'.\': Is a directory\n', status: 1 },
  {
    run: script('unlink nope'),
    files,
    stderr: 'unlink: cannot unlink \'nope\': No such file or directory\n',
    status: 1,
  },
  {
    run: script('unlink'),
    files,
    stderr: 'unlink: missing operand\nTry \'unlink --help\' for more information.\n',
    status: 1,
  },
  {
    run: script('unlink a b'),
    files,
    stderr: 'unlink: extra operand ‘b’\nTry \'unlink --help\' for more information.\n',
    status: 1,
  },
  { run: script('sync; sync f; sync -f .'), files },
  { run: script('sync nope'), files, stderr: 'sync: error opening \'nope\': No such file or directory\n', status: 1 },
  { run: script('sync -d'), files, stderr: 'sync: --data needs at least one argument\n', status: 1 },
  { run: script('chown "$(id -un)" f; chown -R "$(id -u):$(id -g)" .; chown --reference=f f; chown : f'), files },
  {
    run: script('chown root f'),
    files,
    stderr: 'chown: changing ownership of \'f\': Operation not permitted\n',
    status: 1,
  },
  { run: script('chown :0 f'), files, stderr: 'chown: changing group of \'f\': Operation not permitted\n', status: 1 },
  { run: script('chown -f 0 f'), files, status: 1 },
  {
    run: script('mkdir d; touch d/a; chown -R 0:0 d'),
    files,
    stderr: 'chown: changing ownership of \'d/a\': Operation not permitted\n'
      + 'chown: changing ownership of \'d\': Operation not permitted\n',
    status: 1,
  },
  { run: script('chown --from=0 0 f'), files },
  { run: script('chown nope f'), files, stderr: 'chown: invalid user: ‘nope’\n', status: 1 },
  { run: script('chown :nope f'), files, stderr: 'chown: invalid group: ‘:nope’\n', status: 1 },
  {
    run: script('chown 0 nope'),
    files,
    stderr: 'chown: cannot access \'nope\': No such file or directory\n',
    status: 1,
  },
  {
    run: script('chown 0'),
    files,
    stderr: 'chown: missing operand after ‘0’\nTry \'chown --help\' for more information.\n',
    status: 1,
  },
  { run: script('chown -v "$(id -u)" f | cut -d" " -f1-5'), files, stdout: 'ownership of \'f\' retained as\n' },
]);
