import { type Implementation, inCore } from '../support/process.ts';
import { base64 } from './base64.ts';
import { rev, tac, tee } from './copying.ts';
import { md5sum, sha1sum, sha256sum } from './checksum.ts';
import { cmp } from './cmp.ts';
import { diff } from './diff.ts';
import { comm, join } from './join.ts';
import { column, expand, fold, unexpand } from './layout.ts';
import { nl } from './nl.ts';
import { od } from './od.ts';
import { paste } from './paste.ts';
import { seq, yes } from './seq.ts';
import { sort } from './sort.ts';
import { split } from './split.ts';
import { strings } from './strings.ts';
import { tail } from './tail.ts';
import { tr } from './tr.ts';
import { uniq } from './uniq.ts';
import { wc } from './wc.ts';
import { xxd } from './xxd.ts';

export const textUtilities: Record<string, Implementation> = {
  ...inCore('cat', 'cut', 'head'),
  base64, cmp, column, comm, diff, expand, fold, join, md5sum, nl, od, paste, rev, seq, sha1sum, sha256sum, sort, split,
  strings, tac, tail, tee, tr, unexpand, uniq, wc, xxd, yes,
};
