import { scriptRows } from '../support/script-rows.ts';
import { files } from './sample-tree.ts';

scriptRows('the flags of gzip, and zgrep', { files }, [
  ['gzip a.txt; mv a.txt.gz d/x.gz; touch d/x.gz; gunzip -N d/x.gz; stat -c %Y d/a.txt', '1578054600\n'],
  ['for name in A.GZ b-gz c.taz d_z; do gzip <a.txt >empty/$name; done; gunzip empty/*; ls empty', 'A\nb\nc.tar\nd\n'],
  ['gzip -k a.txt; gzip -lv a.txt.gz; gzip -lq a.txt.gz; gzip -l a.txt.gz a.txt.gz | cut -c 1-39',
    'method  crc     date  time           compressed        uncompressed  ratio uncompressed_name\n'
    + 'defla 9f606eec Jan  3 12:30                  32                   6 -33.3% a.txt\n'
    + '                 32                   6 -33.3% a.txt\n         compressed        uncompressed\n'
    + '                 32                   6\n                 32                   6\n'
    + '                 64                  12\n'],
  ['ln a.txt h; gzip h; echo $?; gzip -f --synchronous h; zcat h.gz',
    '2\nalpha\n',
    { stderr: 'gzip: h has 1 other link -- file ignored\n' }],
  ['echo junk >a.txt.gz; gunzip -f a.txt.gz 2>/dev/null; ls a.*', 'a.txt\na.txt.gz\n'],
  ['gzip a.txt; zgrep -n alp a.txt.gz; zgrep -c -e bin -e alpha a.txt.gz b.sh', '1:alpha\na.txt.gz:1\nb.sh:1\n'],
  ['gzip a.txt; zgrep -l a a.txt.gz b.sh; zgrep -h -m 1 . a.txt.gz b.sh; zgrep -H a a.txt.gz',
    'a.txt.gz\nalpha\n#!/bin/sh\na.txt.gz:alpha\n'],
  ["seq 5 | gzip | zgrep -A1 -E '[13]'", '1\n2\n3\n4\n'],
  ['seq 200000 | gzip >n.gz; zgrep -m1 7 n.gz', '7\n'],
  ['zgrep -q nothing a.txt', '', { status: 1 }],
  ['zgrep a nope a.txt 2>/dev/null', 'a.txt:alpha\n', { status: 2 }],
  ['echo -x | zgrep -- -x', '-x\n'],
]);
