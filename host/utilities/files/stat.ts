import type { ByteString } from '../../core/bytes.ts';
import type { FileStatus, FileType } from '../../core/system.ts';
import { checkOperands, quoted } from '../support/arguments.ts';
import { parseOptions } from '../support/options.ts';
import type { Process } from '../support/process.ts';
import { Report } from '../support/report.ts';
import { diskUsage, FULL_TIME, localTime, modeText, ownerName, typeName } from '../support/status.ts';
import { ESCAPE, padField, unescape } from '../support/template.ts';

const TYPE_BITS: Record<FileType, number> = { fifo: 1, character: 2, directory: 4, block: 6, file: 8, symlink: 10, socket: 12 };
const TERSE = '%n %s %b %f %u %g %D %i %h %t %T %X %Y %Z %W %o\n';
const DETAILS = `  Size: %-10s\tBlocks: %-10b IO Block: %-6o %F
Device: 0,%d\tInode: %-11i Links: %h
Access: (%04a/%10.10A)  Uid: (%5u/%8U)   Gid: (%5g/%8G)
Access: %x
Modify: %y
Change: %z
 Birth: %w
`;
const DIRECTIVE = /%([-+ #0]*\d*(?:\.\d*)?)([^])/g;
const DIRECTIVE_OR_ESCAPE = new RegExp(`${DIRECTIVE.source}|${ESCAPE.source}`, 'g');

function field(process: Process, path: ByteString, status: FileStatus, letter: string, specification: string): ByteString | number {
  const time = [status.accessedMs, status.modifiedMs, status.changedMs]['xyz'.indexOf(letter.toLowerCase())];
  switch (letter) {
    case 'a': return status.mode;
    case 'A': return modeText(status);
    case 'b': return diskUsage(status) / 512;
    case 'B': return 512;
    case 'd': case 'D': return status.device;
    case 'f': return (TYPE_BITS[status.type] << 12) | status.mode;
    case 'F': return typeName(status);
    case 'g': return status.gid;
    case 'G': return ownerName(process, status.gid);
    case 'h': return status.links;
    case 'i': return status.inode;
    case 'n': return path;
    case 'N': return quoted(path) + (status.type === 'symlink' ? ` -> ${quoted(process.files.readLink(path))}` : '');
    case 'o': return 4096;
    case 's': return status.size;
    case 't': case 'T': case 'W': return 0;
    case 'u': return status.uid;
    case 'U': return ownerName(process, status.uid);
    case 'w': return '-';
    case 'x': case 'y': case 'z': return localTime(process, FULL_TIME, time);
    case 'X': case 'Y': case 'Z': {
      const digits = specification.split('.')[1];
      return digits === undefined || digits === '0' ? Math.floor(time / 1000) : localTime(process, `%s.%${digits}N`, time);
    }
    default: return letter === '%' ? '%' : '?';
  }
}

export async function stat(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, {
    follow: '-L --dereference', format: '-c --format=', printf: '--printf=', terse: '-t --terse',
  });
  checkOperands(process, operands, 1, Infinity);
  const { files } = process;
  const format = options.printf ?? (options.format !== undefined ? `${options.format}\n` : options.terse && TERSE);
  const report = new Report(process);
  for (const path of operands) {
    const examine = (): FileStatus => (path === '-' ? process.stdin.status() : options.follow ? files.status(path) : files.linkStatus(path));
    const status = await report.attempt(`cannot statx ${quoted(path)}`, examine);
    if (!status) continue;
    if (format === undefined) await report.print(`  File: ${path}${status.type === 'symlink' ? ` -> ${files.readLink(path)}` : ''}\n`);
    await report.print((format ?? DETAILS).replace(options.printf ? DIRECTIVE_OR_ESCAPE : DIRECTIVE, (whole, specification, letter) => {
      if (whole[0] === '\\') return unescape(whole);
      const layout = 'XYZ'.includes(letter) ? specification.split('.')[0] : specification;
      return padField(
        process, field(process, path, status, letter, specification), layout, letter === 'a' ? 8 : 'fD'.includes(letter) ? 16 : 10,
      );
    }));
  }
  return report.status;
}
