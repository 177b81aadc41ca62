import { type Implementation, inCore } from '../support/process.ts';
import { checksumUtilities } from './checksum.ts';
import { diff } from './diff/diff.ts';
import { patch } from './patch/patch.ts';

export const textUtilities: Record<string, Implementation> = {
  ...inCore('base64', 'cat', 'cmp', 'column', 'comm', 'cut', 'expand', 'fold', 'head', 'join', 'nl', 'od', 'paste', 'rev'),
  ...inCore('seq', 'sort', 'split', 'strings', 'tac', 'tail', 'tee', 'tr', 'unexpand', 'uniq', 'wc', 'xxd', 'yes'),
  ...inCore('base32', 'csplit', 'envsubst', 'fmt', 'hexdump', 'iconv', 'numfmt', 'shuf', 'tsort'),
  ...checksumUtilities,
  diff, patch,
};
