import type { ByteString } from '../../core/bytes.ts';
import type { FileType } from '../../core/system.ts';
import type { Session } from '../session.ts';
import { colored, FileColors } from './colors.ts';
import { directoryOf } from './file-names.ts';
import type { Matches } from './matches.ts';

const GAP = 2;
const MORE = '--More--';
const TYPE_MARKS: Record<FileType, string> = { file: '', directory: '/', symlink: '@', fifo: '|', socket: '=', block: '#', character: '%' };

interface Item {
  text: ByteString;
  /** Without the mark of its type, which goes into the gap. */
  width: number;
  markWidth: number;
}

function typeMark({ host, configuration: { flags } }: Session, path: ByteString): string {
  if (!flags['visible-stats']) return flags['mark-directories'] && host.fileStatus(path, true)?.type === 'directory' ? '/' : '';
  const status = host.fileStatus(path, false);
  return !status ? '' : status.type === 'file' && (status.mode & 0o111) !== 0 ? '*' : TYPE_MARKS[status.type];
}

function makeItems(session: Session, matches: Matches): Item[] {
  const { characters, configuration: { flags, numbers } } = session;
  const { candidates, options: { filenames } } = matches;
  const colors = new FileColors(session.host);
  const printable = (text: ByteString): ByteString => characters.printable(text, flags['output-meta']);
  const commonLength = candidates.length > 1 ? matches.commonPrefix().length : 0;
  return candidates.map((candidate) => {
    const start = filenames ? directoryOf(candidate.slice(0, -1)).length : 0;
    const common = printable(candidate.slice(start, commonLength));
    const rest = printable(candidate.slice(Math.max(start, commonLength)));
    const isElided = numbers['completion-prefix-display-length'] > 0
      && characters.widthOfText(common) > Math.max(3, numbers['completion-prefix-display-length']);
    const prefix = !isElided ? common : rest[0] === '.' ? '___' : '...';
    const color = filenames && flags['colored-stats'] ? colors.ofFile(candidate) : undefined;
    const mark = filenames && !candidate.endsWith('/') ? typeMark(session, candidate) : '';
    const text = flags['colored-completion-prefix'] && !isElided
      ? colored(prefix, colors.ofPrefix) + colored(rest, color)
      : colored(prefix + rest, color);
    return { text: text + mark, width: characters.widthOfText(prefix + rest), markWidth: mark.length };
  });
}

function arrange({ configuration: { flags, numbers }, display }: Session, items: Item[]): ByteString[] {
  const wanted = numbers['completion-display-width'];
  const room = wanted >= 0 && wanted <= display.size.columns ? wanted : display.size.columns;
  const columnWidth = items.reduce((widest, item) => Math.max(widest, item.width), 0) + GAP;
  const columns = Math.max(1, Math.floor((room - 1) / columnWidth));
  const rows: Item[][] = Array.from({ length: Math.ceil(items.length / columns) }, () => []);
  const across = flags['print-completions-horizontally'];
  items.forEach((item, index) => rows[across ? Math.floor(index / columns) : index % rows.length].push(item));
  return rows.map((row) => row.map(({ text, width, markWidth }, index) => (
    index === row.length - 1 ? text : text + ' '.repeat(columnWidth - width - markWidth)
  )).join(''));
}

async function ask(session: Session, question: ByteString, inPager: boolean): Promise<'yes' | 'no' | 'one-line'> {
  session.display.write(question);
  for (;;) {
    const key = await session.keyboard.read();
    if ('yY '.includes(key)) return 'yes';
    if ('nN\x7f\x07'.includes(key) || (inPager && 'qQ'.includes(key))) return 'no';
    if (inPager && '\r\n'.includes(key)) return 'one-line';
    session.ring();
  }
}

async function page(session: Session, rows: ByteString[]): Promise<void> {
  const { display } = session;
  const pageLength = session.configuration.flags['page-completions'] ? Math.max(1, display.size.rows - 1) : Infinity;
  for (let shown = 0, count = pageLength; ;) {
    display.write(rows.slice(shown, shown + count).join('\n') + '\n');
    shown += count;
    if (shown >= rows.length) return;
    const answer = await ask(session, MORE, true);
    display.write(`\r${' '.repeat(MORE.length)}\r`);
    if (answer === 'no') return;
    count = answer === 'yes' ? pageLength : 1;
  }
}

/** Shows the candidates in columns below the line, after asking if there are many. */
export function listMatches(session: Session, matches: Matches): Promise<void> {
  return session.stepAside('below', async () => {
    const { length } = matches.candidates;
    const threshold = session.configuration.numbers['completion-query-items'];
    if (threshold > 0 && length >= Math.max(2, threshold)) {
      const answer = await ask(session, `Display all ${length} possibilities? (y or n)`, false);
      session.display.write('\n');
      if (answer === 'no') return;
    }
    await page(session, arrange(session, makeItems(session, matches)));
  });
}
