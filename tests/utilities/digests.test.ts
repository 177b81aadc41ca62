import { commands } from '../support/utilities.ts';

const files = {
  abc: 'a\nb\nc\n',
  partial: 'x\ny',
};

commands('base64 and checksums', [
  { run: ['base64'], stdin: 'a', stdout: 'YQ==\n' },
  { run: ['base64'], stdin: 'ab', stdout: 'YWI=\n' },
  { run: ['base64', '-w4'], stdin: 'abcdef', stdout: 'YWJj\nZGVm\n' },
  { run: ['base64', '-w0', 'abc'], files, stdout: 'YQpiCmMK' },
  {
    run: [['seq', '30'], ['base64']],
    stdout: 'MQoyCjMKNAo1CjYKNwo4CjkKMTAKMTEKMTIKMTMKMTQKMTUKMTYKMTcKMTgKMTkKMjAKMjEKMjIK\nMjMKMjQKMjUKMjYKMjcKMjgKMjkKMzAK\n',
  },
  { run: [['seq', '100000'], ['base64'], ['base64', '-d'], ['md5sum']], stdout: 'dea9193b768319cbb4ff1a137ac03113  -\n' },
  { run: ['base64', '-d'], stdin: 'YQ==\nYWI=\n', stdout: 'aab' },
  { run: ['base64', '-d'], stdin: 'YWJj!ZGVm', stdout: 'abc', stderr: 'base64: invalid input\n', status: 1 },
  { run: ['base64', '-di'], stdin: 'YW Jj!ZGVm', stdout: 'abcdef' },
  { run: ['base64', '-d'], stdin: 'YWI', stdout: 'ab', stderr: 'base64: invalid input\n', status: 1 },
  { run: ['base64', '-w', 'x'], stderr: 'base64: invalid wrap size: ‘x’\n', status: 1 },
  {
    run: ['md5sum', 'abc', 'missing', '-'],
    files,
    stdout: '40c53c58fdafacc83cfff6ee3d2f6d69  abc\nd41d8cd98f00b204e9800998ecf8427e  -\n',
    stderr: 'md5sum: missing: No such file or directory\n',
    status: 1,
  },
  { run: ['sha1sum', '-b', 'abc'], files, stdout: '3ca69e8d6c234a469d16ac28a4a658c92267c423 *abc\n' },
  {
    run: ['sha256sum', '--tag', 'abc'],
    files,
    stdout: 'SHA256 (abc) = 880553fca8fcea94e325ee2cfb48e5a985cc797f39a14cc6d3cedecfeb2ae4d2\n',
  },
  { run: ['sha256sum'], stdin: 'abc', stdout: 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad  -\n' },
  {
    run: [['tee', 'a\\b'], ['md5sum', '-', 'a\\b']],
    stdout: 'd41d8cd98f00b204e9800998ecf8427e  -\n\\d41d8cd98f00b204e9800998ecf8427e  a\\\\b\n',
  },
  { run: [['sha256sum', 'abc', 'partial'], ['sha256sum', '-c']], files, stdout: 'abc: OK\npartial: OK\n' },
  { run: [['md5sum', '--tag', 'abc'], ['md5sum', '-c', '--quiet']], files },
  {
    run: ['md5sum', '-c'],
    stdin: 'd41d8cd98f00b204e9800998ecf8427e  abc\nd41d8cd98f00b204e9800998ecf8427e  gone\njunk\n',
    stdout: 'abc: FAILED open or read\ngone: FAILED open or read\n',
    stderr: 'md5sum: abc: No such file or directory\nmd5sum: gone: No such file or directory\n'
      + 'md5sum: WARNING: 1 line is improperly formatted\nmd5sum: WARNING: 2 listed files could not be read\n',
    status: 1,
  },
  {
    run: ['md5sum', '-c', '--status'],
    stdin: 'd41d8cd98f00b204e9800998ecf8427e  abc\n',
    stderr: 'md5sum: abc: No such file or directory\n',
    status: 1,
  },
  {
    run: ['md5sum', '-c', '--ignore-missing'],
    stdin: 'd41d8cd98f00b204e9800998ecf8427e  gone\n',
    stderr: 'md5sum: \'standard input\': no file was verified\n',
    status: 1,
  },
  {
    run: ['sha1sum', '-c'],
    stdin: 'junk\n',
    stderr: 'sha1sum: \'standard input\': no properly formatted checksum lines found\n',
    status: 1,
  },
  {
    run: ['md5sum', '--status', 'abc'],
    files,
    stderr: 'md5sum: the --status option is meaningful only when verifying checksums\nTry \'md5sum --help\' for more information.\n',
    status: 1,
  },
]);
