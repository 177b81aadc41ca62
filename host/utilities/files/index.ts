import { type Implementation, inCore } from '../support/process.ts';

export const fileUtilities: Record<string, Implementation> = inCore(
  'basename', 'chmod', 'cp', 'dirname', 'du', 'find', 'ln', 'ls', 'mkdir', 'mkfifo', 'mktemp', 'mv', 'readlink', 'realpath',
  'rm', 'rmdir', 'stat', 'touch', 'tree', 'xargs',
  'chown', 'dd', 'df', 'file', 'install', 'sync', 'truncate', 'unlink',
);
