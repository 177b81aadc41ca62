import type { ByteString } from '../../../core/bytes.ts';
import type { Process } from '../../support/process.ts';

export function compileGlob(process: Process, glob: ByteString): (name: ByteString) => boolean {
  const source = glob.replace(/\[[!^]?\]?(?:\[:\w+:\]|[^\]])*\]|\\?[^]/g, (part) => {
    if (part === '*' || part === '?') return part === '*' ? '.*' : '.';
    return part[0] === '[' && part.length > 2 ? part.replace(/^\[!/, '[^') : part.replace(/^\\(?=[^])/, '').replace(/[\\^$.[*]/, '\\$&');
  });
  const regex = process.compileRegex(`^${source}$`, { syntax: 'basic', utf8: process.utf8 });
  return (name) => regex.test(name);
}
