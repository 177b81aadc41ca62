import { type Implementation, inCore } from '../support/process.ts';
import { chmod } from './chmod.ts';
import { cp, mv } from './copy.ts';
import { mkdir, mkfifo, mktemp, touch } from './create.ts';
import { du } from './du.ts';
import { find } from './find/index.ts';
import { ln } from './ln.ts';
import { ls } from './ls.ts';
import { dirname, readlink, realpath } from './paths.ts';
import { rmdir } from './remove.ts';
import { stat } from './stat.ts';
import { tree } from './tree.ts';
import { xargs } from './xargs.ts';

export const fileUtilities: Record<string, Implementation> = {
  ...inCore('basename', 'rm'),
  chmod, cp, dirname, du, find, ln, ls, mkdir, mkfifo, mktemp, mv, readlink, realpath, rmdir, stat, touch, tree, xargs,
};
