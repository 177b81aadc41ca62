import { commands } from '../support/utilities.ts';

const script = (text: string) => ['bash', '-c', text];
const bytes = (text: string) => new Uint8Array(Buffer.from(text, 'latin1'));
const files = { a: 'x\n', long: '', d: { directory: true }, l: { symlink: 'a' }, broken: { symlink: 'no' } };

commands('file: text', [
  { run: script('cat > f; file -b f; file -bi f'), stdin: 'a\n', stdout: 'ASCII text\ntext/plain; charset=us-ascii\n' },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: 'ab',
    stdout: 'ASCII text, with no line terminators\ntext/plain; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: 'a',
    stdout: 'very short file (no magic)\napplication/octet-stream; charset=binary\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: 'a\r\n',
    stdout: 'ASCII text, with CRLF line terminators\ntext/plain; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: 'a\r\nb\nc\rd',
    stdout: 'ASCII text, with CRLF, CR, LF line terminators\ntext/plain; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: bytes('caf\xc3\xa9\n'),
    stdout: 'Unicode text, UTF-8 text\ntext/plain; charset=utf-8\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: bytes('\xef\xbb\xbfab\n'),
    stdout: 'Unicode text, UTF-8 (with BOM) text\ntext/plain; charset=utf-8\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: bytes('\xff\xfea\0\r\0\n\0'),
    stdout: 'Unicode text, UTF-16, little-endian text, with CRLF line terminators\ntext/plain; charset=utf-16le\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: bytes('\xfe\xff\0a\0\n'),
    stdout: 'Unicode text, UTF-16, big-endian text\ntext/plain; charset=utf-16be\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: bytes('caf\xe9\n'),
    stdout: 'ISO-8859 text\ntext/plain; charset=iso-8859-1\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: bytes('a\x93b\n'),
    stdout: 'Non-ISO extended-ASCII text\ntext/plain; charset=unknown-8bit\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: 'a\x1b[0m\x08b\n',
    stdout: 'ASCII text, with escape sequences, with overstriking\ntext/plain; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: 'ab\0cd\n',
    stdout: 'data\napplication/octet-stream; charset=binary\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: '#!/bin/sh\n',
    stdout: 'POSIX shell script, ASCII text executable\ntext/x-shellscript; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: '#!/usr/bin/env bash\r\n',
    stdout: 'Bourne-Again shell script, ASCII text executable, with CRLF line terminators\n'
      + 'text/x-shellscript; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: '#!/usr/bin/env python3\n',
    stdout: 'Python script, ASCII text executable\ntext/x-script.python; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: '#!/usr/bin/env node\n',
    stdout: 'Node.js script executable, ASCII text\napplication/javascript; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: '#!/usr/bin/perl\n',
    stdout: 'Perl script text executable\ntext/x-perl; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: '#!/usr/bin/env foo\n',
    stdout: 'a foo script, ASCII text executable\ntext/plain; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: '#!/opt/foo -x\n',
    stdout: 'a /opt/foo -x script, ASCII text executable\ntext/plain; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: '{"a":[1,-2.5e3,null,{}],"b\\"":"x"}\n',
    stdout: 'JSON text data\napplication/json; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: '{"a":1}\n{"a":2}\n',
    stdout: 'New Line Delimited JSON text data\napplication/x-ndjson; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: '{"a":}\n',
    stdout: 'ASCII text\ntext/plain; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: '{a:1}\n',
    stdout: 'ASCII text\ntext/plain; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: '[1,2\n',
    stdout: 'ASCII text\ntext/plain; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: '12\n',
    stdout: 'ASCII text\ntext/plain; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: '[section]\n',
    stdout: 'ASCII text\ntext/plain; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: 'a,b\n1,"2,"\n3,4\n',
    stdout: 'CSV text\ntext/csv; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: 'a,b\n1\n3,4\n',
    stdout: 'ASCII text\ntext/plain; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: '<!DOCTYPE html>\n<p>\n',
    stdout: 'HTML document, ASCII text\ntext/html; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: '<?xml version="1.0"?>\n<a/>\n',
    stdout: 'XML 1.0 document, ASCII text\ntext/xml; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: '<svg xmlns="x"></svg>\n',
    stdout: 'SVG Scalable Vector Graphics image\nimage/svg+xml; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: '#include <stdio.h>\nint main(){}\n',
    stdout: 'C source, ASCII text\ntext/x-c; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: 'def f(x):\n  pass\n',
    stdout: 'Python script, ASCII text executable\ntext/x-script.python; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: 'from a import b\n',
    stdout: 'Python script, ASCII text executable\ntext/x-script.python; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: '<?php\necho 1;\n',
    stdout: 'PHP script, ASCII text\ntext/x-php; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: '--- a\n+++ b\n@@ -1 +1 @@\n-a\n+b\n',
    stdout: 'unified diff output, ASCII text\ntext/x-diff; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: 'diff --git a/x b/x\n',
    stdout: 'diff output, ASCII text\ntext/x-diff; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: '-----BEGIN CERTIFICATE-----\nA\n',
    stdout: 'PEM certificate\ntext/plain; charset=us-ascii\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: '# Title\n\nconst a = 1;\n',
    stdout: 'ASCII text\ntext/plain; charset=us-ascii\n',
  },
  { run: script('printf \'%0400d\\n\' 1 | file -'), stdout: '/dev/stdin: ASCII text, with very long lines (400)\n' },
]);

commands('file: binary formats', [
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: bytes('\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x02\0\0\0\x03\x08\x06\0\0\0aaaa'),
    stdout: 'PNG image data, 2 x 3, 8-bit/color RGBA, non-interlaced\nimage/png; charset=binary\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: 'GIF89a\x02\0\x03\0\0\0\0',
    stdout: 'GIF image data, version 89a, 2 x 3\nimage/gif; charset=binary\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: bytes('\xff\xd8\xff\xe0\0\x10JFIF\0\x01\x01\0\0\x01\0\x01\0\0\xff\xc0\0\x11\x08\0\x02\0\x03\x03aaaaaaaaa'),
    stdout: 'JPEG image data, JFIF standard 1.01, aspect ratio, density 1x1, segment length 16, baselin'
      + 'e, precision 8, 3x2, components 3\nimage/jpeg; charset=binary\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: bytes('%PDF-1.4\n%\xe2\xe3\n'),
    stdout: 'PDF document, version 1.4\napplication/pdf; charset=iso-8859-1\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: '\0asm\x01\0\0\0',
    stdout: 'WebAssembly (wasm) binary module version 0x1 (MVP)\napplication/wasm; charset=binary\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: 'BZh91AY&SY\0\0',
    stdout: 'bzip2 compressed data, block size = 900k\napplication/x-bzip2; charset=binary\n',
  },
  {
    run: script('cat > f; file -b f; file -bi f'),
    stdin: bytes('\xfd7zXZ\0\0\x04\xe6\xd6'),
    stdout: 'XZ compressed data, checksum CRC64\napplication/x-xz; charset=binary\n',
  },
  {
    run: script('echo hello > a; touch -d @86400 a; gzip -k a; gzip -9n < a > b.gz; tar cf t.tar a; file a.'
      + 'gz b.gz t.tar'),
    stdout: 'a.gz:  gzip compressed data, was "a", last modified: Fri Jan  2 00:00:00 1970, from Unix, '
      + 'original size modulo 2^32 6\n'
      + 'b.gz:  gzip compressed data, max compression, from Unix, original size modulo 2^32 6\n'
      + 't.tar: POSIX tar archive (GNU)\n',
  },
]);

commands('file: names', [
  {
    run: ['file', 'a', 'long', 'd', 'l', 'broken', 'nope'],
    files,
    stdout: 'a:      ASCII text\nlong:   empty\nd:      directory\nl:      symbolic link to a\n'
      + 'broken: broken symbolic link to no\nnope:   cannot open `nope\' (No such file or directory)\n',
  },
  { run: ['file', '-L', 'l'], files, stdout: 'l: ASCII text\n' },
  {
    run: ['file', '--mime-type', 'a', 'd', 'l', 'long'],
    files,
    stdout: 'a:    text/plain\nd:    inode/directory\nl:    inode/symlink\nlong: inode/x-empty\n',
  },
  { run: ['file', '-b', '--mime-encoding', 'a'], files, stdout: 'us-ascii\n' },
  { run: ['file', '-N', '-F', '=', '-0', 'a', 'long'], files, stdout: 'a\0= ASCII text\nlong\0= empty\n' },
  {
    run: ['file', '-E', 'nope'],
    files,
    stdout: 'nope: ERROR: cannot stat `nope\' (No such file or directory)\n',
    status: 1,
  },
  { run: script('mkfifo p; file p; echo a | file -f -'), files, stdout: 'p: fifo (named pipe)\na: ASCII text\n' },
  { run: script('chmod 0 a; file a'), files, stdout: 'a: regular file, no read permission\n' },
]);
