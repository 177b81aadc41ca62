import { type Implementation, inCore } from '../support/process.ts';
import { md5sum, sha1sum, sha256sum } from './checksum.ts';
import { diff } from './diff.ts';

export const textUtilities: Record<string, Implementation> = {
  ...inCore('base64', 'cat', 'cmp', 'column', 'comm', 'cut', 'expand', 'fold', 'head', 'join', 'nl', 'od', 'paste', 'rev'),
  ...inCore('seq', 'sort', 'split', 'strings', 'tac', 'tail', 'tee', 'tr', 'unexpand', 'uniq', 'wc', 'xxd', 'yes'),
  diff, md5sum, sha1sum, sha256sum,
};
