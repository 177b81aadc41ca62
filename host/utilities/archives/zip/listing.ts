// unzip -l and -v.
import type { ByteString } from '../../../core/bytes.ts';
import type { Process } from '../../support/process.ts';
import { localTime } from '../../support/status.ts';
import { Method, saving, type ZipEntry } from './format.ts';

const SHORT = ['  Length      Date    Time    Name\n---------  ---------- -----   ----\n', '---------                     -------\n'];
const LONG = [
  ' Length   Method    Size  Cmpr    Date    Time   CRC-32   Name\n--------  ------  ------- ---- ---------- ----- --------  ----\n',
  '--------          -------  ---                            -------\n',
];

export function hexOf(crc: number): string {
  return crc.toString(16).padStart(8, '0');
}

function methodOf({ method, flags }: ZipEntry): string {
  if (method === Method.DEFLATED) return `Defl:${'NXFS'[(flags >> 1) & 3]}`;
  return method === Method.STORED ? 'Stored' : method === Method.BZIP2 ? 'BZip2' : 'Unk';
}

export function* listingOf(process: Process, entries: ZipEntry[], isLong: boolean, isBare: boolean): Generator<ByteString> {
  const sizesOf = (sizes: Pick<ZipEntry, 'size' | 'packedSize'>, method: string): string => {
    const size = `${sizes.size}`.padStart(isLong ? 8 : 9);
    return isLong ? `${size}  ${method.padEnd(7)}${`${sizes.packedSize}`.padStart(8)}${saving(sizes).padStart(5)} ` : `${size}  `;
  };
  const [head, rule] = isLong ? LONG : SHORT;
  const total = { size: 0, packedSize: 0 };
  if (!isBare) yield head;
  for (const entry of entries) {
    const time = localTime(process, '%F %R', entry.modifiedMs);
    yield `${sizesOf(entry, methodOf(entry))}${time} ${isLong ? hexOf(entry.crc) : ''}  ${entry.name}\n`;
    total.size += entry.size;
    total.packedSize += entry.packedSize;
  }
  const count = `${entries.length} file${entries.length === 1 ? '' : 's'}`;
  if (!isBare) yield `${rule}${sizesOf(total, '')}${' '.repeat(isLong ? 27 : 19)}${count}\n`;
}
