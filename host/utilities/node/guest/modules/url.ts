import path from 'node:path';
import { withCode } from '../errors.ts';

function fileURLToPath(url: unknown): string {
  const [, file] = /^file:\/\/(\/[^?#]*)/.exec(String(url)) ?? [];
  if (file === undefined) throw withCode(new TypeError('The URL must be of scheme file'), 'ERR_INVALID_URL_SCHEME');
  return decodeURIComponent(file);
}

function pathToFileURL(file: string): object {
  const pathname = encodeURI(path.resolve(file)).replace(/[?#]/g, encodeURIComponent);
  const href = `file://${pathname}`;
  return { href, pathname, protocol: 'file:', toString: () => href };
}

export default { fileURLToPath, pathToFileURL };
