// The formats in which a commit is shown.
import { type ByteString, decodeText, encodeText } from '../../core/bytes.ts';
import { checkRoom } from '../support/streams.ts';
import { expandTabs } from '../support/tabs.ts';
import { formatMoment } from './dates.ts';
import { fatal, unsupported } from './errors.ts';
import type { Repository } from './repository.ts';
import type { Commit, ObjectId, Signature } from './store/formats.ts';
import { BRANCHES, shortName, TAGS } from './store/refs.ts';

const NAMED = ['oneline', 'short', 'medium', 'full', 'fuller'];
const DATE_STYLES: Record<string, string> = { D: 'rfc', r: 'relative', t: 'unix', i: 'iso', I: 'iso-strict', s: 'short' };
const PLACEHOLDER = /%([-+ ]?)(x[0-9a-f]{2}|[ac][a-zA-Z]|g[dDs]|C(?:\([^)]*\)|red|green|blue|reset)|[<>]\(\d{1,4}(?:,trunc)?\)|[^])/g;

const trimEnd = (line: ByteString): ByteString => line.replace(/(?<![ \t\r\n])[ \t\r\n]+$/, '');

function paragraphs(message: ByteString): [subject: ByteString, body: ByteString] {
  const lines = message.split('\n');
  const skip = (from: number, blank: boolean): number => {
    while (from < lines.length && (trimEnd(lines[from]) === '') === blank) from++;
    return from;
  };
  const start = skip(0, true);
  const end = skip(start, false);
  return [lines.slice(start, end).map(trimEnd).join(' '), lines.slice(skip(end, true)).join('\n')];
}

export const subjectOf = ({ message }: Pick<Commit, 'message'>): ByteString => paragraphs(message)[0];

/** As a message is stored: without space at the ends of lines, or more than one blank line in a row. */
export function cleanMessage(message: ByteString): ByteString {
  const text = message.split('\n').map(trimEnd).join('\n').replace(/\n{3,}/g, '\n\n').replace(/^\n+|\n+$/g, '');
  return text && `${text}\n`;
}

/** Such as `1a2b3c4 Fix the build`. */
export async function oneLine({ objects }: Repository, id: ObjectId): Promise<ByteString> {
  return `${await objects.abbreviate(id)} ${subjectOf(await objects.commit(id))}`;
}

function pad(text: ByteString, specification: string): ByteString {
  const width = parseInt(specification.slice(2));
  const decoded = decodeText(text);
  if (decoded.length > width) return specification.includes('trunc') ? encodeText(`${decoded.slice(0, width - 2)}..`) : text;
  return encodeText(specification[0] === '<' ? decoded.padEnd(width) : decoded.padStart(width));
}

export interface Style {
  /** As for `--pretty`. */
  format: ByteString;
  date?: ByteString;
  /** How short ids are; and whether the first line has one. */
  idLength?: number;
  abbreviates?: boolean;
  decorates?: boolean;
}

/** An entry of a ref's log. */
export interface LogPosition {
  selector: ByteString;
  message: ByteString;
}

export class Formatter {
  /** Undefined for one of the named formats. */
  readonly template: ByteString | undefined;
  /** Whether each commit ends with a newline, rather than one standing between two. */
  readonly terminates: boolean;
  private decorations: Map<ObjectId, ByteString[]> | undefined;

  constructor(private readonly repository: Repository, readonly style: Style) {
    const { format } = style;
    if (!NAMED.includes(format) && !/^t?format:|%|^$/.test(format)) fatal(`invalid --pretty format: ${format}`);
    this.template = NAMED.includes(format) ? undefined : format.replace(/^t?format:/, '');
    this.terminates = this.template === undefined ? format === 'oneline' : !format.startsWith('format:');
  }

