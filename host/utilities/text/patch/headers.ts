// Finding the next patch among other text, and what its first lines say of the file.
import type { ByteString } from '../../../core/bytes.ts';
import { ESCAPE, unescape } from '../../support/template.ts';
import { type Format, NORMAL_COMMAND, type PatchText } from './hunks.ts';

export interface FileHeader {
  /** After `-p`. Undefined for /dev/null, and for a name with too few parts. */
  name?: ByteString;
  /** What follows the name, with the space before it. */
  stamp: ByteString;
  mode?: number;
  /** What the patch says of the file's content on this side, if there is none. */
  lack?: 'empty' | 'absent';
  isNamedAbsent?: boolean;
}

export interface Header {
  format: Format;
  /** Before and after. */
  files: FileHeader[];
  indexName?: ByteString;
  /** A word that the file must contain. */
  prerequisite?: ByteString;
  isGit: boolean;
  move?: 'renamed' | 'copied';
  isBinary?: boolean;
  /** All that was passed over to get to the first hunk. */
  preamble: ByteString[];
}

const QUOTED = /^"((?:[^"\\]|\\.)*)"/;
const LONGEST_HEADER = 16384;
const EPOCH = /^\s(1970-01-01|1969-12-31) (\d\d:\d\d:\d\d)(?:\.0+)? ([-+]\d\d):?(\d\d)/;
const EMPTY_BLOB = 'e69de29';

function isEpoch(stamp: ByteString): boolean {
  const [, day, time, hours, minutes] = EPOCH.exec(stamp) ?? [];
  return day ? Date.parse(`${day}T${time}${hours}:${minutes}`) === 0 : /Jan {2}1 00:00:00 1970/.test(stamp);
}

/** Without `-p`, only the last part is kept. */
function stripped(name: ByteString, strip: number | undefined): ByteString | undefined {
  if (strip === 0) return name || undefined;
  return name.split(/\/+/).slice(strip ?? -1).join('/') || undefined;
}

/** A name may hold spaces if it is in quotes, or if a tab follows it. */
function splitName(text: ByteString): [name: ByteString, rest: ByteString] {
  const [whole, inner] = QUOTED.exec(text) ?? (text.includes('\t') ? /^[^\t]*/ : /^[^ ]*/).exec(text)!;
  return [inner?.replace(ESCAPE, (escape) => (escape === '\\"' ? '"' : unescape(escape))) ?? whole.trimEnd(), text.slice(whole.length)];
}

function fileHeaderOf(text: ByteString, strip: number | undefined): FileHeader {
  const [name, stamp] = splitName(text.trimStart());
  if (name === '/dev/null') return { name: undefined, stamp: '', isNamedAbsent: true };
  return { name: stripped(name, strip), stamp, isNamedAbsent: isEpoch(stamp) };
}

/** Takes in one of the lines that git puts after `diff --git`, and returns whether it was one. */
function readGitLine(header: Header, line: ByteString, strip: number | undefined): boolean {
  const { files } = header;
  const [, kind, mode] = /^(old|new|deleted file|new file) mode ([0-7]+)/.exec(line) ?? [];
  const [, move, end, name] = /^(rename|copy) (from|to) (.*)/.exec(line) ?? [];
  const [isIndex, oldHash, newHash, sharedMode] = /^index ([\da-f]+)\.\.([\da-f]+)(?: ([0-7]+))?/.exec(line) ?? [];
  if (kind) files[Number(kind.startsWith('new'))].mode = parseInt(mode, 8);
  if (kind?.endsWith('file')) files[Number(kind === 'deleted file')].lack = 'absent';
  if (move) header.move = move === 'copy' ? 'copied' : 'renamed';
  if (move) files[Number(end === 'to')].name ??= stripped(`a/${splitName(`${name}\t`)[0]}`, strip);
  for (const [side, hash] of isIndex ? [oldHash, newHash].entries() : []) {
    if (hash.startsWith(EMPTY_BLOB)) files[side].lack ??= 'empty';
    if (sharedMode) files[side].mode = parseInt(sharedMode, 8);
  }
  header.isBinary ||= line.startsWith('GIT binary patch');
  return Boolean(kind || move || isIndex);
}

/** The two names of `diff --git`, which can be told apart if they have no spaces or are of one length. */
function gitNames(text: ByteString): ByteString[] {
  const [first, rest] = splitName(text);
  const [second, extra] = splitName(rest.slice(1));
  const middle = text.length >> 1;
  return !extra ? [first, second] : text[middle] === ' ' ? [text.slice(0, middle), text.slice(middle + 1)] : [];
}

/** Leaves the text at the first hunk. Undefined if no patch is left. Yields its steps. */
export function* readHeader(text: PatchText, strip: number | undefined, wanted: Format | undefined): Generator<number, Header | undefined> {
  const start = text.position;
  const header: Header = { format: 'unified', files: [{ stamp: '' }, { stamp: '' }], isGit: false, preamble: [] };
  const { files } = header;
  let hasGitLines = false;
  let previous = '';
  [text.indent, text.stripsReturns] = [0, false];
  for (; text.position < text.lines.length && !header.isBinary; text.position++) {
    const raw = text.lines[text.position].slice(0, LONGEST_HEADER);
    yield 4 + (raw.length >> 4);
    const [indent] = /^[ \tX]*/.exec(raw)!;
    const line = raw.slice(indent.length).replace(/\r?\n/, '');
    const next = text.lines[text.position + 1]?.slice(indent.length) ?? '';
    const format = line.startsWith('@@ -') ? 'unified'
      : line.startsWith('********') && next.startsWith('*** ') ? 'context'
      : NORMAL_COMMAND.test(`${line}\n`) && /^[<>]\s/.test(next) ? 'normal' : undefined;
    if (format && format === (wanted ?? format)) {
      header.format = format;
      text.indent = [...indent].reduce((column, blank) => (blank === '\t' ? (column | 7) + 1 : column + 1), 0);
      if (format !== 'unified') text.stripsReturns = raw.endsWith('\r\n');
      const isOldEmpty = /^(@@ -0\b|\*\*\* 0 |0a)/.test(format === 'context' ? next : line);
      const isNewEmpty = format === 'context' ? files[1].isNamedAbsent : /^[^+]*\+0\b/.test(line);
      for (const [side, file] of files.entries()) {
        if (side === 0 ? isOldEmpty : isNewEmpty) file.lack ??= file.isNamedAbsent ? 'absent' : 'empty';
      }
      break;
    }
    if (line.startsWith('diff --git ')) {
      if (hasGitLines) break;
      header.isGit = true;
      for (const [side, name] of gitNames(line.slice(11)).entries()) files[side] = { name: stripped(name, strip), stamp: '' };
    } else if (/^(---|\+\+\+|\*\*\*) /.test(line)) {
      const isNew = line[0] === '+' || (line[0] === '-' && previous.startsWith('*** ') && !next.startsWith('+++ '));
      Object.assign(files[Number(isNew)], fileHeaderOf(line.slice(4), strip));
      text.stripsReturns = raw.endsWith('\r\n');
    } else if (line.startsWith('Index:')) {
      header.indexName = fileHeaderOf(line.slice(6), strip).name;
    } else if (line.startsWith('Prereq:')) {
      header.prerequisite = /\S+/.exec(line.slice(7))?.[0];
    } else if (header.isGit && readGitLine(header, line, strip)) {
      hasGitLines = true;
    }
    previous = line;
  }
  header.preamble = text.lines.slice(start, text.position);
  return hasGitLines || text.position < text.lines.length ? header : undefined;
}
