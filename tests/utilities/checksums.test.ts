import { scriptRows } from '../support/script-rows.ts';

scriptRows('cksum and the sha sums', { files: { f: 'abc\n' } }, [
  ['sha224sum f; sha384sum --tag f',
    'f5c93b6f06f7c56d7ea720c121e3b1fb6730e5cf5f18d776bf0f2d88  f\n'
    + 'SHA384 (f) = e8d1420b4ff41c3f12186d894a99e1c4aa681da79c47007e9dadecd9ecb0482ee1e224510e7484078c0289f34396b9c3\n'],
  ['sha512sum f | tee sums | cut -c 1-64; sha512sum -c sums',
    '4f285d0c0cc77286d8731798b7aae2639e28270d4166f40d769cbbdca5230714\nf: OK\n'],
  ['cksum f - </dev/null; seq 100000 | cksum', '1112837078 4 f\n4294967295 0 -\n2052179976 588895\n'],
  ['seq 100000 >g; cksum -a bsd f g; cksum -a sysv f g', '08288     1 f\n11497   576 g\n304 1 f\n44216 1151 g\n'],
  ['cksum -a sha1 f; cksum -a md5 --untagged f; cksum -z f',
    'SHA1 (f) = 03cfd743661f07975fa2f1220c5194cbaff48451\n0bee89b07a248e27c83fc3d5951213c1  f\n1112837078 4 f\0'],
  ['{ cksum -a sha256 f; md5sum --tag f; md5sum f; } | cksum -c',
    'f: OK\nf: OK\n',
    { stderr: 'cksum: WARNING: 1 line is improperly formatted\n' }],
  ['md5sum f | cksum -a md5 -c', 'f: OK\n'],
  ['cksum -a crc -c f', '', { stderr: 'cksum: --check is not supported with --algorithm={bsd,sysv,crc}\n', status: 1 }],
  ['cksum missing', '', { stderr: 'cksum: missing: No such file or directory\n', status: 1 }],
  ['md5sum f | md5sum -c --status --quiet --warn', 'f: OK\n'],
  ['md5sum -c --tag f',
    '',
    { stderr: "md5sum: the --tag option is meaningless when verifying checksums\nTry 'md5sum --help' for more information.\n", status: 1 }],
  ['md5sum -cz f',
    '',
    { stderr: "md5sum: the --zero option is not supported when verifying checksums\nTry 'md5sum --help' for more information.\n", status: 1 }],
  ['md5sum -cb f',
    '',
    { stderr: 'md5sum: the --binary and --text options are meaningless when verifying checksums\n'
      + "Try 'md5sum --help' for more information.\n", status: 1 }],
  ['md5sum --tag -t f',
    '',
    { stderr: "md5sum: --tag does not support --text mode\nTry 'md5sum --help' for more information.\n", status: 1 }],
]);