  async format(commit: Commit, position?: LogPosition): Promise<ByteString> {
    if (this.template !== undefined) return this.fill(this.template, commit, position);
    const { format, abbreviates, decorates, date } = this.style;
    const title = (abbreviates ? await this.short(commit.id) : commit.id) + (decorates ? await this.expand('d', commit) : '');
    if (format === 'oneline') return `${title} ${position ? `${position.selector}: ${position.message}` : subjectOf(commit)}`;
    const who = ({ name, email }: Signature): ByteString => `${name} <${email}>`;
    const when = (signature: Signature): ByteString => formatMoment(this.repository.process, signature, date);
    const { author, committer } = commit;
    const lines = [`commit ${title}`];
    if (commit.parents.length > 1) lines.push(`Merge: ${await this.expand('p', commit)}`);
    if (format === 'fuller') {
      lines.push(`Author:     ${who(author)}`, `AuthorDate: ${when(author)}`, `Commit:     ${who(committer)}`, `CommitDate: ${when(committer)}`);
    } else lines.push(`Author: ${who(author)}`);
    if (format === 'medium') lines.push(`Date:   ${when(author)}`);
    if (format === 'full') lines.push(`Commit: ${who(committer)}`);
    const message = trimEnd(format === 'short' ? subjectOf(commit) : commit.message).replace(/^\n+/, '');
    const body = message ? ['', ...message.split('\n').map((line) => `    ${line.includes('\t') ? encodeText(expandTabs(decodeText(trimEnd(line)))) : trimEnd(line)}`)] : [];
    return `${[...lines, ...body].join('\n')}\n`;
  }

  private short(id: ObjectId): Promise<string> {
    return this.repository.objects.abbreviate(id, this.style.idLength);
  }

  private async fill(template: ByteString, commit: Commit, position?: LogPosition): Promise<ByteString> {
    let [text, done, padding] = ['', 0, ''];
    for (const { 0: whole, 1: sign, 2: name, index } of template.matchAll(PLACEHOLDER)) {
      text += template.slice(done, index);
      done = index + whole.length;
      if (/^[<>]\(/.test(name)) padding = name;
      // Colours are for a terminal, where this git leaves them out too.
      if (/^([<>]\(|C.)/.test(name)) continue;
      const value = await this.expand(name, commit, position);
      if (sign === '-' && value === '') text = text.replace(/\n+$/, '');
      text += (value && { '+': '\n', ' ': ' ' }[sign] || '') + (padding ? pad(value, padding) : value);
      padding = '';
      checkRoom(this.repository.process, text.length);
    }
    return text + template.slice(done);
  }

  private async expand(name: string, commit: Commit, position?: LogPosition): Promise<ByteString> {
    if (name.length === 3) return String.fromCharCode(parseInt(name.slice(1), 16));
    if (/^[ac]./.test(name)) return this.person(name, name[0] === 'a' ? commit.author : commit.committer);
    switch (name) {
      case '%': return '%';
      case 'n': return '\n';
      case 'H': return commit.id;
      case 'h': return this.short(commit.id);
      case 'T': return commit.tree;
      case 't': return this.short(commit.tree);
      case 'P': return commit.parents.join(' ');
      case 'p': return (await Promise.all(commit.parents.map((id) => this.short(id)))).join(' ');
      case 's': return subjectOf(commit);
      case 'b': return paragraphs(commit.message)[1];
      case 'B': return commit.message;
      case 'D': return (await this.refsByCommit()).get(commit.id)?.join(', ') ?? '';
      case 'd': return (await this.expand('D', commit)).replace(/.+/s, ' ($&)');
      case 'gd': case 'gD': return position?.selector ?? '';
      case 'gs': return position?.message ?? '';
      default: return unsupported(`the placeholder %${name}`);
    }
  }

  private person(name: string, signature: Signature): ByteString {
    const part = name[1];
    if (/[nN]/.test(part)) return signature.name;
    if (/[eE]/.test(part)) return signature.email;
    if (/[lL]/.test(part)) return signature.email.split('@')[0];
    if (part !== 'd' && !(part in DATE_STYLES)) unsupported(`the placeholder %${name}`);
    return formatMoment(this.repository.process, signature, DATE_STYLES[part] ?? this.style.date);
  }

  private async refsByCommit(): Promise<Map<ObjectId, ByteString[]>> {
    if (this.decorations) return this.decorations;
    const { refs, objects } = this.repository;
    const { branch, id: head } = await this.repository.head();
    const found = new Map(head ? [[head, [branch ? `HEAD -> ${branch}` : 'HEAD']]] : []);
    for (const id of objects.shallow) found.set(id, ['grafted', ...found.get(id) ?? []]);
    for (const [name, id] of (await refs.list()).reverse()) {
      if (name === BRANCHES + branch || !/^refs\/(heads\/|remotes\/|tags\/|stash$)/.test(name)) continue;
      const commit = name.startsWith(TAGS) ? (await objects.peel(id))! : id;
      const label = name === 'refs/stash' ? name : (name.startsWith(TAGS) ? 'tag: ' : '') + shortName(name);
      found.set(commit, [...found.get(commit) ?? [], label]);
    }
    return (this.decorations = found);
  }
}
